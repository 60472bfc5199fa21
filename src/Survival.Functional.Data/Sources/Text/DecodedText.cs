using System.Text;

namespace Survival.Functional.Data;

/// <summary>Bytes as text: by their byte-order mark, else the chosen encoding, else UTF-16 if they look it, else UTF-8.</summary>
internal sealed class DecodedText
{
    private readonly Encoding encoding;
    private readonly Windows1252Fallback fallback = new();

    public DecodedText(DataSource source, byte[] head, Stream rest)
    {
        var marked = Marked(head);
        var start = marked?.Preamble.Length ?? 0;
        var chosen = marked ?? source.Options.Encoding ?? Wide(head);
        encoding = (Encoding)(chosen ?? Encoding.UTF8).Clone();
        Head = encoding.GetString(head, start, head.Length - start);
        encoding.DecoderFallback = chosen is null || marked is UTF8Encoding ? fallback : DecoderFallback.ExceptionFallback;
        Bytes = new(head.AsMemory(start), rest);
    }

    /// <summary>The start of the text, perhaps ending inside a line.</summary>
    public string Head { get; }

    public PrefixedStream Bytes { get; }

    public string EncodingName => encoding.WebName;

    /// <summary>Whether any bytes so far were not UTF-8 and were read as Windows-1252.</summary>
    public bool UsedFallback => fallback.WasUsed;

    public bool IsUtf8 => encoding is UTF8Encoding;

    public string Decode(byte[] bytes) => encoding.GetString(bytes);

    public StreamReader Open(Stream bytes) => new(bytes, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

    private static Encoding? Marked(byte[] head) => head switch
    {
        [0xef, 0xbb, 0xbf, ..] => Encoding.UTF8,
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Digits and separators in UTF-16 have a zero for every other byte.
    private static Encoding? Wide(byte[] head)
    {
        var (pairs, even, odd) = (Math.Min(head.Length / 2, 512), 0, 0);
        for (var pair = 0; pair < pairs; pair++)
        {
            even += head[2 * pair] == 0 ? 1 : 0;
            odd += head[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        return odd - even > pairs / 3 ? Encoding.Unicode : even - odd > pairs / 3 ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Reads each byte that is not UTF-8 as Windows-1252, wherever in a long stream the first one comes.</summary>
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public bool WasUsed { get; private set; }

        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters(this);

        private sealed class Letters(Windows1252Fallback owner) : DecoderFallbackBuffer
        {
            private string letters = "";
            private int next;

            public override int Remaining => letters.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                owner.WasUsed = true;
                (letters, next) = (CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => next < letters.Length ? letters[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
