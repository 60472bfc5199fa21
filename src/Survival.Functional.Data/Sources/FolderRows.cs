namespace Survival.Functional.Data;

/// <summary>A folder of part files as one table, as Spark, Hive and Arrow write it. A folder named <c>arm=A</c> adds the column <c>arm</c>.</summary>
internal sealed class FolderRows : RelayedRows
{
    private const int Deepest = 32;
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    private readonly DataSource source;
    private readonly string[] files;
    private readonly List<string> names;
    private readonly List<Notice> notices = [];
    private Part part;
    private int[] places;
    private int index;

    private FolderRows(DataSource source, string[] files)
    {
        (this.source, this.files) = (source, files);
        part = new(source, files[0]);
        names = [.. part.Names, .. files.SelectMany(Keys).Select(key => key.Key).Distinct().Except(part.Names)];
        (CellCount, places) = (names.Count, Places());
    }

    public override IReadOnlyList<string> Names => names;

    public override bool HasNumbersForNames => source.Options.Header == HeaderRow.None && part.Rows.Names is null;

    public override string LineWord => $"{files[index]}, {part.Rows.LineWord}";

    public override char? Separator => part.Rows.Separator;

    public override double? Fraction => (index + (part.Rows.Fraction ?? 0)) / files.Length;

    public static RowSource Open(DataSource source)
    {
        var root = source.Path!;

        // Names that start with _ or . are the writer's own, such as _SUCCESS and checksums.
        var search = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Deepest, IgnoreInaccessible = false, AttributesToSkip = 0 };
        TableLogs.Refuse(source, search);
        string[] files = [.. Directory.EnumerateFiles(root, "*", search).Where(path => new FileInfo(path).Length > 0).Select(path => Path.GetRelativePath(root, path))
            .Where(path => !Folders(path).Append(Path.GetFileName(path)).Any(name => name[0] == '.' || (name[0] == '_' && !name.Contains('=')))).Order(StringComparer.Ordinal)];
        return files.Length == 0 ? throw source.Refusal($"it is a folder with no part files in it")
            : Array.Find(files, path => Path.GetExtension(path) != Path.GetExtension(files[0])) is { } other
                ? throw source.Refusal($"it is a folder with files of several kinds, such as {files[0]} and {other}; name one file, or a folder of nothing but parts")
                : new FolderRows(source, files);
    }

    public override bool MoveNext()
    {
        while (!part.MoveNext())
        {
            notices.AddRange(part.Rows.Notices());
            if (index + 1 == files.Length)
            {
                return false;
            }

            part.Rows.Dispose();
            part = new(source, files[++index]);
            places = Places();
        }

        Line = part.Rows.Line;
        return true;
    }

    public override IEnumerable<Notice> Notices() => part.Rows.Names is null && files.Length > 1
        ? [.. notices, source.Notice("part-files", $"read {files.Length} files as the parts of one table, from {files[0]} to {files[^1]}")]
        : notices;

    public override void Dispose()
    {
        part.Rows.Dispose();
        base.Dispose();
    }

    protected override RowSource Find(ref int cell)
    {
        if (places[cell] >= 0)
        {
            cell = places[cell];
            return part.Rows;
        }

        return part.Keys.Has(names[cell], out cell) ? part.Keys : throw source.Refusal($"the part {files[index]} lacks a column in use that {files[0]} has; its columns are {CellText.Listed(part.Names, 60)}");
    }

    private static string[] Folders(string path) => path.Split(Path.DirectorySeparatorChar)[..^1];

    private static IEnumerable<KeyValuePair<string, string>> Keys(string path) =>
        from folder in Folders(path)
        let pair = folder.Split('=', 2)
        where pair.Length == 2
        select KeyValuePair.Create(Uri.UnescapeDataString(pair[0]), pair[1] == NoValue ? "" : Uri.UnescapeDataString(pair[1]));

    // Parts may order their columns differently. Of two with one name, the second stands for the second.
    private int[] Places()
    {
        var byName = part.Names.Index().ToLookup(column => column.Item, column => column.Index);
        return [.. names.Select((name, place) => byName[name].Skip(names.Take(place).Count(name.Equals)).FirstOrDefault(-1))];
    }

    /// <summary>One file. One of text has its own header in its first row, unless the options say that there is none.</summary>
    private sealed class Part
    {
        private readonly DataSource source;
        private bool isAtUnreadRow;

        public Part(DataSource folder, string file)
        {
            source = folder with { Path = Path.Combine(folder.Path!, file), Name = Path.Combine(folder.Name, file) };
            var content = Content.Open(source);
            try
            {
                Rows = content.Rows();
                Names = [.. Rows.Names ?? (Rows.MoveNext() ? new KeptRow(Rows, null).Cells : [])];
                if (Rows.Names is null && source.Options.Header == HeaderRow.None)
                {
                    isAtUnreadRow = Names.Length > 0 && !Rows.IsBlankFrom(0);
                    Names = [.. Enumerable.Range(1, Names.Length).Select(number => Invariant($"{number}"))];
                }
            }
            catch
            {
                content.Dispose();
                throw;
            }

            Keys = new([.. FolderRows.Keys(file)]);
        }

        public RowSource Rows { get; }

        public string[] Names { get; }

        public FolderKeys Keys { get; }

        public bool MoveNext()
        {
            while (isAtUnreadRow || Rows.MoveNext())
            {
                isAtUnreadRow = false;
                if (Rows.Names is not null || !Rows.IsBlankFrom(0))
                {
                    return Rows.CellCount == Names.Length ? true
                        : throw source.Refusal($"{Rows.Place} has {Rows.CellCount} cells but the first line has {Names.Length}");
                }
            }

            return false;
        }
    }

    /// <summary>The values in a part's path, as a row.</summary>
    private sealed class FolderKeys(KeyValuePair<string, string>[] keys) : RowSource
    {
        public bool Has(string name, out int cell)
        {
            for (cell = keys.Length - 1; cell >= 0 && keys[cell].Key != name;)
            {
                cell--;
            }

            return cell >= 0;
        }

        public override bool MoveNext() => false;

        public override ReadOnlySpan<char> Text(int cell) => keys[cell].Value;

        // Writers name folders with a decimal point.
        public override double? Number(int cell) => keys[cell].Value is var text && text.Contains('.') && !text.Contains(',') ? NumberText.Parse(text, '.') : null;
    }
}
