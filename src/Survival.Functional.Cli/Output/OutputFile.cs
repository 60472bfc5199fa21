using System.Collections.Concurrent;
using System.Text;

namespace Survival.Functional.Cli;

/// <summary>Writes a file so that it appears whole or not at all: under another name first, then renamed.</summary>
internal static class OutputFile
{
    private const UnixFileMode AnyoneMayWrite = UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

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
        RequireWritable(path);
        try
        {
            // A rename would replace a device or a pipe, not write to it.
            using (var direct = OpenDirectly(path))
            {
                if (direct is not null)
                {
                    write(direct);
                    return;
                }
            }

            var file = new FileInfo(path);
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

    /// <summary>Refuses a path that is no file's, or that of a file marked as read-only, which a rename would replace all the same.</summary>
    public static void RequireWritable(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0') || Directory.Exists(path))
        {
            throw Refusal.Of($"Cannot write \"{path}\": give the name of a file.");
        }

        if (File.Exists(path) && !IsDevice(path) && IsReadOnly(path))
        {
            throw Refusal.Of($"Cannot write {path}: the file is read-only.");
        }
    }

    public static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd" or "/proc/self/fd";

    /// <summary>Removes the files still being written, for a process that is about to be stopped.</summary>
    public static void Abandon()
    {
        foreach (var draft in Unfinished.Keys)
        {
            Discard(draft);
        }
    }

    private static bool IsReadOnly(string path) => new FileInfo(path) is var file && (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is { Exists: true } target
        && (OperatingSystem.IsWindows() ? target.Attributes.HasFlag(FileAttributes.ReadOnly) : (target.UnixFileMode & AnyoneMayWrite) == 0);

    /// <summary>A stream to the device or pipe; <c>null</c> for an ordinary file.</summary>
    private static Stream? OpenDirectly(string path)
    {
        // Opening the standard streams again would lose their place in a file that the shell appends to.
        if (IsDevice(path) && Path.GetFileName(path) is ("stdout" or "1" or "stderr" or "2") and var name)
        {
            return name is "stdout" or "1" ? Console.OpenStandardOutput() : Console.OpenStandardError();
        }

        if (!IsDevice(path) && !(new FileInfo(path) is { Exists: true } file && (file.LinkTarget is null || file.ResolveLinkTarget(returnFinalTarget: true)!.Exists)))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek && !IsDevice(path) && !(new FileInfo(path).ResolveLinkTarget(returnFinalTarget: false) is { } link && IsDevice(link.FullName)))
        {
            stream.Dispose();
            return null;
        }

        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        return stream;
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
