using System.Globalization;
using System.Text;
using FsCheck;
using Survival.Functional.Data;
using Survival.Functional.Oracle;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

public class ReaderProperties
{
    private static readonly string[] Labels = ["A", "é €", "a,b;c|d\te", "say \"x\"", "two\nlines", "12"];
    private static readonly string[] Scraps = [",", ";", "\t", "\"", "\n", "\r", "#", "+", "-", ".", "/", ":", " ", "0", "1", "2", "13", "2024", "e", "NA", "time", "event", "sep=", "{", "[", "]", "\0", "é"];

    [Theorem(400)]
    public void A_sample_written_in_any_dialect_reads_back_the_same(HardSample sample, DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var (separator, mark, ending, quotesAll, pad) = (Any(",", ";", "\t", "|"), Any(".", ","), Any("\n", "\r\n", "\r"), Any(true, false), Any("", " "));
        var (yes, no) = Any(("1", "0"), ("TRUE", "FALSE"), ("dead", "alive"), ("1:DECEASED", "0:LIVING"));
        int[] order = [0, 1, 2, 3, 4];
        random.Shuffle(order);

        string Cell(string text) => pad + (quotesAll || text.AsSpan().ContainsAny(separator + "\"\n") ? '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"' : text);
        string Line(params string[] cells) => string.Join(separator, order.Select(column => Cell(cells[column]))) + ending + Any("", "", "", ending, separator + ending);

        // A fourth decimal keeps 1,234 from being ambiguous.
        string Number(double value) => value.ToString(CultureInfo.InvariantCulture) is var text && text is [.., '.', >= '0' and <= '9', >= '0' and <= '9', _]
            ? text.Replace(".", mark, StringComparison.Ordinal) + "0"
            : text.Replace(".", mark, StringComparison.Ordinal);

        GroupedObservation[] rows = [.. sample.Select(item => new GroupedObservation(Any(Labels), item))];
        var file = Any("", $"sep={separator}{ending}", "# a note; with, marks" + ending, "Study 7, site 2" + ending + ending)
            + Line(Any("time", "TIME "), "Event", "entry", "weight", "arm")
            + string.Concat(rows.Select(row => Line(Number(row.Observation.Time), row.Observation.IsEvent ? yes : no, Number(row.Observation.Entry), Number(row.Observation.Weight), row.Group)));
        var encoding = Any(Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.BigEndianUnicode, CodePagesEncodingProvider.Instance.GetEncoding(1252)!);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(file)];

        var reading = Read(Any(true, false) ? Gzip(bytes) : bytes, new() { Entry = "entry", Weight = "weight", Group = "arm" });
        Assert.Equal(EventTable.ByGroup(rows), reading.Tables);
    }

    [Theorem]
    public void A_saved_tally_loads_as_the_same_table(HardSample first, HardSample second, bool isSampled)
    {
        var weighting = isSampled ? Weighting.Sampling : Weighting.Frequency;
        var table = EventTable.Merge(EventTable.From(first, weighting), EventTable.From(second, weighting));
        Assert.Equal(table, TallyFile.FromJson(TallyFile.ToJson(table))["all"]);
    }

    [Theorem(2000)]
    public void Plain_decimals_are_read_as_the_runtime_reads_them(DoNotSize<int> seed)
    {
        // Beside any digits, those halfway between two doubles, and their neighbours.
        var random = new Random(seed.Item);
        var any = Enumerable.Range(0, 50).Select(_ => new string(random.GetItems<char>("0123456789", random.Next(2, 22)))).Select(digits => digits.Insert(random.Next(1, digits.Length + 1), "."));
        var halves = Enumerable.Range(0, 3).Select(_ => (1L << 52) + random.NextInt64(1L << 52)).Select(whole => whole.ToString(CultureInfo.InvariantCulture));
        Assert.All(
            any.Concat(halves.SelectMany(whole => new[] { whole + ".49", whole + ".5", whole + ".51" })),
            text => Assert.Equal(Samples.Number(text), NumberText.Parse(text, '.')));
    }

    [Theorem(300)]
    public void Arbitrary_bytes_give_a_result_or_a_refusal(byte[] bytes) => ResultOrRefusal(bytes, new());

    [Theorem(1500)]
    public void Arbitrary_scraps_of_a_table_give_a_result_or_a_refusal(DoNotSize<int> seed, bool hasHeader, bool hasDates)
    {
        var random = new Random(seed.Item);
        var text = (hasHeader ? "time,event,end\n" : "") + string.Concat(random.GetItems(Scraps, random.Next(40)));
        ResultOrRefusal(Encoding.UTF8.GetBytes(text), new() { Dates = hasDates ? new("time", "end") : null });
    }

    [Theorem(400)]
    public void A_damaged_file_gives_a_result_or_a_refusal(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var name = random.GetItems(["trial.xlsx", "trial.xls", "trial.parquet", "format-1.json", "gzip"], 1)[0];
        var bytes = name == "gzip" ? Gzip(File.ReadAllBytes(Samples.Path("samples/leukemia.csv"))) : Binary(name);
        for (var changes = random.Next(1, 4); changes > 0; changes--)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        ResultOrRefusal(bytes, new() { Group = "arm" });
    }

    private static void ResultOrRefusal(byte[] bytes, ObservationColumns columns)
    {
        try
        {
            Assert.All(Read(bytes, columns).Tables.Groups, group => Assert.True(group.Value.Events <= group.Value.Size));
        }
        catch (InvalidInputException refusal)
        {
            Assert.StartsWith("The stream", refusal.Message, StringComparison.Ordinal);
            Assert.DoesNotContain('\n', refusal.Message);
        }
    }
}
