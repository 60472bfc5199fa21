using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Survival.Functional;

/// <summary>Arrays that are about to be overwritten whole.</summary>
/// <remarks>In a large fit, the first touch of each page of memory costs more than all the arithmetic.</remarks>
internal static class LargeArray
{
    private const int PageBytes = 1 << 12;
    private const int HugePageBytes = 1 << 21;
    private const int LinuxHugePageAdvice = 14;

    public static T[] Of<T>(int length)
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        if ((long)length * Unsafe.SizeOf<T>() >= 2 * HugePageBytes && !RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            AskForHugePages(array, (long)length * Unsafe.SizeOf<T>());
            TouchOnAllThreads(array);
        }

        return array;
    }

    // Only a hint: if it is refused, or the array has moved, nothing changes but the speed.
    private static void AskForHugePages(Array array, long bytes)
    {
        if (OperatingSystem.IsLinux())
        {
            var start = (long)Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
            var (first, last) = ((start + HugePageBytes - 1) & -HugePageBytes, (start + bytes) & -HugePageBytes);
            _ = Advise((nint)first, (nint)(last - first), LinuxHugePageAdvice);
        }
    }

    private static void TouchOnAllThreads<T>(T[] array)
    {
        var workers = Workers.All.For(array.Length);
        workers.Run(workers.Count, (_, part) =>
        {
            var items = Segment.Part(array.Length, part, workers.Count).Of(array);
            for (long index = 0; index < items.Length; index += Math.Max(1, PageBytes / Unsafe.SizeOf<T>()))
            {
                items[(int)index] = default!;
            }
        });
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint address, nint length, int advice);
}
