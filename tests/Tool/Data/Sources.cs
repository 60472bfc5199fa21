using System.Data.Common;
using System.IO.Compression;
using System.Text;
using DuckDB.NET.Data;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

/// <summary>Short ways to hand the reader a file.</summary>
internal static class Sources
{
    private static readonly Lazy<byte[]> TrialParquet = new(() => ParquetOf("""
        SELECT [1, 2] AS tags, CAST(exact AS DOUBLE) AS time, event, arm, start, CAST(start + days AS TIMESTAMP) AS "end",
            CAST(exact AS FLOAT) AS single, exact, CAST(event AS TINYINT) AS code, gaps, marked, CAST('\xFF' AS BLOB) AS blob
        FROM (VALUES (1.234, true, 'A', DATE '2024-02-01', 10, 1, '1.234'), (2, false, 'A', '2024-02-02', 20, NULL, '2+'),
            (3, true, 'B', '2024-02-03', 30, 3, '3'), (4.5, false, 'B', '2024-02-04', 40, 4, '4.5+')) AS v(exact, event, arm, start, days, gaps, marked)
        """));

    /// <summary>The bytes of trial.xlsx, trial.xls or trial.parquet, which hold one sample.</summary>
    public static byte[] Binary(string name) => name == "trial.parquet" ? [.. TrialParquet.Value] : File.ReadAllBytes(Fixture(name));

    public static byte[] ParquetOf(string query)
    {
        using var folder = new ScratchFolder();
        var path = folder["rows.parquet"];
        using var connection = Database($"COPY ({query}) TO '{path.Replace("'", "''", StringComparison.Ordinal)}' (ROW_GROUP_SIZE 2048)");
        return File.ReadAllBytes(path);
    }

    /// <summary>A new DuckDB in memory that has run the statements.</summary>
    public static DbConnection Database(string statements)
    {
        var connection = new DuckDBConnection("DataSource=:memory:");
        connection.Open();
        connection.Execute("SET autoinstall_known_extensions = false; " + statements);
        return connection;
    }

    public static DataSource Text(string text) => DataSource.FromStream(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static void Execute(this DbConnection connection, string statement) => connection.Query(statement, _ => true);

    public static T Query<T>(this DbConnection connection, string query, Func<DbDataReader, T> read)
    {
        using var command = connection.CreateCommand();
        command.CommandText = query;
        using var result = command.ExecuteReader();
        return read(result);
    }

    public static RowReader Reader(DataSource source) => new(source, Content.Open(source).Rows());

    public static string Fixture(string name) => Samples.Path("tests/Tool/Data/Files/" + name);

    public static Reading Read(string text, ObservationColumns? columns = null, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), columns, options);

    /// <summary>Reads the bytes as a pipe gives them: once, with no length.</summary>
    public static Reading Read(byte[] bytes, ObservationColumns? columns = null, ReadOptions? options = null) =>
        EventData.Read(new PrefixedStream(bytes, Stream.Null), columns ?? new(), options ?? new(), CancellationToken.None);

    public static string[] Codes(this Reading reading) => [.. reading.Notices.Select(notice => notice.Code)];

    /// <summary>The sample that the tool reads from the text with the options, which are separated by spaces.</summary>
    public static EventTable Tallied(string text, string options = "")
    {
        var run = Run(text, "tally", options);
        Assert.True(run.ExitCode == 0, run.Error);
        return TallyFile.FromJson(run.Output).Groups.Single().Value;
    }

    public static ToolRun Km(string text, string options = "") => Run(text, "km", options + " --format csv");

    public static ToolRun Run(string text, string command, string options) => ToolRun.On(text, command, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }

    public static void Refused(Func<object> read, params string[] parts)
    {
        var message = Assert.Throws<InvalidInputException>(read).Message;
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
    }
}

/// <summary>A folder that is removed after the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public string[] Names => [.. folder.EnumerateFileSystemInfos().Select(file => file.Name).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(folder.FullName, name);

    public string With(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => folder.Delete(recursive: true);
}
