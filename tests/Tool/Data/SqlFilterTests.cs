using System.Data.Common;
using FsCheck;
using Microsoft.Data.Sqlite;
using ParquetSharp;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A filter takes the same rows from CSV as from engines whose comparisons let text or NaN through.</summary>
public sealed class SqlFilterTests
{
    private static readonly string[] Signs = ["=", "!=", "<", "<=", ">", ">="];

    [Fact]
    public void Text_among_SQLites_numbers_does_not_pass()
    {
        using var connection = Sqlite(
            "time INTEGER, event INTEGER, age INTEGER",
            [["1", "1", ""], ["2", "1", "NA"], ["3", "1", "30"], ["4", "1", "60"], ["5", "1", "70"]]);
        Assert.Equal(Samples.Table("4 5"), Table(connection).Where("age>=50").Read(Shape.Tables(new())).Sample["all"]);
    }

    [Theorem(400)]
    public void SQLite_gives_what_its_CSV_gives(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        string? Mostly(params string[] usual) => random.Next(6) == 0 ? Any(null, "", " ", "NA", "NaN", "999", "unknown") : Any(usual);
        string Type() => Any("INTEGER", "REAL", "NUMERIC", "TEXT", "BOOLEAN", "DATE", "");
        string?[][] rows =
        [
            .. Enumerable.Range(1, random.Next(1, 10)).Select(time => new[]
            {
                FormattableString.Invariant($"{time}"), Any("0", "1"), Mostly("1", "2", "0.5"), Mostly("30", "50", "60.5", "100"), Mostly("A", "B", " A", "a"),
                Mostly("2020-01-01", "2020-06-01", "2020-06-01 12:00:00"),
            }),
        ];
        var columns = $"time INTEGER, event INTEGER, w {Type()}, age {Type()}, arm {Type()}, seen {Type()}";
        using var connection = Sqlite(columns, rows);
        var filters = random.GetItems(
            [$"age{Any(Signs)}50", $"seen{Any(Signs)}2020-06-01", Any("arm=A", "arm!=A", "age!=unknown")],
            random.Next(3));
        var options = new ReadOptions
        {
            Missing = MissingValues.Drop,
            MissingTexts = Any<ValueList<string>?>(null, ["999", "NA", "unknown"]),
        };
        AssertSame("time,event,w,age,arm,seen", rows, connection, filters, options, Any(null, "w"));
    }

    [Theorem(60)]
    public void DuckDB_over_Parquet_with_NaN_gives_what_its_CSV_gives(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        double?[] ages = [.. random.GetItems<double?>([30, 50, 60, 70, null], random.Next(1, 4)), double.NaN];
        var weights = random.GetItems<double?>([1, 2, double.NaN], ages.Length);
        using var folder = new ScratchFolder();

        // Arrow leaves NaN out of a column's least and greatest values.
        Column[] columns = [new Column<double?>("age"), new Column<double?>("w")];
        using (var file = new ParquetFileWriter(folder["rows.parquet"], columns))
        {
            using var group = file.AppendRowGroup();
            foreach (var values in new[] { ages, weights })
            {
                using var column = group.NextColumn().LogicalWriter<double?>();
                column.WriteBatch(values);
            }

            file.Close();
        }

        using var connection = Database($"CREATE VIEW generated AS SELECT 1 AS time, 1 AS event, * FROM '{folder["rows.parquet"]}'");
        string?[][] rows = [.. ages.Zip(
            weights,
            (age, weight) => new[] { "1", "1", FormattableString.Invariant($"{age}"), FormattableString.Invariant($"{weight}") })];
        foreach (var sign in Signs)
        {
            AssertSame(
                "time,event,age,w",
                rows,
                connection,
                [$"age{sign}50"],
                new() { Missing = MissingValues.Drop },
                random.Next(2) == 0 ? "w" : null);
        }
    }

    private static DataSource Table(DbConnection connection) => DataSource.FromDatabase(connection, new("generated"));

    private static void AssertSame(
        string header,
        string?[][] rows,
        DbConnection connection,
        string[] filters,
        ReadOptions options,
        string? weight)
    {
        object? Outcome(DataSource source)
        {
            try
            {
                var chosen = filters.Aggregate(source.WithOptions(options), (sofar, filter) => sofar.Where(filter));
                var reading = chosen.Read(Shape.Tables(new() { Weight = weight }));
                return (reading.Sample, reading.DroppedRows, reading.FilteredRows);
            }
            catch (InvalidInputException)
            {
                return null;
            }
        }

        var csv = header + "\n" + string.Concat(rows.Select(row => string.Join(',', row) + "\n"));
        var expected = Outcome(Text(csv));
        var actual = Outcome(Table(connection));
        Assert.True(
            Equals(expected, actual),
            $"{csv}{string.Join(' ', filters)}, weight {weight}\nThe file gives {expected}\nThe table gives {actual}");
    }

    private static SqliteConnection Sqlite(string columns, string?[][] rows)
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        var values = rows.Select(row => $"({string.Join(", ", row.Select(cell => cell is null ? "NULL" : $"'{cell}'"))})");
        connection.Execute($"CREATE TABLE generated ({columns}); INSERT INTO generated VALUES {string.Join(", ", values)}");
        return connection;
    }
}
