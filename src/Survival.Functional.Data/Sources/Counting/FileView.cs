using Microsoft.Win32.SafeHandles;

namespace Survival.Functional.Data;

/// <summary>An open file, read from a place of its own. The file is left open.</summary>
internal sealed class FileView(SafeFileHandle file) : ForwardStream
{
    public override bool CanSeek => true;

    public override long Length { get; } = RandomAccess.GetLength(file);

    public override long Position { get; set; }

    public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch { SeekOrigin.Current => Position, SeekOrigin.End => Length, _ => 0 };

    public override int Read(Span<byte> buffer)
    {
        var count = RandomAccess.Read(file, buffer, Position);
        Position += count;
        return count;
    }
}
