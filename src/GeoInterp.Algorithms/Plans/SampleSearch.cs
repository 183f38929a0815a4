namespace GeoInterp.Algorithms;

/// <summary>One search that a step makes for each target: a window over some samples.</summary>
/// <param name="Samples">The samples that it looks among.</param>
/// <param name="Window">Which of them it takes.</param>
/// <param name="Covariable">The key of the covariable whose samples these are. Null for the target variable.</param>
internal sealed record SampleSearch(Samples Samples, Window Window, string? Covariable = null)
{
    /// <summary>The stratum whose targets it serves. Null for all targets.</summary>
    public int? Zone { get; init; }

    /// <summary>How far beyond that stratum it serves.</summary>
    public double Blend { get; init; }
}
