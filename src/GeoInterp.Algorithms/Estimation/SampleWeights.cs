namespace GeoInterp.Algorithms;

/// <summary>The samples behind one estimate, their weights, and the Lagrange multiplier in variogram form.</summary>
internal sealed record SampleWeights(int[] Samples, double[] Weights, double Multiplier)
{
    /// <summary>In kriging, what <see cref="Samples"/> are indexes into.</summary>
    public KrigingData? Data { get; init; }

    /// <summary>
    /// As in <see cref="TargetBatch.Multipliers"/>. Simple kriging has one too, once its weights are changed.
    /// </summary>
    public double LagrangeTerm { get; init; }

    /// <summary>The weight of each collocated variable at the target itself.</summary>
    public double[] Collocated { get; init; } = [];

    /// <summary>Where strata blend, this one's weight beside the others'.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The next stratum in the blend.</summary>
    public SampleWeights? Next { get; init; }
}
