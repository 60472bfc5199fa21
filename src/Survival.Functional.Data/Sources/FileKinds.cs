namespace Survival.Functional.Data;

/// <summary>What a file is, as its first bytes tell.</summary>
internal enum FileKind
{
    Text,
    Workbook,
    Parquet,
    Transport,

    /// <summary>A format that is known, but not read.</summary>
    Foreign,
}

/// <summary>Tells files apart by their content, whatever their names.</summary>
internal static class FileKinds
{
    private const string Unpack = ", which cannot be read; unpack it or save it as CSV, gzipped CSV, xlsx or Parquet";

    public static FileKind Of(ReadOnlySpan<byte> head) =>
        head is [0x50, 0x4b, 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..] ? FileKind.Workbook
        : head.StartsWith("HEADER RECORD*******LIB"u8) ? FileKind.Transport

        // A text may start with a column named PAR1.
        : head.StartsWith("PAR1"u8) && (head.EndsWith("PAR1"u8) || head[4..].StartsWith((byte)0x15)) ? FileKind.Parquet
        : Foreign(head) is null ? FileKind.Text
        : FileKind.Foreign;

    /// <summary>What a file that is not read is, and how to save it as one that is.</summary>
    public static string? Foreign(ReadOnlySpan<byte> head) => head switch
    {
        [0x1f, 0x8b, ..] => "gzipped twice" + Unpack,
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "a Zstandard archive" + Unpack,
        [0xfd, 0x37, 0x7a, 0x58, ..] => "an xz archive" + Unpack,
        _ when head.StartsWith("BZh91AY"u8) => "a bzip2 archive" + Unpack,
        _ when head.StartsWith("%PDF-"u8) => "a PDF document" + Unpack,
        _ when head.StartsWith("$FL2@"u8) || head.StartsWith("$FL3@"u8) => Of("an SPSS file", "SPSS", "SAVE TRANSLATE /OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES")
            + InR("haven::read_sav"),

        // Before release 13, Stata began with its format's number, the byte order and a 1.
        _ when head.StartsWith("<stata_dta>"u8) || head is [>= 102 and <= 115, 1 or 2, 1, ..] => Of("a Stata file", "Stata", "export delimited using data.csv")
            + InR("haven::read_dta"),
        [_, _, _, _, _, _, _, _, _, _, _, _, 0xc2, 0xea, 0x81, 0x60, ..] => Of("a SAS data set (.sas7bdat)", "SAS", "proc export data=NAME outfile='data.csv' dbms=csv; run;")
            + InR("haven::read_sas"),
        _ when head[..Math.Min(head.Length, 8)].IndexOf("<?xml"u8) >= 0 && head.IndexOf("<GraphPadPrismFile"u8) >= 0 =>
            Of("a Prism file (.pzfx)", "Prism", "File, Export") + InR("pzfx::read_pzfx"),
        _ when head.StartsWith("**COMPRESSED**"u8) => Of("a SAS file from PROC CPORT, not a transport file", "SAS", "proc cimport, then proc export data=NAME outfile='data.csv' dbms=csv; run;"),
        _ when head.StartsWith("X\n\0\0\0"u8) => Of("an R file (.rds)", "R", "write.csv(readRDS(FILE), 'data.csv', row.names = FALSE)"),
        [(byte)'R', (byte)'D', (byte)'X' or (byte)'A', (byte)'2' or (byte)'3', (byte)'\n', (byte)'X' or (byte)'A', (byte)'\n', ..] =>
            Of("an R workspace (.RData)", "R", "write.csv(get(load(FILE)[1]), 'data.csv', row.names = FALSE)"),
        _ when head.StartsWith("ARROW1\0\0"u8) => Of("an Arrow or Feather file", "pandas", "read_feather(FILE).to_parquet('data.parquet')"),
        _ when head.StartsWith("SQLite format 3\0"u8) => Of("an SQLite database", "a shell", "sqlite3 -header -csv FILE 'SELECT * FROM NAME' > data.csv"),
        _ => null,
    };

    private static string InR(string reader) => $" or, with no licence, in R with: write.csv({reader}(FILE), 'data.csv', row.names = FALSE)";

    private static string Of(string kind, string program, string command) => $"{kind}, which cannot be read; save it as CSV in {program} with: {command}";
}
