using System.Buffers.Binary;

namespace Survival.Functional.Data;

/// <summary>Walks Thrift's compact protocol, in which Parquet's footer and page headers are written, and throws where it is unsound.</summary>
internal sealed class ThriftWalk(Stream stream, long end)
{
    private const int Deepest = 64;
    private const int Int32 = 5;
    private const int Structure = 12;

    /// <summary>Throws if the footer runs off its end or nests without limit. The managed library never returns from such a one.</summary>
    public static void CheckFooter(Stream file)
    {
        // The footer's length and the closing PAR1.
        Span<byte> tail = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - tail.Length);
        file.ReadExactly(tail);
        var (length, end) = (BinaryPrimitives.ReadInt32LittleEndian(tail), file.Length - tail.Length);
        file.Position = tail.EndsWith("PAR1"u8) && length >= 0 && length <= end ? end - length : throw new InvalidDataException("it has no footer");
        new ThriftWalk(file, end).Fields(0, "", null);
        file.Position = 0;
    }

    /// <summary>The encodings of the values in a column chunk's data pages. The footer lists them together with those of the levels.</summary>
    public static HashSet<long> ValueEncodings(Stream file, long start, long length)
    {
        var encodings = new HashSet<long>();
        for (file.Position = start; file.Position < start + length;)
        {
            // PageHeader: 3 is compressed_page_size, 5.2 a first-version page's encoding, and 8.4 a second-version one's.
            var numbers = new Dictionary<string, long>();
            new ThriftWalk(file, Math.Min(start + length, file.Length)).Fields(0, "", numbers);
            encodings.UnionWith(numbers.Where(field => field.Key is ".5.2" or ".8.4").Select(field => field.Value));
            file.Position += numbers.GetValueOrDefault(".3", -1) is >= 0 and var size ? size : throw new InvalidDataException("a page has no size");
        }

        return encodings;
    }

    private static long Signed(ulong zigzag) => (long)(zigzag >> 1) ^ -(long)(zigzag & 1);

    private void Fields(int depth, string path, Dictionary<string, long>? numbers)
    {
        for (long id = 0, header; (header = Next()) != 0;)
        {
            var type = (int)header & 15;
            id = header >> 4 == 0 ? Signed(Number()) : id + (header >> 4);
            if (numbers is not null && type == Int32)
            {
                numbers[Invariant($"{path}.{id}")] = Signed(Number());
            }
            else if (numbers is not null && type == Structure && depth == 0)
            {
                Fields(1, Invariant($"{path}.{id}"), numbers);
            }
            else if (type > 2)
            {
                Skip(type, depth + 1); // A flag's value is in its type.
            }
        }
    }

    private void Skip(int type, int depth)
    {
        switch (depth <= Deepest ? type : 0)
        {
            case 1 or 2 or 3:
                Next();
                break;
            case 4 or 5 or 6:
                Number();
                break;
            case 7 or 8:
                var length = type == 7 ? sizeof(double) : Number();
                stream.Position += length <= (ulong)(end - stream.Position) ? (long)length : throw Unsound();
                break;
            case 9 or 10:
                var header = Next();
                for (var left = header >> 4 == 15 ? Number() : (ulong)(header >> 4); left > 0; left--)
                {
                    Skip(header & 15, depth + 1);
                }

                break;
            case Structure:
                Fields(depth, "", null);
                break;
            default:
                throw Unsound(); // Parquet's structures have no maps.
        }
    }

    private ulong Number()
    {
        var number = 0UL;
        for (int shift = 0, part = 128; part >= 128; shift += 7)
        {
            part = shift < 70 ? Next() : throw Unsound();
            number |= (ulong)(part & 127) << shift;
        }

        return number;
    }

    private int Next() => stream.Position < end ? stream.ReadByte() : throw Unsound();

    private static InvalidDataException Unsound() => new("its structure does not end");
}
