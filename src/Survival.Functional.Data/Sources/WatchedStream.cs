using System.Runtime.CompilerServices;

namespace Survival.Functional.Data;

/// <summary>A seekable stream that stops a decoder which a damaged file has sent round in circles. The inner stream is left open.</summary>
internal sealed class WatchedStream(Stream inner, CancellationToken cancellation) : ForwardStream
{
    // Sound files are read a few times over at most, and past their end hardly at all.
    private const int MostPasses = 64;
    private const int MostReadsPastEnd = 1000;

    private long bytesLeft = (MostPasses * inner.Length) + (1 << 24);
    private int readsPastEnd;

    public override bool CanSeek => true;

    public override long Length { get; } = inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var count = inner.Read(buffer);
        bytesLeft -= count;
        readsPastEnd = count > 0 || buffer.IsEmpty ? 0 : readsPastEnd + 1;
        return bytesLeft > 0 && readsPastEnd < MostReadsPastEnd ? count : throw new InvalidDataException("its structure does not end");
    }

    public override int ReadByte()
    {
        byte only = 0;
        return Read(new Span<byte>(ref only)) == 1 ? only : -1;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => Task.FromResult(Read(buffer, offset, count));
}
