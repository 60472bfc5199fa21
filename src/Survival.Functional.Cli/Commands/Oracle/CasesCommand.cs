using System.CommandLine;
using Survival.Functional.Oracle;

namespace Survival.Functional.Cli;

/// <summary><c>survival cases</c>.</summary>
internal static class CasesCommand
{
    public static Command Create(Terminal terminal)
    {
        var of = CaseOptions.KindOption("The command whose table is to be tested. Some add groups, causes or covariates.");
        var suite = Options.Text("--suite", "FOLDER", "Write inputs of every kind with their right tables and a manifest, into a new or empty folder.");
        var format = Options.Choice<Action<Table, TextWriter>>(
            "--format",
            "The form of the output.",
            ("csv", (table, output) => table.WriteCsv(output)),
            ("table", (table, output) => table.WriteText(output)),
            ("json", (table, output) => table.WriteJson(output)));
        var command = new Command("cases", "Small, hard samples for testing any survival program; see survival verify.") { of };
        var cases = new CaseOptions(command, prefix: "");
        command.Add(suite);
        command.Add(format);

        command.SetAction(parsed =>
        {
            if (parsed.GetValue(suite) is not { } folder)
            {
                format.Read(parsed)(Checker.Cases(of.Read(parsed), cases.Read(parsed)), terminal.Output);
                return;
            }

            parsed.RefuseBeside(suite.Name, of, format, cases.Extreme);
            WriteSuite(folder, cases.Read(parsed), terminal);
        });
        return command;
    }

    private static void WriteSuite(string folder, CheckSettings settings, Terminal terminal)
    {
        if (folder == "" || File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw Refusal.Of($"\"{folder}\" is not a new or empty folder, and the suite replaces nothing; choose another name.");
        }

        var files = TestSuite.Files(settings);
        foreach (var file in files)
        {
            var path = Path.Combine(folder, file.Path);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            OutputFile.Write(path, file.Text);
        }

        terminal.Output.Write(Invariant($"Wrote {files.Count} files; start with {Terminal.Printable(Path.Combine(folder, files[0].Path))}.\n"));
    }
}
