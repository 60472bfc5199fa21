namespace Survival.Functional.Images;

/// <summary>The bytes of an image file, with what there is to say about its text. Immutable and equal by value.</summary>
public sealed record ChartImage
{
    private readonly byte[] bytes;

    internal ChartImage(byte[] bytes, ValueList<Notice> notices) => (this.bytes, Notices) = (bytes, notices);

    /// <summary>A notice, <c>missing-glyphs</c>, if no font had some of the letters.</summary>
    public ValueList<Notice> Notices { get; }

    /// <summary>A copy of the file's bytes.</summary>
    public byte[] ToBytes() => [.. bytes];

    /// <inheritdoc/>
    public bool Equals(ChartImage? other) => other is not null && bytes.AsSpan().SequenceEqual(other.bytes);

    /// <inheritdoc/>
    public override int GetHashCode() => bytes.Length;

    /// <summary>The size and the notices.</summary>
    public override string ToString() => string.Join('\n', Notices.Select(notice => "Notice: " + notice.Message).Prepend(Invariant($"Image of {bytes.Length} bytes")));
}
