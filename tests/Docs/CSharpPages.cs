using System.Globalization;
using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

// The pages' programs use the console and the current directory, which belong to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Survival.Functional.Tests;

/// <summary>The <c>csharp</c> blocks of a page, joined in order, are one top-level program.</summary>
public partial class CSharpPages
{
    private static readonly string[] InScope =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Threading", "System.Threading.Tasks",
        "Survival.Functional", "Survival.Functional.Data", "Survival.Functional.Images", "Survival.Functional.Oracle",
    ];

    // One compiler and one set of references serve all pages, so each after the first takes a moment.
    public static readonly MetadataReference[] References = [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
        .Split(Path.PathSeparator)
        .Select(path => MetadataReference.CreateFromFile(path))];

    public static TheoryData<string> Pages => Page.With("csharp");

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_code_compiles_runs_and_prints_what_the_page_shows(string name) =>
        Page.AssertPrinted(new Page(name).OutputOf("csharp"), Run(Compile(new(name))));

    private static Assembly Compile(Page page)
    {
        var (usings, body) = (new HashSet<string>(InScope.Select(name => $"using {name};")), new StringBuilder());
        foreach (var block in page.Code("csharp"))
        {
            usings.UnionWith(block.Lines.Where(line => UsingDirective().IsMatch(line)));
            body.AppendLine(CultureInfo.InvariantCulture, $"#line {block.Line} \"{page.Name}\"");
            body.AppendJoin('\n', block.Lines.Select(line => UsingDirective().IsMatch(line) || line.StartsWith("#:", StringComparison.Ordinal) ? "" : line)).AppendLine();
        }

        using var image = new MemoryStream();
        var source = CSharpSyntaxTree.ParseText(string.Join('\n', usings) + "\n" + body);
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        var result = CSharpCompilation.Create("Page" + Guid.NewGuid().ToString("N"), [source], References, options).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)));
        return Assembly.Load(image.ToArray());
    }

    private static string Run(Assembly program)
    {
        using var scratch = new Scratch();
        using var printed = new StringWriter(CultureInfo.InvariantCulture);
        var before = (Console.Out, Environment.CurrentDirectory, CultureInfo.CurrentCulture);
        try
        {
            Console.SetOut(printed);
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (scratch.Folder, CultureInfo.InvariantCulture);

            // On another thread, or a page that awaits would wait for the test's own.
            Task.Run(() => program.EntryPoint!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null)).GetAwaiter().GetResult();
            return printed.ToString();
        }
        finally
        {
            Console.SetOut(before.Out);
            (Environment.CurrentDirectory, CultureInfo.CurrentCulture) = (before.CurrentDirectory, before.CurrentCulture);
        }
    }

    [GeneratedRegex(@"^using (static |\w+ = )?[\w.]+;")]
    private static partial Regex UsingDirective();
}
