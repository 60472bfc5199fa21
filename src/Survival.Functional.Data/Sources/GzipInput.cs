using System.IO.Compression;

namespace Survival.Functional.Data;

/// <summary>Unpacks gzip, and refuses a file that is cut short or too large.</summary>
/// <remarks>
/// <see cref="GZipStream"/> takes a truncated file for a complete one. So a member of our own is put after the file's:
/// it comes out intact only if the member before it ended properly.
/// </remarks>
internal sealed class GzipInput : ForwardStream
{
    private readonly DataSource source;
    private readonly Sealed packed;
    private readonly GZipStream unpacker;
    private long total;
    private bool isFinished;

    public GzipInput(DataSource source, Stream file)
    {
        this.source = source;
        packed = new(file);
        unpacker = new(packed, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal => "the end of the gzip members"u8;

    public override int Read(Span<byte> buffer)
    {
        try
        {
            var count = isFinished ? 0 : unpacker.Read(buffer);
            if (packed.IsPastFile && !isFinished)
            {
                isFinished = true;
                var after = new byte[Seal.Length + 1];
                byte[] last = [.. buffer[..count], .. after.AsSpan(0, unpacker.ReadAtLeast(after, after.Length, throwOnEndOfStream: false))];
                return Seal.SequenceEqual(last) ? 0 : throw new InvalidDataException("it ends too soon");
            }

            total += count;
            var limit = source.Options.Limits.Unpacked;
            return total <= limit ? count : throw source.Refusal($"it unpacks to more than the limit of {limit} bytes; unpack it first, or through a pipe");
        }
        catch (InvalidDataException damage)
        {
            throw source.Damaged("gzip file", packed.IsPastFile ? new InvalidDataException("it ends too soon", damage) : damage);
        }
    }

    protected override void Dispose(bool disposing)
    {
        unpacker.Dispose();
        base.Dispose(disposing);
    }

    private sealed class Sealed(Stream file) : ForwardStream
    {
        private MemoryStream? member;

        public bool IsPastFile => member is not null;

        public override int Read(Span<byte> buffer) => member is null && file.Read(buffer) is > 0 and var count ? count : (member ??= Member()).Read(buffer);

        private static MemoryStream Member()
        {
            var member = new MemoryStream();
            using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            {
                packer.Write(Seal);
            }

            member.Position = 0;
            return member;
        }
    }
}
