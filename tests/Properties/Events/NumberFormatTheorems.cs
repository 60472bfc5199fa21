using System.Globalization;
using FsCheck;

namespace Survival.Functional.Tests;

public class NumberFormatTheorems
{
    [Theorem(100)]
    public void A_number_reads_back_and_is_written_as_the_runtime_writes_it(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        for (var draw = 0; draw < 1000; draw++)
        {
            var size = Math.Pow(10, random.Next(-23, 18));
            double[] kinds = [random.NextDouble() * size, size, Math.ScaleB(random.Next(1, 4), random.Next(-75, 55)), random.Next(100_000) * size, random.Next(1, 1000) / (double)random.Next(1, 1000)];
            foreach (var number in kinds.SelectMany(kind => new[] { kind, -Math.BitIncrement(kind), Math.BitDecrement(kind) }))
            {
                // The runtime drops a needed digit of 2⁻²⁵, whose text then reads back as its neighbour.
                var (ours, runtimes) = (FullNumber.Append(new(), number).ToString(), number.ToString(CultureInfo.InvariantCulture));
                Assert.Equal(number, Samples.Number(ours));
                Assert.Equal(Samples.Number(runtimes) == number ? runtimes : ours, ours);
            }
        }
    }
}
