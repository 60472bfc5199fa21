using FsCheck;
using Survival.Functional.Data;
using static System.FormattableString;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>A long file's equal rows are counted together on all cores. Sample, notices and refusals must be those of reading row by row.</summary>
public sealed class CountedFileProperties : IDisposable
{
    private static readonly string[] OddLines =
    [
        "", ",,,", "# a remark", "time,event,arm,note", "NA,1,A,x", ",,,only a note", "7,1,A", "7,1,A,x,,", "7,1,A,x,more", "7,maybe,A,x", "-7,1,A,x", " 7 ,1, A,x", "7.5,0,\"C, D\",\"say \"\"x\"\"\"",
        "7,1,A,\"two\nlines\"", "7,1,A,5\" disk", "7,1,A,x\r8,0,B,y", "7,1,a label of more than seven bytes,x", "7,1,a label of more than seven bytez,x", "7,1,é,x", "7,1,A,\"open",
    ];

    private readonly ScratchFolder folder = new();

    [Theorem(24)]
    public void In_text(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var note = new string('n', 100);
        var lines = Enumerable.Range(0, 16_000).Select(row => Invariant($"{random.Next(40)},{random.Next(2)},{(random.Next(2) == 0 ? "A" : "\"B\"")},{note}{row}")).ToList();
        foreach (var line in random.GetItems(OddLines, random.Next(4)))
        {
            lines.InsertRange(random.Next(4200, lines.Count + 1), Enumerable.Repeat(line, random.Next(1, 3)));
        }

        var ending = random.Next(2) == 0 ? "\n" : "\r\n";
        AssertSame(folder.With("d.csv", string.Join(ending, lines.Prepend("time,event,arm,note")) + (random.Next(2) == 0 ? ending : "")), random);
    }

    [Theorem(4)]
    public void In_Parquet(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var type = random.GetItems(["INTEGER", "DOUBLE", "FLOAT", "DECIMAL(9,2)", "DECIMAL(30,2)"], 1)[0];
        File.WriteAllBytes(folder["d.parquet"], ParquetOf($"""
            SELECT CAST(IF(i % 5001 = 5000, NULL, i % 37) AS {type}) AS time, IF(i = 9000, NULL, i % 3 > 0) AS event, ['A', 'B', 'a long label 1', 'a long label 2', ''][1 + IF(i = 7000, 4, i % 4)] AS arm, i AS note
            FROM range(12000) AS r(i)
            """));
        AssertSame(folder["d.parquet"], random);
    }

    [Fact]
    public void Ordinary_files_are_counted()
    {
        folder.With("d.csv", "time,event\n" + string.Concat(Enumerable.Repeat("12,1\r\n\"3\",0\n", 150_000)));
        File.WriteAllBytes(folder["d.parquet"], ParquetOf("SELECT i % 2 AS time, true AS event FROM range(9000) AS r(i)"));
        Assert.All(["d.csv", "d.parquet"], name =>
        {
            using var reader = Reader(DataSource.FromFile(folder[name]));
            TableRows.Tables(reader, new())();
            Assert.True(reader.HasCounted);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Many_kinds_of_row_are_counted_only_if_they_repeat(bool repeats)
    {
        var random = new Random(1);
        using var reader = Reader(DataSource.FromFile(folder.With("d.csv", "time,event\n" + string.Concat(Enumerable.Range(0, 400_000).Select(row => Invariant($"{(repeats ? random.Next(70_000) : row)},1\n"))))));
        TableRows.Tables(reader, new())();
        Assert.Equal(repeats, reader.HasCounted);
    }

    public void Dispose() => folder.Dispose();

    private static void AssertSame(string path, Random random)
    {
        var (missing, filter, columns) = (random.Next(4) > 0 ? MissingValues.Drop : MissingValues.Refuse, random.Next(3) == 0, new ObservationColumns { Group = random.Next(2) == 0 ? "arm" : null });
        object Outcome(bool counts)
        {
            try
            {
                var source = DataSource.FromFile(path).WithOptions(new() { Missing = missing, Limits = new() { AllowsCounting = counts } });
                return (filter ? source.Where("arm!=B") : source).Read(Shape.Tables(columns));
            }
            catch (InvalidInputException refusal)
            {
                return refusal.Message;
            }
        }

        Assert.Equal(Outcome(counts: false), Outcome(counts: true));
    }
}
