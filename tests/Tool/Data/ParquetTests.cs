using ParquetSharp;
using Survival.Functional.Data;
using static Survival.Functional.Tests.Sources;

namespace Survival.Functional.Tests;

/// <summary>Parquet against the same table as CSV, with Arrow's reader and with the one for platforms that lack it.</summary>
public sealed class ParquetTests : IDisposable
{
    private static readonly ReadOptions Native = new() { Missing = MissingValues.Drop };
    private static readonly ReadOptions Managed = Native with { Limits = new() { AllowsNativeCode = false } };

    private static readonly string[] Numbers =
    [
        "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "UTINYINT", "USMALLINT", "UINTEGER", "UBIGINT", "HUGEINT", "FLOAT", "DOUBLE", "DECIMAL(4,1)", "DECIMAL(9,3)", "DECIMAL(18,6)", "DECIMAL(38,30)", "VARCHAR",
    ];

    private static readonly string[] Moments = ["DATE", "TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS", "TIMESTAMPTZ"];

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Layouts =>
    [
        .. from version in new[] { "V1", "V2" }
           from codec in new[] { "uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4_raw" }
           from dictionary in codec == "snappy" ? new[] { 0, 10_000 } : [codec.Length % 2 * 10_000]
           select FormattableString.Invariant($"PARQUET_VERSION {version}, COMPRESSION {codec}, DICTIONARY_SIZE_LIMIT {dictionary}"),
    ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Every_type_that_DuckDB_writes_reads_as_its_CSV(string layout)
    {
        var numbers = Numbers.Select((type, index) => FormattableString.Invariant($"CAST(IF(i % 11 = 0, NULL, round(i * 7 % 100 * 1.1, 1)) AS {type}) AS n{index}"));
        var moments = Moments.Select((type, index) => FormattableString.Invariant($"CAST(TIMESTAMP '1969-12-01' + INTERVAL (i * 7 % 90) DAY + INTERVAL (i % 24) HOUR AS {type}) AS m{index}"));
        using var database = Database($"""
            SET TimeZone = 'UTC';
            CREATE TABLE t AS SELECT {string.Join(", ", numbers.Concat(moments))}, IF(i % 13 = 0, NULL, i % 40 < 25) AS event, DATE '1969-11-30' AS start,
                CAST([4000000000, 7, 4294967295, 2000000000][1 + i * i % 7 % 4] AS UINTEGER) AS big, INTERVAL (i % 3) MONTH + INTERVAL (i % 5) DAY + INTERVAL (i % 7) HOUR AS span, ['é', 'b', NULL][1 + i % 3] AS word,
                CAST(['x', 'y'][1 + i % 2] AS ENUM('x', 'y')) AS kind, CAST('0000000' || i % 3 || '-1111-2222-3333-444444444444' AS UUID) AS key, encode('v' || i % 2) AS bytes,
                [i] AS list, {"{'a': i}"} AS nested, TIME '12:00' AS clock
            FROM range(2500) AS r(i);
            COPY t TO '{folder["t.csv"]}'; COPY t TO '{folder["t.parquet"]}' (ROW_GROUP_SIZE 2048, {layout})
            """);
        ObservationColumns[] choices =
        [
            .. Numbers.Select((_, index) => new ObservationColumns { Time = FormattableString.Invariant($"n{index}") }),
            .. Moments.Select((_, index) => new ObservationColumns { Dates = new("start", FormattableString.Invariant($"m{index}")) }),
            .. "word kind key bytes big m0".Split(' ').Select(group => new ObservationColumns { Time = "n2", Group = group }),
            new() { Time = "big" }, new() { Time = "span", Unit = Data.TimeUnit.Hours },
        ];
        var readWithoutArrow = choices.Count(columns => IsAsCsv(folder["t.parquet"], folder["t.csv"], columns));
        Assert.InRange(readWithoutArrow, layout.Contains("V1", StringComparison.Ordinal) ? choices.Length - 3 : 10, choices.Length);
    }

    [Theory]
    [InlineData("rle-booleans", null, false)]
    [InlineData("float16", null, false)]
    [InlineData("enum-labels", null, false)]
    [InlineData("binary-labels", "g", false)]
    [InlineData("delta-dates", null, true)]
    [InlineData("mixed-zones", null, true)]
    public void Rarer_encodings_and_types_read_as_their_CSV(string name, string? group, bool hasDates)
    {
        var (path, columns) = (Fixture($"parquet/{name}.parquet"), new ObservationColumns { Group = group, Dates = hasDates ? new("a", "b") : null });
        var csv = folder.With("t.csv", File.ReadAllText(Path.ChangeExtension(path, "csv")).Replace("+00", "", StringComparison.Ordinal));
        Assert.Equal(name == "mixed-zones", IsAsCsv(path, csv, columns));
        Assert.Equal(name == "mixed-zones" ? ["utc-assumed"] : [], EventData.Read(path, columns).Codes());
    }

    [Theory]
    [InlineData(ParquetDataPageVersion.V1, Encoding.Rle, Encoding.DeltaBinaryPacked, Encoding.DeltaByteArray, Encoding.ByteStreamSplit)]
    [InlineData(ParquetDataPageVersion.V2, Encoding.Rle, Encoding.ByteStreamSplit, Encoding.DeltaLengthByteArray, Encoding.Plain)]
    [InlineData(ParquetDataPageVersion.V2, Encoding.Plain, Encoding.DeltaBinaryPacked, Encoding.DeltaByteArray, Encoding.ByteStreamSplit)]
    [InlineData(ParquetDataPageVersion.V2, Encoding.Plain, Encoding.Plain, Encoding.Plain, Encoding.Plain)]
    [InlineData(ParquetDataPageVersion.V1, Encoding.Plain, Encoding.DeltaBinaryPacked, Encoding.DeltaLengthByteArray, Encoding.ByteStreamSplit)]
    public void Both_versions_of_pages_and_the_encodings_that_DuckDB_lacks_read_as_CSV(ParquetDataPageVersion pages, Encoding flags, Encoding wholes, Encoding texts, Encoding reals)
    {
        int[] rows = [.. Enumerable.Range(0, 3000)];
        var (times, events) = (Array.ConvertAll(rows, i => i % 17 == 0 ? null : (int?)(i * i % 1000)), Array.ConvertAll(rows, i => i % 19 == 0 ? null : (bool?)(i % 50 < 30)));
        var (arms, weights) = (Array.ConvertAll(rows, i => i % 23 == 0 ? null : "arm " + "abc"[i % 3]), Array.ConvertAll(rows, i => i % 29 == 0 ? null : (double?)(i % 8 / 4.0)));
        using (var builder = new WriterPropertiesBuilder())
        using (var settings = builder.DisableDictionary().DataPageVersion(pages).DataPagesize(512).WriteBatchSize(101).Encoding("event", flags).Encoding("time", wholes).Encoding("arm", texts).Encoding("w", reals).Build())
        using (var file = new ParquetFileWriter(folder["t.parquet"], [new Column<int?>("time"), new Column<bool?>("event"), new Column<string>("arm"), new Column<double?>("w")], settings))
        {
            using var group = file.AppendRowGroup();
            void Write<T>(T[] values)
            {
                using var column = group.NextColumn().LogicalWriter<T>();
                column.WriteBatch(values);
            }

            Write(times);
            Write(events);
            Write(arms);
            Write(weights);
            file.Close();
        }

        var csv = folder.With("t.csv", "time,event,arm,w,row\n" + string.Concat(rows.Select(i => FormattableString.Invariant($"{times[i]},{events[i]},{arms[i]},{weights[i]},{i}\n"))));
        Assert.Equal(flags != Encoding.Rle, IsAsCsv(folder["t.parquet"], csv, new() { Group = "arm", Weight = "w" }));
    }

    [Fact]
    public void Arrows_durations_are_not_taken_for_bare_numbers()
    {
        var type = Apache.Arrow.Types.DurationType.Nanosecond;
        var schema = new Apache.Arrow.Schema([new("time", type, nullable: true)], null);
        using (var builder = new ParquetSharp.Arrow.ArrowWriterPropertiesBuilder())
        using (var settings = builder.StoreSchema().Build())
        using (var file = new ParquetSharp.Arrow.FileWriter(folder["t.parquet"], schema, null, settings))
        {
            file.WriteRecordBatch(new(schema, [new Apache.Arrow.DurationArray.Builder(type).Append(TimeSpan.FromHours(36)).Build()], 1));
            file.Close();
        }

        Assert.All([Native, Managed], options => Assert.Equal(Samples.Table("1.5"), EventData.Read(folder["t.parquet"], new() { Status = StatusRule.AllEvents }, options).Pooled));
    }

    [Theory]
    [InlineData("parquet")]
    [InlineData("csv")]
    public void A_folder_of_parts_is_one_table_with_its_folders_as_columns(string format)
    {
        using var database = Database($"""
            CREATE TABLE t AS SELECT i % 7 AS time, i % 3 > 0 AS event, ['A', 'B / 50%'][1 + i % 2] AS arm, i % 5 / 2 AS dose FROM range(100) AS r(i);
            COPY t TO '{folder["t.csv"]}'; COPY t TO '{folder["parts"]}' (FORMAT {format}, PARTITION_BY (arm, dose))
            """);
        folder.With("parts/_SUCCESS", "done");
        folder.With("parts/.part-0.crc", "sum");
        Grouped<EventTable> From(string name) => DataSource.FromFile(folder[name]).Where("dose>0.5").Read(Shape.Tables(new() { Group = "arm" })).Sample;
        Assert.Equal(From("t.csv"), From("parts"));

        folder.With("parts/notes.txt", "not a part");
        Refused(() => From("parts"), "several kinds");
        Directory.CreateDirectory(folder["parts/_delta_log"]);
        Refused(() => From("parts"), "Delta Lake");
    }

    [Fact]
    public void Without_Arrow_a_row_group_must_fit_in_memory()
    {
        File.WriteAllBytes(folder["t.parquet"], Binary("trial.parquet"));
        Refused(() => EventData.Read(folder["t.parquet"], new(), new() { Limits = Managed.Limits with { Held = 10 } }), "row group");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_footer_that_runs_off_its_end_or_nests_for_ever_is_refused(bool isNative)
    {
        var (bytes, options) = (Binary("trial.parquet"), isNative ? Native : Managed);
        bytes[^9] = 0x89; // In place of the footer's last byte, which closes it, a list begins.
        Refused(() => Read(bytes, options: options), "Parquet file is damaged");

        var nested = Enumerable.Repeat((byte)0xfc, 1_000_000).ToArray();
        Refused(() => Read([.. "PAR1"u8, 0x15, .. nested, .. BitConverter.GetBytes(nested.Length), .. "PAR1"u8], options: options), "Parquet file is damaged");
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Asserts that Arrow's reader agrees with the CSV, and that the other agrees or refuses. Says whether it agreed.</summary>
    private static bool IsAsCsv(string parquet, string csv, ObservationColumns columns)
    {
        var expected = EventData.Read(csv, columns, Native).Tables;
        Assert.True(expected.Groups.Count > 0 && expected == EventData.Read(parquet, columns, Native).Tables, $"Arrow's reader differs for {columns}.");
        try
        {
            Assert.True(expected == EventData.Read(parquet, columns, Managed).Tables, $"The managed reader differs for {columns}.");
            return true;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }
}
