using ParquetSharp;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;
using TimeUnit = Survival.Functional.Data.TimeUnit;

namespace Survival.Functional.Tests;

/// <summary>Files and folders laid out as Spark and its table formats write them.</summary>
public sealed class SparkOutputTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Intervals_are_durations(bool isNative)
    {
        const string Schema = """
            {"type":"struct","fields":[{"name":"tags","type":{"type":"array"}},{"name":"days","type":"interval day"},
            {"name":"months","type":"interval year to month"},{"name":"plain","type":"long"}]}
            """;
        Column[] columns = [new Column<long>("days"), new Column<int>("months"), new Column<long>("plain")];
        var metadata = new Dictionary<string, string> { ["org.apache.spark.sql.parquet.row.metadata"] = Schema };
        using (var file = new ParquetFileWriter(folder["part.parquet"], columns, keyValueMetadata: metadata))
        {
            using var group = file.AppendRowGroup();
            Write(group, 1_728_000_000_000L);
            Write(group, 18);
            Write(group, 7L);
            file.Close();
        }

        var source = DataSource.FromFile(folder["part.parquet"]).WithOptions(new() { Limits = new() { AllowsNativeCode = isNative } });
        EventTable Times(string column, TimeUnit? unit) =>
            source.Read(Shape.Tables(new() { Time = column, Unit = unit, Status = StatusRule.AllEvents })).Sample["all"];
        Assert.Equal(Samples.Table("20"), Times("days", TimeUnit.Days));
        Assert.Equal(Samples.Table("1.5"), Times("months", TimeUnit.Years));
        Assert.Equal(Samples.Table("7"), Times("plain", null));
    }

    [Theory]
    [InlineData("_delta_log/0.json", "lake/table/arm=A", "Delta Lake")]
    [InlineData("_delta_log/0.json", "lake", "Delta Lake")]
    [InlineData(".hoodie/hoodie.properties", "lake/table/arm=A/", "Hudi")]
    [InlineData("_spark_metadata/0", "lake/table", "_spark_metadata")]
    [InlineData("metadata/snap-1-1-a.avro", "lake/table/arm=A", "Iceberg")]
    public void A_table_with_a_log_is_refused_from_inside_and_out(string log, string read, string kind)
    {
        Put("lake/table/arm=A/part-0.csv", "time,event\n1,1\n");
        Assert.Equal(0, ToolRun.Of("km", folder[read]).ExitCode);
        Put("lake/table/" + log, "{}");
        ToolRun.Of("km", folder[read]).IsRefused(kind, "never committed");
    }

    [Fact]
    public void Parts_with_no_header_lose_no_row()
    {
        Put("parts/arm=A/part-0.csv", "1,1\n2,0\n");
        Put("parts/arm=B/part-1.csv", "3,1\n");
        var source = DataSource.FromFile(folder["parts"]).WithOptions(new() { Header = HeaderRow.None });
        var groups = source.Read(Shape.Tables(new() { Time = "1", Event = "2", Group = "arm" })).Sample;
        Assert.Equal((Samples.Table("1 2+"), Samples.Table("3")), (groups["A"], groups["B"]));
    }

    [Fact]
    public void Columns_of_one_name_are_compared_in_parts_too()
    {
        Put("parts/part-0.csv", "time,event,time\n1,1,1\n2,1,3\n");
        ToolRun.Of("km", folder["parts"]).IsRefused("line 3", "columns 1 and 3");
    }

    [Theory]
    [InlineData("""  "say \"hi\", twice"  """, "say \"hi\", twice")]
    [InlineData("""  "5\""  """, "5\"")]
    [InlineData("""  "\"a\",b"  """, "\"a\",b")]
    [InlineData("""  "a\",b"  """, "a\",b")]
    [InlineData("""  "a\\b \"c\""  """, "a\\b \"c\"")]
    [InlineData("\"say \\\"hi\\\"\nagain\"", "say \"hi\"\nagain")]
    [InlineData("""  "C:\dir\"  """, "C:\\dir\\")]
    [InlineData("""  "a\""b"  """, "a\\\"b")]
    public void A_backslash_escapes_a_quote_only_where_it_must(string cell, string label)
    {
        var sample = Text($"arm,time,event\n{cell.Trim()},1,1\nplain,2,0\n").Read(Shape.Tables(new() { Group = "arm" })).Sample;
        Assert.Equal((Samples.Table("1"), Samples.Table("2+")), (sample[label], sample["plain"]));
    }

    public void Dispose() => folder.Dispose();

    private static void Write<T>(RowGroupWriter group, T value)
    {
        using var column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch([value]);
    }

    private void Put(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[path])!);
        folder.With(path, text);
    }
}
