namespace Survival.Functional;

/// <summary>Functions whose library versions lose digits.</summary>
internal static class Precise
{
    /// <summary>eˣ − 1 to the last digits, by Kahan's correction. MathNet's errs by up to 5e-8 of the value, and .NET's only subtracts.</summary>
    public static double ExpMinusOne(double x) => Math.Exp(x) is var power && Math.Abs(x) > 0.5 ? power - 1
        : power == 1 ? x
        : (power - 1) * (x / Math.Log(power));
}
