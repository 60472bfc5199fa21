using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Survival.Functional.Cli;

/// <summary>The user's own command, run without a shell. It gets the cases on standard input, and in a file wherever an argument is <c>{}</c>.</summary>
internal sealed class ExternalProgram(string commandLine, TimeSpan timeout, CancellationToken cancellation)
{
    private const string Placeholder = "{}";
    private const int MostOutput = 1 << 26;
    private const int ShownError = 300;

    private readonly string[] words = CommandLineParser.SplitCommandLine(commandLine).ToArray() is { Length: > 0 } some
        ? some
        : throw new InvalidInputException("--run needs a command.");

    /// <summary>What the command prints.</summary>
    /// <exception cref="TimeoutException">It hung.</exception>
    /// <exception cref="InvalidOperationException">It crashed.</exception>
    public byte[] Run(string cases)
    {
        var folder = Directory.CreateTempSubdirectory("survival-");
        try
        {
            var file = Path.Combine(folder.FullName, "cases.csv");
            File.WriteAllText(file, cases);
            using var process = Start(file);
            try
            {
                return Exchange(process, cases).GetAwaiter().GetResult();
            }
            finally
            {
                process.Kill(entireProcessTree: true);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<byte[]> Drain(Stream stream)
    {
        using var kept = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; (count = await stream.ReadAsync(buffer).ConfigureAwait(false)) > 0;)
        {
            kept.Write(buffer, 0, count);
            if (kept.Length > MostOutput)
            {
                throw new TimeoutException(Invariant($"the command ran away: it printed more than {MostOutput >> 20} MB"));
            }
        }

        return kept.ToArray();
    }

    private static async Task Feed(Stream input, string cases)
    {
        try
        {
            await using (input.ConfigureAwait(false))
            {
                await input.WriteAsync(Encoding.UTF8.GetBytes(cases)).ConfigureAwait(false);
            }
        }
        catch (IOException)
        {
            // A command that takes the file need not read its input.
        }
    }

    private Process Start(string file)
    {
        var start = new ProcessStartInfo(words[0], words.Skip(1).Select(word => word.Replace(Placeholder, file, StringComparison.Ordinal)))
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw Refusal.Of($"The command {words[0]} could not be started: {new Win32Exception(failure.NativeErrorCode).Message}. It is run without a shell.");
        }
    }

    private async Task<byte[]> Exchange(Process process, string cases)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(timeout);
        var output = Drain(process.StandardOutput.BaseStream);
        var error = Drain(process.StandardError.BaseStream);
        _ = Feed(process.StandardInput.BaseStream, cases);
        try
        {
            var ends = Task.WhenEach(output, error, process.WaitForExitAsync(limit.Token));
            await foreach (var finished in ends.WithCancellation(limit.Token).ConfigureAwait(false))
            {
                await finished.ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException(Invariant($"the command hung: it had not ended after {timeout.TotalSeconds} s"));
        }

        cancellation.ThrowIfCancellationRequested();
        var said = Encoding.UTF8.GetString(await error.ConfigureAwait(false)).Trim().ReplaceLineEndings(" ");
        var last = said.Length > ShownError ? "…" + said[^ShownError..] : said;
        return process.ExitCode == 0
            ? await output.ConfigureAwait(false)
            : throw new InvalidOperationException(Invariant($"the command crashed with exit code {process.ExitCode}{(last == "" ? "" : ": ")}{last}"));
    }
}
