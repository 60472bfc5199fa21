using System.Diagnostics;
using System.Formats.Tar;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional.Bench;

/// <summary>Runs the other programs on the same data. Each times itself, leaving out its start-up and loading.</summary>
internal sealed class Peers : IDisposable
{
    private static readonly string Python = Environment.GetEnvironmentVariable("PYTHON") ?? "/usr/bin/python3";

    private static readonly string Rscript = Environment.GetEnvironmentVariable("RSCRIPT") ?? "Rscript";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("survival-bench");

    /// <summary>Our tool, packed and installed.</summary>
    public string Tool => field ??= Install(InRepository(""), "today");

    /// <summary>The tool of release 1.0, from the repository's history.</summary>
    public string ReleasedTool => field ??= Install(Extract("26a5a3f"), "released");

    public static string InRepository(string relative, [CallerFilePath] string thisFile = "") =>
        Path.GetFullPath(Path.Combine(thisFile, "../..", relative));

    public static (string Output, string Error) Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? (output.Trim(), error.Result.Trim())
            : throw new InvalidOperationException($"{program} failed: {output}{error.Result}");
    }

    public string Scratch(string name) => Path.Combine(folder.FullName, name);

    public string Versions() =>
        Invariant(
            $"{RuntimeInformation.FrameworkDescription} on {Environment.ProcessorCount} cores; {RunPython("versions")}; {RunR("versions")}");

    /// <summary>Saves a column as raw doubles, for the peers' scripts to read by name.</summary>
    public void Share(string name, IEnumerable<double> column) =>
        File.WriteAllBytes(Scratch(name), MemoryMarshal.AsBytes(column.ToArray().AsSpan()));

    public void Share(Sample sample)
    {
        Share("time", sample.Times);
        Share("event", sample.Events.Select(isEvent => isEvent ? 1.0 : 0));
    }

    public PeerResult Statsmodels(string job) => PeerResult.Parse(job, RunPython(job));

    /// <summary>Runs in the Python that SKSURV_PYTHON names, since Debian has no scikit-survival.</summary>
    public PeerResult ScikitSurvival(string script, string job) => PeerResult.Parse(
        job,
        Run(Environment.GetEnvironmentVariable("SKSURV_PYTHON") ?? "python3", InRepository("bench/peers/" + script), job, folder.FullName).Output);

    /// <summary>Runs in the R that GLMNET_RSCRIPT names, since Debian's glmnet is not the current one.</summary>
    public PeerResult Glmnet() => PeerResult.Parse(
        "glmnet",
        Run(Environment.GetEnvironmentVariable("GLMNET_RSCRIPT") ?? "Rscript", InRepository("bench/peers/peer.R"), "glmnet", folder.FullName).Output);

    public PeerResult R(string job) => PeerResult.Parse(job, RunR(job));

    public void Dispose() => folder.Delete(recursive: true);

    private string Extract(string commit)
    {
        var tree = Directory.CreateDirectory(Scratch(commit)).FullName;
        Run("git", "-C", InRepository(""), "archive", "--output", Scratch("tree.tar"), commit);
        TarFile.ExtractToDirectory(Scratch("tree.tar"), tree, overwriteFiles: false);
        return tree;
    }

    private string Install(string tree, string name)
    {
        // A new version each run, or a cached package would be installed in its place.
        var feed = Scratch(name + "/feed");
        var version = Invariant($"0.0.0-{name}.{DateTimeOffset.UtcNow.ToUnixTimeSeconds()}");
        Run("dotnet", "pack", Path.Combine(tree, "src/Survival.Functional.Cli"), $"-p:Version={version}", "-p:RunAnalyzers=false", "--output", feed, "--artifacts-path", Scratch(name + "/build"), "--disable-build-servers");
        Run("dotnet", "tool", "install", "Survival.Functional.Cli", "--version", version, "--source", feed, "--tool-path", Scratch(name));
        return Scratch(name + "/survival");
    }

    private string RunPython(string job) => Run(Python, InRepository("bench/peers/peer.py"), job, folder.FullName).Output;

    private string RunR(string job) => Run(Rscript, InRepository("bench/peers/peer.R"), job, folder.FullName).Output;
}

/// <summary>A peer's time, and one figure from its result that shows it did the same job.</summary>
internal sealed record PeerResult(string Job, double Seconds, double Figure)
{
    public static PeerResult Parse(string job, string line)
    {
        var numbers = Array.ConvertAll(line.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));
        return new(job, numbers[0], numbers[1]);
    }

    public double SecondsIfAgrees(double? ours, double tolerance = 1e-8) => Math.Abs((ours ?? double.NaN) - Figure) <= tolerance * Math.Abs(Figure)
        ? Seconds
        : throw new InvalidOperationException(Invariant($"{Job} gives {Figure} where we give {ours}."));
}
