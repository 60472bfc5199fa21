using System.Data.Common;

namespace Survival.Functional.Data;

/// <summary>Where rows come from, and which of them to take. Nothing is opened until <see cref="Read"/>.</summary>
/// <remarks>Immutable: each method returns a new source. One over a stream or a data reader can be read only once.</remarks>
public sealed partial record DataSource
{
    internal DataSource(string name) => Name = name;

    /// <summary>What messages call the source.</summary>
    public string Name { get; internal init; }

    internal string? Path { get; init; }

    internal Stream? Stream { get; init; }

    /// <summary>Opens rows that do not come from bytes.</summary>
    internal Func<RowSource>? OpenRows { get; init; }

    internal SqlSource? Database { get; init; }

    internal ReadOptions Options { get; init; } = ReadOptions.Default;

    internal ValueList<RowFilter> Filters { get; init; } = [];

    /// <summary>Those of the filters that a database has applied exactly.</summary>
    internal ValueList<RowFilter> TestedEarlier { get; init; } = [];

    internal string? Subject { get; init; }

    internal RepeatedRows Repeats { get; init; }

    internal CancellationToken Cancellation { get; init; }

    internal SettingNames Settings { get; init; } = new(name => name);

    /// <summary>A file of delimited text, xlsx, xls, Parquet, SAS transport or a saved tally, gzipped or not; a folder of part files; or <c>-</c> for standard input.</summary>
    public static DataSource FromFile(string path) => new(path == "-" ? "standard input" : path ?? throw new ArgumentNullException(nameof(path))) { Path = path };

    /// <summary>A file's bytes. The stream is left open.</summary>
    public static DataSource FromStream(Stream stream) => FromStream(stream, "The stream");

    /// <summary>A file's bytes, with the name that messages give them. The stream is left open.</summary>
    public static DataSource FromStream(Stream stream, string name) =>
        new(name ?? throw new ArgumentNullException(nameof(name))) { Stream = stream ?? throw new ArgumentNullException(nameof(stream)) };

    /// <summary>The rows of any query or data frame. The reader is left open.</summary>
    public static DataSource FromReader(DbDataReader rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return new("The data reader") { OpenRows = () => new DatabaseRows(rows) };
    }

    /// <summary>A table behind an open connection. The database filters and counts: one GROUP BY goes out, and only counts come back.</summary>
    public static DataSource FromDatabase(DbConnection connection, SqlTable table)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(table);
        var isSqlServer = table.Dialect == SqlDialect.Standard && connection.GetType().Name == "SqlConnection";
        return new(table.Title) { Database = new(connection, isSqlServer ? table with { Dialect = SqlDialect.SqlServer } : table) };
    }

    /// <summary>This source, read as the options say.</summary>
    public DataSource WithOptions(ReadOptions options) => this with { Options = options ?? throw new ArgumentNullException(nameof(options)) };

    /// <summary>Only the rows that pass a test such as <c>PARAMCD=OS</c>, <c>arm!=A|B</c> or <c>age&gt;=50</c>, and all earlier tests.</summary>
    public DataSource Where(string filter) => Where(RowFilter.Parse(filter));

    /// <summary>Only the rows that pass this test, and all earlier ones.</summary>
    public DataSource Where(RowFilter filter) => this with { Filters = [.. Filters, filter ?? throw new ArgumentNullException(nameof(filter))] };

    /// <summary>
    /// Takes the rows of each subject as one history. Spells that overlap are refused, and one that is continued is no censoring.
    /// </summary>
    public DataSource WithSubject(string column) => WithSubject(column, RepeatedRows.Refuse);

    /// <summary>Checks every row's subject, and treats a repeat as the rule says. Memory follows the number of subjects.</summary>
    public DataSource WithSubject(string column, RepeatedRows repeats) =>
        this with { Subject = column ?? throw new ArgumentNullException(nameof(column)), Repeats = Require.Defined(repeats) };

    /// <summary>This source, read until the token is cancelled.</summary>
    public DataSource WithCancellation(CancellationToken cancellation) => this with { Cancellation = cancellation };

    /// <summary>Has messages advise your program's own names for settings. The function is given ours, such as <c>ReadOptions.Separator</c>.</summary>
    public DataSource WithSettingNames(Func<string, string> rename) => this with { Settings = new(rename ?? throw new ArgumentNullException(nameof(rename))) };

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    internal InvalidInputException Refusal(FormattableString reason) => new($"{Name}: {Invariant(reason)}.");

    /// <summary>The refusal of bytes that a decoder could not make sense of.</summary>
    internal InvalidInputException Damaged(string kind, Exception cause) =>
        new($"{Name}: the {kind} is damaged or cut short ({CellText.Shortened(cause.Message.TrimEnd('.'), 120)}).", cause);

    internal Notice Notice(string code, FormattableString message) => new(code, $"{Name}: {Invariant(message)}.");
}

/// <summary>What to do with a further row of a subject, when its spell overlaps an earlier one.</summary>
public enum RepeatedRows
{
    /// <summary>Refuse the source, naming both rows.</summary>
    Refuse,

    /// <summary>Count the row once if it agrees with the earlier one in every column in use, and refuse it otherwise.</summary>
    CountOnce,
}
