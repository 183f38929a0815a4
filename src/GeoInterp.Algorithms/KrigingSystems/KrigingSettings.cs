namespace GeoInterp.Algorithms;

/// <summary>
/// One linear kriging: its covariance, its mean, its variables, its support and its window. It is the leaf of every
/// plan of the kriging family.
/// </summary>
internal sealed record KrigingSettings
{
    public VariogramModel Model { get; init; } = VariogramModel.Auto;

    public Window Window { get; init; } = new();

    /// <summary>The block that is estimated. Null for points.</summary>
    public Block? Block { get; init; }

    /// <summary>The known mean of simple kriging, where it is a constant.</summary>
    public double? Mean { get; init; }

    /// <summary>The known mean of simple kriging, where it varies.</summary>
    public Covariate? VaryingMean { get; init; }

    /// <summary>The degree of the polynomial that an unknown mean follows.</summary>
    public int Trend { get; init; }

    /// <summary>The external drifts that an unknown mean follows.</summary>
    public IReadOnlyList<Covariate> Drifts { get; init; } = [];

    public IReadOnlyList<Covariable> Covariables { get; init; } = [];

    public bool NonNegativeWeights { get; init; }

    /// <summary>The terms of the model that factorial kriging estimates. Null for the whole field.</summary>
    public Components? Components { get; init; }

    /// <summary>Whether a back-transform follows, which needs the Lagrange term of every estimate.</summary>
    public bool NeedsLagrangeTerm { get; init; }

    public bool IsSimple => Mean is not null || VaryingMean is not null;

    public bool HasDrift => Trend > 0 || Drifts.Count > 0;

    /// <summary>All that must be known at a target: the drifts or the mean, then the collocated variables.</summary>
    public IReadOnlyList<Covariate> Covariates =>
        [.. Drifts, .. Covariables.Select(one => one.Collocated).Prepend(VaryingMean).OfType<Covariate>()];

    /// <summary>Gives each covariable of simple co-kriging that has no mean that of its samples.</summary>
    public KrigingSettings WithCovariableMeans(Samples samples)
    {
        return IsSimple ? this with { Covariables = [.. Covariables.Select(WithMean)] } : this;

        Covariable WithMean(Covariable one) =>
            one.Mean is null && one.SamplesBeside(samples) is { } own
                ? one with
                {
                    Mean = Text.Round(own.Values.Average(), 7),
                }
                : one;
    }

    public void CheckSill(VariogramModel model) =>
        InputException.Unless(
            !IsSimple || model.HasSill,
            $"Simple kriging needs a model with a sill, and '{model}' has none. Give another {Setting.Model}, or use "
                + $"{Setting.Method} ordinary."
        );
}
