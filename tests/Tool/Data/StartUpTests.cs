using System.Reflection;
using System.Runtime.Loader;
using Survival.Functional.Cli;

namespace Survival.Functional.Tests;

/// <summary>What a small run has to load, which is most of its time.</summary>
public class StartUpTests
{
    [Fact]
    public void A_plain_CSV_file_loads_no_library_that_it_does_not_need()
    {
        var context = new RecordingContext();
        var tool = context.LoadFromAssemblyPath(typeof(SurvivalTool).Assembly.Location);
        var terminal = Activator.CreateInstance(tool.GetType(typeof(Terminal).FullName!)!, TextWriter.Null, TextWriter.Null);
        string[] arguments = ["km", Samples.Path("samples/leukemia.csv"), "--group", "arm"];

        Assert.Equal(0, tool.GetType(typeof(SurvivalTool).FullName!)!.GetMethod(nameof(SurvivalTool.Run))!.Invoke(null, [arguments, terminal]));
        Assert.Contains("Sep", context.Names);
        Assert.Empty(context.Names.Intersect(["ExcelDataReader", "Parquet", "ParquetSharp", "Apache.Arrow", "SkiaSharp", "Svg.Skia", "Npgsql", "FsCheck", "FSharp.Core", "System.Text.RegularExpressions", "System.Text.Json"]));
    }

    [Fact]
    public void Help_lists_every_command_and_each_has_its_own()
    {
        var commands = typeof(SurvivalTool).Assembly.GetTypes()
            .Select(type => type.GetMethod("Create", BindingFlags.Public | BindingFlags.Static, [typeof(Terminal)]))
            .OfType<MethodInfo>()
            .Select(create => ((System.CommandLine.Command)create.Invoke(null, [new Terminal(TextWriter.Null, TextWriter.Null)])!).Name)
            .ToArray();
        var help = ToolRun.Of("--help").Output;
        Assert.Contains("km", commands);
        Assert.All(commands, name => Assert.Contains($"\n  {name} ", help, StringComparison.Ordinal));
        Assert.All(commands, name => Assert.Contains($"survival {name} ", ToolRun.Of(name, "--help").Output, StringComparison.Ordinal));
    }

    private sealed class RecordingContext : AssemblyLoadContext
    {
        public List<string> Names { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Names.Add(assemblyName.Name!);
            var path = Path.Combine(AppContext.BaseDirectory, assemblyName.Name + ".dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }
    }
}
