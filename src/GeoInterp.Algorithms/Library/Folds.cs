namespace GeoInterp.Algorithms;

/// <summary>Says which samples cross-validation leaves out together.</summary>
public sealed record Folds
{
    private readonly int? _count;
    private readonly double? _blockSize;
    private readonly int _seed;

    private Folds(int? count, double? blockSize, int seed)
    {
        _count = count;
        _blockSize = blockSize;
        _seed = seed;
    }

    /// <summary>Leaves out each sample alone. Among clustered samples, this flatters the map between them.</summary>
    public static Folds LeaveOneOut { get; } = new(null, null, 0);

    /// <summary>Deals the samples at random into folds of equal size.</summary>
    /// <param name="count">The number of folds, from 2 to the number of samples.</param>
    /// <param name="seed">One seed gives the same folds.</param>
    public static Folds Random(int count = 10, int seed = Seeded.DefaultSeed) => new(count, null, seed);

    /// <summary>Deals whole squares at random into folds, to measure the errors away from any sample.</summary>
    /// <param name="size">The side of a square, in the samples' unit of distance.</param>
    /// <param name="count">The number of folds, from 2 to the number of squares that hold samples.</param>
    /// <param name="seed">One seed gives the same folds.</param>
    /// <exception cref="InputException">The size is not above 0.</exception>
    public static Folds Blocks(double size, int count = 10, int seed = Seeded.DefaultSeed)
    {
        InputException.Unless(size > 0, "The size of the blocks must be above 0.");
        return new(count, size, seed);
    }

    /// <summary>The folds in words.</summary>
    public override string ToString() =>
        (_count, _blockSize) switch
        {
            (null, _) => "leave-one-out",
            (_, { } size) => $"{_count} folds of squares of {Text.Exact(size)} (seed {_seed})",
            _ => $"{_count} random folds (seed {_seed})",
        };

    /// <summary>The fold of each sample.</summary>
    internal int[] Of(Samples samples) =>
        (_count, _blockSize) switch
        {
            (null, _) => [.. Enumerable.Range(0, samples.Count)],
            ({ } count, { } size) => CrossValidation.BlockedFolds(samples, count, size, _seed),
            ({ } count, null) => CrossValidation.RandomFolds(samples, count, _seed),
        };
}
