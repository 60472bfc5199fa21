namespace Survival.Functional.Data;

/// <summary>A stream that can only be read and, unless a subclass says otherwise, only from start to end.</summary>
internal abstract class ForwardStream : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public abstract override int Read(Span<byte> buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>All the bytes in memory, for a format that cannot be read in order.</summary>
    public MemoryStream Held(DataSource source)
    {
        var (held, block, limit) = (new MemoryStream(), new byte[1 << 16], source.Options.Limits.Held);
        for (int count; (count = Read(block)) > 0;)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            held.Write(block, 0, held.Length + count <= limit ? count : throw source.Refusal($"it has to be held in memory and is larger than the limit of {limit} bytes"));
        }

        held.Position = 0;
        return held;
    }
}

/// <summary>Bytes that were read to see what a stream holds, followed by the rest of it. The rest is left open.</summary>
internal sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest) : ForwardStream
{
    public override int Read(Span<byte> buffer)
    {
        if (prefix.IsEmpty)
        {
            return rest.Read(buffer);
        }

        var count = Math.Min(prefix.Length, buffer.Length);
        prefix.Span[..count].CopyTo(buffer);
        prefix = prefix[count..];
        return count;
    }
}
