using System.Globalization;
using Survival.Functional.Cli;
using Survival.Functional.Data;

namespace Survival.Functional.Tests;

/// <summary>One run of the tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public static ToolRun Of(params string[] arguments) => Piped([], arguments);

    /// <summary>Runs the tool with these bytes as its standard input.</summary>
    public static ToolRun Piped(byte[] input, params string[] arguments)
    {
        using var pipe = new PrefixedStream(input, Stream.Null);
        using var output = new StringWriter(CultureInfo.CurrentCulture);
        using var error = new StringWriter(CultureInfo.CurrentCulture);
        return new(SurvivalTool.Run(arguments, new(output, error) { Input = pipe }), output.ToString(), error.ToString());
    }

    /// <summary>Runs a command on a file with the given text. Messages call the file <c>data.csv</c>.</summary>
    public static ToolRun On(string text, string command, params string[] options)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var file = Path.Combine(folder.FullName, "data.csv");
            File.WriteAllText(file, text);
            var run = Of([command, file, .. options]);
            return run with { Error = run.Error.Replace(file, "data.csv", StringComparison.Ordinal) };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The rows of a successful run's CSV output, by column name. Cells must not be quoted.</summary>
    public Dictionary<string, string>[] Csv()
    {
        Assert.True(ExitCode == 0, Error);
        var lines = Output.TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToArray();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    /// <summary>Asserts success, and a notice that has all these parts.</summary>
    public void Notes(params string[] parts) =>
        Assert.True(ExitCode == 0 && Error.Split('\n').Any(line => parts.All(part => line.Contains(part, StringComparison.Ordinal))), $"Exit code {ExitCode}: {Error}");

    /// <summary>Asserts exit code 2, no output, and one line of error that has all these parts.</summary>
    public void IsRefused(params string[] parts)
    {
        Assert.Equal((2, ""), (ExitCode, Output));
        var line = Assert.Single(Error.Split('\n'), text => text.Length > 0 && !text.StartsWith("notice: ", StringComparison.Ordinal));
        Assert.All(parts, part => Assert.True(line.Contains(part, StringComparison.Ordinal), line));
    }
}
