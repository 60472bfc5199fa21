using System.Diagnostics;
using System.Text;

namespace Survival.Functional.Tests;

/// <summary>A folder that stands in for the repository's root, so that the files which examples write land outside it.</summary>
internal sealed class Scratch : IDisposable
{
    public Scratch()
    {
        foreach (var file in Directory.EnumerateFiles(Samples.Path("samples"), "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(Folder, Path.GetRelativePath(Samples.Path(""), file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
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
