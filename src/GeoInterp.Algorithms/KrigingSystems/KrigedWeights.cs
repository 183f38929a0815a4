namespace GeoInterp.Algorithms;

/// <summary>The weights of a kriging. Its samples are indexes into the list of <paramref name="Data"/>.</summary>
internal sealed record KrigedWeights(KrigingData Data, int[] Samples, double[] Weights, double Multiplier)
    : SampleWeights(Samples, Weights, Multiplier)
{
    /// <summary>The estimate's covariance with its error, which changed weights give simple kriging too.</summary>
    public double LagrangeTerm { get; init; }

    /// <summary>The weight of each collocated variable at the target itself.</summary>
    public double[] Collocated { get; init; } = [];

    /// <summary>This stratum's weight beside the others', where strata blend.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The next stratum in the blend, if there is one.</summary>
    public KrigedWeights? Next { get; init; }
}
