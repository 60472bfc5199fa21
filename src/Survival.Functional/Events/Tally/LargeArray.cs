namespace Survival.Functional;

/// <summary>Arrays that are about to be overwritten whole.</summary>
internal static class LargeArray
{
    public static T[] Of<T>(int length) => GC.AllocateUninitializedArray<T>(length);
}
