using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Survival.Functional.Tests;

/// <summary>The core is one namespace, so only this holds its folders to the table in CONTRIBUTING.md.</summary>
public partial class Architecture
{
    private static readonly string Core = Samples.Path("src/Survival.Functional");

    [Fact]
    public void No_folder_of_the_core_uses_one_that_it_may_not()
    {
        var allowed = Allowed();
        var files = Directory.EnumerateFiles(Core, "*.cs", SearchOption.AllDirectories).Where(path => FolderOf(path) is not ("bin" or "obj")).ToArray();
        Assert.Equal(allowed.Keys.Order(), files.Select(FolderOf).Distinct().Order());

        // The stray file shows that the search finds what it is meant to.
        const string Stray = "namespace Survival.Functional; internal static class Stray { public static object Fit => KaplanMeier.Fit(EventTable.Empty); }";
        var trees = files.Select(path => (path, File.ReadAllText(path))).Append((Path.Combine(Core, "Events", "Stray.cs"), Stray)).Select(file => CSharpSyntaxTree.ParseText(file.Item2, path: file.Item1)).ToArray();
        var usings = CSharpSyntaxTree.ParseText("global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using System.Threading; global using System.Threading.Tasks; global using static System.FormattableString;");
        var compilation = CSharpCompilation.Create("Core", [.. trees, usings], CSharpPages.References.Where(reference => !Path.GetFileName(reference.Display)!.StartsWith("Survival", StringComparison.Ordinal)));

        // Only a name that a forbidden folder declares can lead there, which spares binding most of the code.
        var declared = trees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>().SelectMany(NamesOf).Select(name => (name, Folder: FolderOf(tree.FilePath)))).ToLookup(pair => pair.name, pair => pair.Folder);
        var breaches = trees.AsParallel().SelectMany(tree =>
        {
            var (model, mayUse) = (compilation.GetSemanticModel(tree), allowed[FolderOf(tree.FilePath)]);
            return from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                   where !declared[name.Identifier.Text].All(mayUse.Contains)
                   let places = model.GetSymbolInfo(name).Symbol?.OriginalDefinition.Locations.Where(place => place.IsInSource).Select(place => FolderOf(place.SourceTree!.FilePath)).ToArray()
                   where places is [_, ..] && !places.Any(mayUse.Contains)
                   select $"{Path.GetRelativePath(Core, tree.FilePath).Replace('\\', '/')} uses {places[0]}: {name.Identifier.Text}";
        });
        var found = string.Join('\n', breaches.Distinct().Order(StringComparer.Ordinal));
        Assert.True(found == "Events/Stray.cs uses Curves: Fit\nEvents/Stray.cs uses Curves: KaplanMeier", found);
    }

    [Fact]
    public void The_tool_sees_no_internals() => Assert.DoesNotContain(
        Directory.EnumerateFiles(Samples.Path("src"), "*.*proj", SearchOption.AllDirectories).Append(Samples.Path("src/Directory.Build.props")).SelectMany(File.ReadLines),
        line => line.Contains("InternalsVisibleTo", StringComparison.Ordinal) && line.Contains(".Cli", StringComparison.Ordinal));

    private static IEnumerable<string> NamesOf(MemberDeclarationSyntax member) => member is BaseFieldDeclarationSyntax field
        ? field.Declaration.Variables.Select(variable => variable.Identifier.Text)
        : member.ChildTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)).Select(token => token.Text);

    // Regression is large enough to have an order among its own folders.
    private static string FolderOf(string path) => Path.GetRelativePath(Core, path).Split(Path.DirectorySeparatorChar) switch
    {
        ["Regression", var inner, _, ..] => "Regression/" + inner,
        var parts => parts[0],
    };

    /// <summary>For each folder: itself, those in its last column, and whatever they may use.</summary>
    private static Dictionary<string, HashSet<string>> Allowed()
    {
        var allowed = new Dictionary<string, HashSet<string>>();
        foreach (var cells in File.ReadLines(Samples.Path("CONTRIBUTING.md")).Where(line => line.StartsWith("| ├", StringComparison.Ordinal)).Select(line => line.Split('|')))
        {
            foreach (var folder in Quoted(cells[1]))
            {
                allowed[folder] = [folder, .. Quoted(cells[3]).SelectMany(used => allowed[used])];
            }
        }

        return allowed;
    }

    private static IEnumerable<string> Quoted(string cell) => Code().Matches(cell).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"`([\w/]+)`")]
    private static partial Regex Code();
}
