namespace GeoInterp.Algorithms;

/// <summary>Targets that lie near each other, and their results. A run may reorder them. Per-thread scratch.</summary>
internal sealed class TargetBatch
{
    public const int Capacity = ISearch.MaxTargets;

    /// <summary>
    /// The length of a column, which has room beyond the last target as the search reads whole vectors.
    /// </summary>
    public const int PaddedCapacity = ISearch.PaddedTargets;

    public readonly int[] Ids = new int[Capacity];
    public readonly double[] X = new double[Capacity];
    public readonly double[] Y = new double[Capacity];
    public readonly double[] Z = new double[Capacity];
    public readonly double[][] Axes;
    public readonly double[][] Covariates;
    public readonly double[][] Bands;
    public readonly double[] Estimates;
    public readonly double[] Variances;

    /// <summary>The covariance of a kriging estimate with its own error, which is the Lagrange term.</summary>
    public readonly double[] Multipliers = new double[Capacity];
    public readonly Outcome[] Outcomes = new Outcome[Capacity];

    public TargetBatch(Space space, int covariates, int bands)
    {
        Axes = space.NewAxes(PaddedCapacity);
        Covariates = Columns(covariates);
        Bands = Columns(bands);
        Estimates = Bands[0];
        Variances = Bands[1];
    }

    public int Count { get; set; }

    /// <summary>What is known at the targets, by id.</summary>
    public Targets? Targets { get; set; }

    /// <summary>Where to put each target's weights, by id, when they are wanted.</summary>
    public SampleWeights?[]? SampleWeights { get; set; }

    /// <summary>The same for kriging alone, with no object for each target.</summary>
    public WeightRows? Weights { get; set; }

    /// <summary>Where to put how well each distribution that is not normal fits its measurement, by id.</summary>
    public DistributionScore[]? Scores { get; set; }

    public static double[][] Columns(int count, int length = Capacity)
    {
        var columns = new double[count][];
        for (var i = 0; i < count; i++)
        {
            columns[i] = new double[length];
        }

        return columns;
    }

    public void Add(int id, double x, double y, double z = 0)
    {
        Ids[Count] = id;
        X[Count] = x;
        Y[Count] = y;
        Z[Count] = z;
        Count++;
    }

    /// <summary>Gives a slot what another slot, of this batch or another, knows before it is located.</summary>
    public void CopyTarget(int slot, TargetBatch from, int target)
    {
        Ids[slot] = from.Ids[target];
        X[slot] = from.X[target];
        Y[slot] = from.Y[target];
        Z[slot] = from.Z[target];
        for (var column = 0; column < Covariates.Length; column++)
        {
            Covariates[column][slot] = from.Covariates[column][target];
        }
    }

    /// <summary>Stores an estimate that has no variance.</summary>
    public void Store(int target, double estimate) =>
        (Estimates[target], Variances[target], Outcomes[target]) = (estimate, double.NaN, Outcome.Estimated);

    public void LeaveEmpty(int target, Outcome reason)
    {
        Outcomes[target] = reason;
        foreach (var band in Bands)
        {
            band[target] = double.NaN;
        }
    }
}

/// <summary>Whether a measurement lies in its 95% interval, and the continuous ranked probability score.</summary>
internal readonly record struct DistributionScore(bool IsCovered, double Crps);
