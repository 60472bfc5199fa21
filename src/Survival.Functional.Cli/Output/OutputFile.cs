using System.Collections.Concurrent;
using System.Text;

namespace Survival.Functional.Cli;

/// <summary>Writes a file so that it appears whole or not at all: under another name first, then renamed.</summary>
internal static class OutputFile
{
    private static readonly ConcurrentDictionary<string, bool> Unfinished = new();

    /// <summary>Writes the text as UTF-8.</summary>
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Lets the action write UTF-8 text. If it fails, a file already at the path stays as it was.</summary>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        write(writer);
    });

    /// <summary>Lets the action write bytes. If it fails, a file already at the path stays as it was.</summary>
    public static void WriteBytes(string path, Action<Stream> write)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw Require.Refusal($"Cannot write \"{path}\": give the name of a file.");
        }

        try
        {
            var file = new FileInfo(path);

            // A rename would replace a device such as /dev/stdout, not write to it.
            if (file.DirectoryName is "/dev" or "/dev/fd")
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            Replace(file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var reason = failure switch
            {
                DirectoryNotFoundException => "its folder does not exist.",
                UnauthorizedAccessException => "permission is denied.",
                _ => failure.Message,
            };
            throw new InvalidInputException($"Cannot write {path}: {reason}", failure);
        }
    }

    /// <summary>Removes the files still being written, for a process that is about to be stopped.</summary>
    public static void Abandon()
    {
        foreach (var draft in Unfinished.Keys)
        {
            Discard(draft);
        }
    }

    private static void Replace(string target, Action<Stream> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(target)!, "." + Path.GetRandomFileName() + ".part");
        Unfinished[draft] = true;
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            Discard(draft);
        }
    }

    private static void Discard(string draft)
    {
        if (Unfinished.TryRemove(draft, out _) && File.Exists(draft))
        {
            File.Delete(draft);
        }
    }
}
