using System.Diagnostics;
using System.Text;

namespace Survival.Functional.Tests;

/// <summary>A folder that stands in for the repository's root, so that the files which examples write land outside it.</summary>
internal sealed class Scratch : IDisposable
{
    public Scratch()
    {
        var samples = Directory.CreateDirectory(Path.Combine(Folder, "samples"));
        foreach (var file in new DirectoryInfo(Samples.Path("samples")).EnumerateFiles())
        {
            file.CopyTo(Path.Combine(samples.FullName, file.Name));
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory().FullName;

    /// <summary>Runs <c>dotnet</c> in the folder, and gives its exit code with its errors and then its output.</summary>
    public (int ExitCode, string Printed) Dotnet(params IEnumerable<string> arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        })!;
        process.StandardInput.Close();
        var (errors, output) = (process.StandardError.ReadToEndAsync(), process.StandardOutput.ReadToEnd());
        process.WaitForExit();
        return (process.ExitCode, errors.Result + output);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
