using ParquetSharp;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A sound file that is beyond the managed reader is not called damaged.</summary>
public sealed class ManagedParquetTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    [Fact]
    public void An_unused_column_of_16_bit_floats_does_not_matter()
    {
        Write(Compression.Snappy, withHalves: true);
        Assert.Equal(Samples.Table("1 2"), Tally(isNative: true));
        Assert.Equal(Samples.Table("1 2"), Tally(isNative: false));
    }

    [Fact]
    public void Bare_LZ4_is_read_and_Hadoops_is_refused_by_name()
    {
        Write(Compression.Lz4, withHalves: false);
        Assert.Equal(Samples.Table("1 2"), Tally(isNative: false));
        Write(Compression.Lz4Hadoop, withHalves: false);
        Assert.Equal(Samples.Table("1 2"), Tally(isNative: true));
        Refused(() => Tally(isNative: false), "LZ4", "only Arrow's reader");
    }

    [Fact]
    public void A_wide_decimal_is_refused_by_name()
    {
        File.WriteAllBytes(folder["rows.parquet"], ParquetOf("SELECT CAST(n AS DECIMAL(38,30)) AS time FROM (VALUES (1), (2)) AS v(n)"));
        Assert.Equal(Samples.Table("1 2"), Tally(isNative: true));
        Refused(() => Tally(isNative: false), "a wide decimal", "only Arrow's reader");
    }

    public void Dispose() => folder.Dispose();

    private EventTable Tally(bool isNative) => DataSource.FromFile(folder["rows.parquet"])
        .WithOptions(new() { Limits = new() { AllowsNativeCode = isNative } })
        .Read(Shape.Tables(new() { Status = StatusRule.AllEvents })).Sample["all"];

    private void Write(Compression compression, bool withHalves)
    {
        Column[] columns = withHalves ? [new Column<int>("time"), new Column<Half>("score")] : [new Column<int>("time")];
        using var file = new ParquetFileWriter(folder["rows.parquet"], columns, compression);
        using var group = file.AppendRowGroup();
        using (var times = group.NextColumn().LogicalWriter<int>())
        {
            times.WriteBatch([1, 2]);
        }

        if (withHalves)
        {
            using var scores = group.NextColumn().LogicalWriter<Half>();
            scores.WriteBatch([Half.One, Half.Zero]);
        }

        file.Close();
    }
}
