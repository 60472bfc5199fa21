using System.Globalization;
using FsCheck.Xunit;
using Survival.Functional.Oracle;

namespace Survival.Functional.Tests;

/// <summary>An FsCheck property over the oracle's generators, with a fixed seed.</summary>
/// <remarks>SURVIVAL_LONG_RUN=50 runs 50 times as many samples from fresh seeds. A failure prints its seed, to be given as <c>Replay</c>.</remarks>
[AttributeUsage(AttributeTargets.Method)]
public sealed class TheoremAttribute : PropertyAttribute
{
    private const string Variable = "SURVIVAL_LONG_RUN";

    /// <param name="samples">How many samples an ordinary run tries.</param>
    /// <param name="generators">Further classes of generators.</param>
    public TheoremAttribute(int samples = 200, params Type[] generators)
    {
        Arbitrary = [typeof(SampleGenerators), .. generators];
        QuietOnSuccess = true;
        MaxTest = samples * (LongRun ?? 1);
        if (LongRun is null)
        {
            Replay = "1958,457";
        }
    }

    private static int? LongRun => Environment.GetEnvironmentVariable(Variable) switch
    {
        null or "" => null,
        var text when int.TryParse(text, CultureInfo.InvariantCulture, out var factor) && factor > 0 => factor,
        var text => throw new InvalidOperationException($"{Variable} is \"{text}\"; it must be a whole number above 0."),
    };
}
