using System.Runtime.CompilerServices;

namespace Survival.Functional;

/// <summary>A block of rows' log-likelihood with its derivatives. The last parameter is α.</summary>
internal sealed class LikelihoodSums(int parameters)
{
    private readonly double[] score = new double[Lanes.Padded(parameters)];
    private readonly double[] mixed = new double[Lanes.Padded(parameters)];
    private readonly double[] gross = new double[Lanes.Padded(parameters)];
    private readonly Gram gram = new(parameters);
    private CompensatedSum value;
    private double slopeInAlpha;
    private double curvatureInAlpha;

    public static Evaluation Total(Design design, LikelihoodSums[] parts)
    {
        var score = design.Total(parts.Select(part => part.score));
        var mixed = design.Total(parts.Select(part => part.mixed));
        var gross = design.Total(parts.Select(part => part.gross));
        var information = Gram.Total(design.Columns, parts.Select(part => part.gram.Finish()));
        var alpha = design.Columns - 1;
        for (var index = 0; index <= alpha; index++)
        {
            information[index][alpha] -= mixed[index];
            information[alpha][index] -= mixed[index];
        }

        var curvature = parts.Sum(part => part.curvatureInAlpha);
        score[alpha] += parts.Sum(part => part.slopeInAlpha);
        information[alpha][alpha] -= curvature;
        gross[alpha] += Math.Abs(curvature);
        return new(parts.Sum(part => part.value.Value), score, information, gross);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in RowLikelihood own, double weight, ref double row)
    {
        value.Add(weight * own.Value);
        slopeInAlpha += weight * own.A;
        curvatureInAlpha += weight * own.AA;
        gram.Add(-weight * own.ZZ, ref row);
        for (nint index = 0; index < score.Length; index += Lanes.Count)
        {
            var x = Lanes.Load(ref row, index);
            Lanes.Accumulate(ref Lanes.At(score, 0), index, weight * own.Z, x);
            Lanes.Accumulate(ref Lanes.At(mixed, 0), index, weight * own.ZA, x);
            Lanes.Accumulate(ref Lanes.At(gross, 0), index, weight * Math.Abs(own.ZZ), x * x);
        }
    }
}
