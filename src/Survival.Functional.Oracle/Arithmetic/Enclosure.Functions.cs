namespace Survival.Functional.Oracle;

// The machine's own functions give only first guesses. Each result comes from a series whose remainder joins the radius.
internal readonly partial record struct Enclosure
{
    private const int Halvings = 8;
    private const int ExpTerms = 10;
    private const int SineTerms = 60;

    private static readonly Enclosure LogTwo = new(0.6931471805599453, 2.3190468138462996e-17, 1e-32);
    private static readonly Enclosure[] InverseFactorials = [.. Enumerable.Range(0, ExpTerms).Select(n => (Enclosure)1 / Enumerable.Range(1, n).Aggregate(1.0, (product, k) => product * k))];

    public static Enclosure Pi => new(Math.PI, 1.2246467991473532e-16, 1e-32);

    /// <summary>The root of a number that is known not to be negative.</summary>
    public Enclosure Sqrt()
    {
        if (IsZero || !(High > 2 * Radius))
        {
            return IsZero ? this : default(Enclosure).Widened(Math.Sqrt(Magnitude));
        }

        var guess = Math.Sqrt(High);
        var step = (this - ((Enclosure)guess * guess)) / (2 * guess);
        return step.IsZero ? guess : (guess + step).Widened(2 * step.Magnitude * (step.Magnitude / guess));
    }

    public Enclosure Exp()
    {
        if (IsZero || !(Math.Abs(High) < 700 && Radius < 0.01))
        {
            return IsZero ? 1 : High + (Radius * Growth) < -699 ? new(0, 0, 1e-303) : Unknown;
        }

        var twos = Math.Round(High / LogTwo.High);
        var (small, sum) = ((this - (twos * LogTwo)).TimesPowerOfTwo(-Halvings), default(Enclosure));
        for (var power = ExpTerms - 1; power >= 0; power--)
        {
            sum = (sum * small) + InverseFactorials[power];
        }

        // The argument is now under 0.0014, so the terms left out are under 1e-35.
        sum = sum.Widened(1e-35);
        for (var halving = 0; halving < Halvings; halving++)
        {
            sum *= sum;
        }

        return sum.TimesPowerOfTwo((int)twos);
    }

    public Enclosure Log()
    {
        var guess = Math.Log(High);
        var excess = (this * ((Enclosure)(-guess)).Exp()) - 1;
        return excess.IsZero ? guess : excess.Magnitude < 0.5 ? (guess + excess).Widened(excess.Magnitude * excess.Magnitude) : Unknown;
    }

    /// <summary>The sine and cosine of an angle of at most 2 in size.</summary>
    public (Enclosure Sine, Enclosure Cosine) SineAndCosine()
    {
        var (sine, cosine, term) = (default(Enclosure), default(Enclosure), (Enclosure)1);
        for (var power = 0; power < SineTerms && (power < 4 || term.Magnitude > 1e-33); power += 2)
        {
            (cosine, term) = (cosine + term, term * this / (power + 1));
            (sine, term) = (sine + term, -term * this / (power + 2));
        }

        return Magnitude <= 2.1 ? (sine.Widened(term.Magnitude), cosine.Widened(term.Magnitude)) : (Unknown, Unknown);
    }
}
