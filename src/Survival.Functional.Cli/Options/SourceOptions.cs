using System.CommandLine;
using Survival.Functional.Data;

namespace Survival.Functional.Cli;

/// <summary>The file argument and the options that say how to read it.</summary>
internal sealed class SourceOptions
{
    private const string Kinds = "CSV, Excel, Parquet, a saved tally, postgresql://USER@HOST/DATABASE, or - for standard input.";

    private readonly Terminal terminal;
    private readonly Argument<string>? file;
    private readonly Argument<string[]>? files;
    private readonly FormatOptions format;
    private readonly Option<string?> table = Options.Text("--table", "NAME", "The table or view, when FILE is a PostgreSQL address.");
    private readonly Option<string?> schema = Options.Text("--schema", "NAME", "The table's schema. Default: the search path.");
    private readonly Option<string?> partitionKey = Options.Text("--partition-key", "COLUMN,…", "The columns by which the table is sharded, so that each shard tallies its own rows.");

    public SourceOptions(Command command, Terminal terminal, bool takesSeveral = false)
    {
        this.terminal = terminal;
        command.Add(takesSeveral
            ? files = new("FILE") { Description = "The data, one or more of: " + Kinds, Arity = ArgumentArity.OneOrMore }
            : file = new("FILE") { Description = "The data: " + Kinds });
        format = new(command);
        command.Add(table);
        command.Add(schema);
        command.Add(partitionKey);
    }

    /// <summary>Opens the file, lets the function read its rows, and reports the reader's notices.</summary>
    public T Read<T>(ParseResult parsed, Func<RowReader, T> read)
    {
        var (path, notices) = (Paths(parsed)[0], new List<Notice>());
        T Use(RowReader reader)
        {
            try
            {
                notices = reader.Notices;
                var value = read(reader);
                return reader.WasEmpty ? throw Emptiness(reader) : value;
            }
            catch (InvalidInputException) when (reader.WasEmpty)
            {
                throw Emptiness(reader);
            }
            finally
            {
                reader.Dispose();
            }
        }

        var value = Watched(() => PostgresAddress.Is(path) ? Database(parsed, path).ReadRows(Use) : Use(RowReader.Open(Source(parsed, path))));
        terminal.Report(notices);
        return value;
    }

    /// <summary>The tables of one of the <see cref="Paths"/>, which may be a saved tally or be tallied by a database. Reports the notices.</summary>
    public Reading ReadTables(ParseResult parsed, string path, ObservationColumns columns)
    {
        var reading = Watched(() => PostgresAddress.Is(path) ? Database(parsed, path).Tally(columns) : EventData.Read(Source(parsed, path), columns));
        terminal.Report(reading.Notices);
        return reading;
    }

    public string[] Paths(ParseResult parsed)
    {
        var paths = files is null ? [parsed.GetRequiredValue(file!)] : parsed.GetRequiredValue(files);

        // The parser takes an option that it does not know for a file.
        if (Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal)) is { } unknown)
        {
            throw Require.Refusal($"There is no option {unknown}. See survival {parsed.CommandResult.Command.Name} --help.");
        }

        return (parsed.GetValue(table) ?? parsed.GetValue(schema) ?? parsed.GetValue(partitionKey)) is null || Array.Exists(paths, PostgresAddress.Is)
            ? paths
            : throw Require.Refusal($"{table.Name}, {schema.Name} and {partitionKey.Name} need FILE to be an address such as postgresql://USER@HOST/DATABASE.");
    }

    /// <summary>A file to read as the options say.</summary>
    public DataSource Source(ParseResult parsed, string path) => new(path)
    {
        Stream = path == "-" ? terminal.Input : null,
        Options = format.Read(parsed) with { Progress = terminal.Progress },
        Cancellation = terminal.Cancellation,
    };

    public PostgresSource Database(ParseResult parsed, string address)
    {
        var named = new SqlTable(parsed.GetValue(table) ?? throw Require.Refusal($"Name the database's table or view with {table.Name}."))
        {
            Schema = parsed.GetValue(schema),
            PartitionKey = [.. parsed.GetValue(partitionKey)?.Split(',') ?? []],
        };
        return new(PostgresAddress.Parse(address, Environment.GetEnvironmentVariable), named, Source(parsed, named.Title));
    }

    private static InvalidInputException Emptiness(RowReader reader) => reader.Source.Refusal($"the sample is empty, as there are no rows of data");

    private T Watched<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        finally
        {
            terminal.Progress?.Clear();
        }
    }
}
