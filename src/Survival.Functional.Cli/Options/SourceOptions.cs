using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file argument and the options that say how to read it and which rows to take.</summary>
internal sealed class SourceOptions
{
    private const string Kinds = "CSV, Excel, Parquet, a folder of parts, SAS transport, a saved tally, postgresql://USER@HOST/DATABASE, or - for standard input.";

    private readonly Terminal terminal;
    private readonly Argument<string>? file;
    private readonly Argument<string[]>? files;
    private readonly FormatOptions format;
    private readonly JoinOptions joins;
    private readonly Option<string[]> where = Options.Repeated("--where", "TEST", "Take only rows that pass, as PARAMCD=OS, \"arm!=A|B\" or \"age>=50\". If repeated, all must hold.");
    private readonly Option<string?> subject = Options.Text(
        "--id", "COLUMN", "The subject of each row. Its rows are one history, whose spells must not overlap.");
    private readonly Option<bool> distinct = Options.Flag("--distinct", "Count a subject's repeated rows once, if they agree in the columns in use.");
    private readonly Option<string?> table = Options.Text("--table", "NAME", "The table or view, when FILE is a PostgreSQL address.");
    private readonly Option<string?> schema = Options.Text("--schema", "NAME", "The table's schema. Default: the search path.");
    private readonly Option<string?> partitionKey = Options.Text("--partition-key", "COLUMN,…", "The columns by which the table is sharded, so that each shard tallies its own rows.");

    public SourceOptions(Command command, Terminal terminal, bool takesSeveral = false)
    {
        this.terminal = terminal;
        command.Add(takesSeveral
            ? files = new("FILE") { Description = "The data, one or more of: " + Kinds, Arity = ArgumentArity.OneOrMore }
            : file = new("FILE") { Description = "The data: " + Kinds });
        command.AddUnder(Heading.Rows, where, subject, distinct);
        format = new(command);
        joins = new(command);
        command.AddUnder(Heading.Database, table, schema, partitionKey);
    }

    /// <summary>Reads the file or table as the shape, and reports the reader's notices.</summary>
    public T Read<T>(ParseResult parsed, Shape<T> shape)
        where T : SurvivalResult => Read(parsed, Paths(parsed)[0], shape).Sample;

    /// <summary>Reads one of the <see cref="Paths"/> as the shape, and reports the reader's notices.</summary>
    public Reading<T> Read<T>(ParseResult parsed, string path, Shape<T> shape)
        where T : SurvivalResult
    {
        var reading = Using(parsed, path, source => source.Read(shape));
        terminal.Report(reading.Notices);
        return reading;
    }

    /// <summary>Lets the function use one of the <see cref="Paths"/>, with a database's connection open meanwhile.</summary>
    public T Using<T>(ParseResult parsed, string path, Func<DataSource, T> use)
    {
        try
        {
            var joined = joins.Read(parsed);
            if (joined.Select(join => join.Path).Append(path).Count(each => each == "-") > 1)
            {
                throw new InvalidInputException("Standard input can be read only once; save one of the tables in a file.");
            }

            T UseJoined(DataSource source) => UsingJoins(parsed, Chosen(parsed, source), joined, use);
            return PostgresAddress.Is(path) ? UsingDatabase(path, NamedTable(parsed), UseJoined) : UseJoined(terminal.Source(path));
        }
        finally
        {
            terminal.Progress?.Clear();
        }
    }

    public string[] Paths(ParseResult parsed)
    {
        var paths = files is null ? [parsed.GetRequiredValue(file!)] : parsed.GetRequiredValue(files);

        // The parser takes an option that it does not know for a file.
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw Refusal.Of($"There is no option {unknown}. See survival {parsed.CommandResult.Command.Name} --help.");
        }

        return (parsed.GetValue(table) ?? parsed.GetValue(schema) ?? parsed.GetValue(partitionKey)) is null || Array.Exists(paths, PostgresAddress.Is)
            ? paths
            : throw Refusal.Of($"{table.Name}, {schema.Name} and {partitionKey.Name} need FILE to be an address such as postgresql://USER@HOST/DATABASE.");
    }

    private DataSource Chosen(ParseResult parsed, DataSource source)
    {
        source = source.WithOptions(format.Read(parsed) with { Progress = terminal.Progress }).WithCancellation(terminal.Cancellation).WithSettingNames(OptionNames.Of);
        foreach (var filter in parsed.GetValue(where) ?? [])
        {
            source = source.Where(filter);
        }

        return parsed.GetValue(subject) is { } column ? source.WithSubject(column, parsed.GetValue(distinct) ? RepeatedRows.CountOnce : RepeatedRows.Refuse)
            : parsed.GetValue(distinct) ? throw Refusal.Of($"{distinct.Name} needs {subject.Name}, since different subjects may have equal rows.")
            : source;
    }

    // A joined table is written as the first one is, but its layout is its own.
    private T UsingJoins<T>(ParseResult parsed, DataSource source, JoinChoice[] left, Func<DataSource, T> use)
    {
        if (left is not [var join, .. var rest])
        {
            return use(source);
        }

        T UseOther(DataSource other)
        {
            other = other.WithOptions(
                format.Read(parsed) with { Sheet = join.Sheet, Separator = null, HeaderLine = null, Header = HeaderRow.Detect });
            other = join.Filters.Aggregate(
                join.Subject is null ? other : other.WithSubject(join.Subject), (sofar, filter) => sofar.Where(filter));
            return UsingJoins(parsed, join.Time is null ? source.Join(other) : source.JoinOverTime(other, join.Time), rest, use);
        }

        if (!PostgresAddress.Is(join.Path))
        {
            return UseOther(terminal.Source(join.Path));
        }

        var named = new SqlTable(
            join.Table ?? throw Refusal.Of($"Name the joined table or view with --join-table."))
        { Schema = parsed.GetValue(schema) };
        return UsingDatabase(join.Path, named, UseOther);
    }

    private SqlTable NamedTable(ParseResult parsed) =>
        new(parsed.GetValue(table) ?? throw Refusal.Of($"Name the database's table or view with {table.Name}."))
        {
            Schema = parsed.GetValue(schema),
            PartitionKey = [.. parsed.GetValue(partitionKey)?.Split(',') ?? []],
        };

    private T UsingDatabase<T>(string address, SqlTable named, Func<DataSource, T> use) =>
        new PostgresServer(PostgresAddress.Parse(address, Environment.GetEnvironmentVariable), terminal)
            .Connected(connection => use(DataSource.FromDatabase(connection, named)));
}
