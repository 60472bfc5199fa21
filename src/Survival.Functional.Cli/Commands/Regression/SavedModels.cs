namespace Survival.Functional.Cli;

/// <summary>Opens the file that <c>--save</c> wrote.</summary>
internal static class SavedModels
{
    // Below the longest string, and far above a model of a million event times.
    private const long Largest = 1_000_000_000;

    public static Predictor Read(string path)
    {
        try
        {
            return !File.Exists(path) ? throw Refusal.Of($"There is no such file; give the saved model first, and then the data.")
                : new FileInfo(path).Length > Largest
                    ? throw Refusal.Of($"The file is larger than the limit of {Largest} bytes for a saved model.")
                : Predictor.FromJson(File.ReadAllText(path));
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException($"{path}: {refusal.Message}", refusal);
        }
    }
}
