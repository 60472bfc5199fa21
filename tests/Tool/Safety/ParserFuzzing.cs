using System.Text;
using FsCheck;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Whatever the bytes and the settings, the outcome is a result or a refusal on one line, with bounded allocation. SURVIVAL_LONG_RUN makes it a long run.</summary>
public class ParserFuzzing
{
    private const long MostAllocated = 256L << 20;

    private static readonly string[] Cells =
    [
        "0", "1", "1", "2", "13", "2.5", "1,5", "1.234", "1 000", "-1", "1e308", "1e-320", "1e999", "5+", "+", "", " ", "NA", "--", "Inf", "-inf", "NaN", "#REF!", "#", "F", "S", "T", "dead", "1:ALIVE", "é", "e\u0301", "\ud800",
        "2020-01-01", "01/02/2020", "13/02/20", "31 Feb 2020", "20200101", "9999-12-31", "0001-01-01 00:00+14", "2020-01-01T10:00Z", "3 days", "P1", "PT", "99999999999999 years", "1:00:00", "\"", "\"a,b\"", "\0", "a|b", "time",
    ];

    private static readonly string[] Names = ["time", "event", "a", "b", "id", "censored", "left", "right", "age", "reached", "not_yet", "interviewed", "reached_at_age", "1", "2"];
    private static readonly string[] Signs = ["=", "!=", "<", "<=", ">", ">=", "==", "|", "\"", ""];

    [Theorem(4000)]
    public void Any_table_with_any_settings(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var (separator, names) = (Any(random, ",", ",", ";", "\t", "  ", "|"), random.Next(8) > 0 ? Names[..13] : random.GetItems(Names, random.Next(1, 6)));
        var usual = names.Select(_ => Any<string[]>(random, ["0", "1"], ["0", "1"], ["1", "2", "3", "4"], ["2020-01-01", "2020-02-01"], random.GetItems(Cells, 2))).ToArray();
        var lines = Enumerable.Range(0, random.Next(8)).Select(_ => string.Join(separator, usual.Select(cells => Any(random, random.Next(25) == 0 ? Cells : cells))));
        var bytes = Encoding.UTF8.GetBytes(string.Join(Any(random, "\n", "\r\n"), lines.Prepend(string.Join(separator, names))));
        ResultOrRefusal(() => ReadSomehow(random, random.Next(6) == 0 ? Mutated(random, bytes) : bytes));
    }

    [Theorem(1500)]
    public void Any_damage_to_a_file(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        var name = Any(random, "sas/adtte-5.xpt", "sas/adtte-5.xpt", "sas/adtte-8.xpt", "sas/adtte-8.xpt", "sas/adtte.csv", "format-1.json", "format-1.json", "parquet/delta-dates.parquet", "trial.parquet");
        var columns = name.StartsWith("sas", StringComparison.Ordinal) ? new() { Time = "AVAL", Censored = "CNSR", Group = "ARM", Dates = Any<DateColumns?>(random, null, new("STARTDT", "ADTM")) }
            : name.Contains("dates", StringComparison.Ordinal) ? new() { Dates = new("a", "b") }
            : new ObservationColumns { Group = "arm" };
        var options = new ReadOptions { Missing = MissingValues.Drop, Limits = new() { AllowsNativeCode = random.Next(2) == 0, Held = 1 << 24 } };
        ResultOrRefusal(() => Read(Mutated(random, Binary(name)), columns, options), isBounded: !name.EndsWith("parquet", StringComparison.Ordinal));
    }

    private static T Any<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static byte[] Mutated(Random random, byte[] bytes)
    {
        for (var changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
        {
            var (at, length) = (random.Next(bytes.Length), Any(random, 1, 2, 80));
            var end = Math.Min(bytes.Length, at + length);
            bytes = random.Next(6) switch
            {
                0 => [.. bytes[..at], .. bytes[end..]],
                1 => [.. bytes[..end], .. bytes[at..]],
                2 => [.. bytes[..at], .. Encoding.UTF8.GetBytes(Any(random, Cells)), .. bytes[end..]],
                _ => [.. bytes[..at], Any<byte>(random, 0, 0x7f, 0xff, (byte)'9', (byte)random.Next(256)), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }

    private static SurvivalResult ReadSomehow(Random random, byte[] bytes)
    {
        T? Sometimes<T>(Func<T> make) => random.Next(7) == 0 ? make() : default;
        string Name() => Any(random, Names);
        var source = DataSource.FromStream(new MemoryStream(bytes)).WithOptions(new()
        {
            Missing = Any(random, MissingValues.Refuse, MissingValues.Drop),
            MissingTexts = Sometimes(() => ValueList.From(random.GetItems(Cells, 2))),
            Header = random.Next(20) == 0 ? HeaderRow.None : HeaderRow.Detect,
            DateOrder = Sometimes(() => Any(random, Enum.GetValues<DateOrder>())),
        });
        source = Sometimes(() => source.Where(Name() + Any(random, Signs) + Any(random, Cells) + Sometimes(() => Any(random, Signs) + Any(random, Cells)))) ?? source;
        source = Sometimes(() => source.WithSubject(Name(), Any(random, RepeatedRows.Refuse, RepeatedRows.CountOnce))) ?? source;
        var columns = new ObservationColumns
        {
            CensorTime = Sometimes(Name),
            Unit = Sometimes<TimeUnit?>(() => Any(random, TimeUnit.Days, TimeUnit.Years)),
            EventLists = Sometimes(() => ValueList.From(random.GetItems(Cells, 1))) ?? [],
            Status = Sometimes(() => Any(random, Enum.GetValues<StatusRule>())),
            EventCount = random.Next(15) == 0 ? Name() : null,
            GroupColumns = random.Next(15) == 0 ? [Name(), Name()] : [],
            Entry = Sometimes(Name),
            Weight = Sometimes(Name),
            Weighting = Sometimes(() => Weighting.Sampling),
            Group = Sometimes(Name) ?? Sometimes(() => Name() + "," + Name()),
            Cut = random.Next(15) == 0 ? Any(random, Cut.Median, Cut.At([1])) : null,
            GroupOrder = random.Next(15) == 0 ? [Any(random, Cells)] : [],
            NearTies = Sometimes(() => NearTieRule.Merge),
            Dates = Sometimes(() => new DateColumns(Name(), Name()) { Censor = Sometimes(Name), StudyEnd = Any<DateTime?>(random, null, new(2020, 1, 15)) }),
        };
        return random.Next(9) switch
        {
            0 => source.Read(Shape.CauseStrata(columns, Name())),
            1 => source.Read(Shape.Intervals(new() { Start = Sometimes(Name), Weight = columns.Weight, Group = columns.Group, Cut = columns.Cut, Unit = columns.Unit })),
            2 => source.Read(Shape.Surveys(new() { Reached = Sometimes(Name), Interviewed = Sometimes(Name), Weight = columns.Weight, Group = columns.Group, Cut = columns.Cut })),
            3 => source.Read(Shape.Limits(columns, Name())),
            4 => source.Read(Shape.Strata(columns, Name())),
            _ => source.Read(Shape.Tables(columns)),
        };
    }

    private static void ResultOrRefusal(Func<SurvivalResult> read, bool isBounded = true)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            Assert.NotEmpty(read().ToString());
        }
        catch (InvalidInputException refusal)
        {
            Assert.DoesNotContain('\n', refusal.Message);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, isBounded ? MostAllocated : 16 * MostAllocated);
    }
}
