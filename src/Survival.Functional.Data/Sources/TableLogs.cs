namespace Survival.Functional.Data;

/// <summary>Finds tables whose log says which of their files count. The files alone hold rows that were deleted or never committed.</summary>
internal static class TableLogs
{
    /// <summary>Refuses a folder that is such a table, lies in one, or holds one.</summary>
    public static void Refuse(DataSource source, EnumerationOptions search)
    {
        var root = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(source.Path!)));
        var target = root.ResolveLinkTarget(returnFinalTarget: true) as DirectoryInfo ?? root;
        foreach (var folder in WithParents(target).Concat(root.EnumerateDirectories("*", search)))
        {
            if (KindOf(folder.FullName) is { } kind)
            {
                var table = folder == target ? "it" : $"its files belong to {folder.FullName}, which";
                throw source.Refusal(
                    $"{table} is {kind}, whose files include rows that were deleted or never committed; export its current version as Parquet");
            }
        }
    }

    private static IEnumerable<DirectoryInfo> WithParents(DirectoryInfo folder) => folder.Parent is { } parent ? [folder, .. WithParents(parent)] : [folder];

    private static string? KindOf(string folder) =>
        Directory.Exists(Path.Combine(folder, "_delta_log")) ? "a Delta Lake table"
        : Directory.Exists(Path.Combine(folder, ".hoodie")) ? "a Hudi table"
        : Directory.Exists(Path.Combine(folder, "_spark_metadata")) ? "the output of a Spark stream (_spark_metadata)"
        : IsIcebergLog(Path.Combine(folder, "metadata")) ? "an Iceberg table"
        : null;

    // Other programs have folders of this name too, but not Iceberg's lists of manifests in them.
    private static bool IsIcebergLog(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFiles(folder, "snap-*.avro", new EnumerationOptions { IgnoreInaccessible = true }).Any();
}
