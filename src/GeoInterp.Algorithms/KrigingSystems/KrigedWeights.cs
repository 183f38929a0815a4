namespace GeoInterp.Algorithms;

/// <summary>
/// The weights of a kriging, whose <paramref name="Samples"/> are indexes into <paramref name="Data"/>.
/// </summary>
internal sealed record KrigedWeights(KrigingData Data, int[] Samples, double[] Weights, double Multiplier)
    : SampleWeights(Samples, Weights, Multiplier)
{
    /// <summary>
    /// The covariance of the estimate with its own error. Simple kriging has one too, once its weights are changed.
    /// </summary>
    public double LagrangeTerm { get; init; }

    /// <summary>The weight of each collocated variable at the target itself.</summary>
    public double[] Collocated { get; init; } = [];

    /// <summary>This stratum's weight beside the others', where strata blend.</summary>
    public double Share { get; init; } = 1;

    /// <summary>The next stratum in the blend, if there is one.</summary>
    public KrigedWeights? Next { get; init; }
}
