namespace GeoInterp.Algorithms;

/// <summary>Restricted maximum likelihood, or weighted or ordinary least squares.</summary>
internal enum FitMethod
{
    Reml,
    Wls,
    Ols,
}

/// <summary>How the open parameters of a model are found. Least squares uses the lags, or the cloud.</summary>
internal sealed record FitSettings
{
    public FitMethod Method { get; init; }

    public LagSettings Lags { get; init; } = new();

    public bool OnCloud { get; init; }

    /// <summary>The most samples that are fitted, chosen at random. Indexing more would outlast the fit.</summary>
    public int MaxSamples { get; init; } = 1_000_000;

    /// <summary>Whether the values are indicators, which are rightly equal at near samples, and skewed.</summary>
    public bool OfIndicator { get; init; }

    /// <summary>Whether the values are transformed ones, which messages then say.</summary>
    public bool OfTransformed { get; init; }

    /// <summary>Whether the samples are a series, which lies on one line and has no trend or transform.</summary>
    public bool OfSeries { get; init; }

    /// <summary>Whether a model with no given coefficient is scaled to a sill of 1 as it is fitted.</summary>
    public bool HasUnitSill { get; init; }

    public int MaxIterations { get; init; } = 200;
}
