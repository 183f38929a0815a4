namespace GeoInterp.Algorithms;

/// <summary>
/// A step around another. Unless it says otherwise, it needs what that needs and gives the same bands. It has no
/// weights, no indicators and no limit to its reach until it says so, as a wrong claim there would be a wrong result.
/// </summary>
internal abstract record WrappingStep(Step Inner) : Step
{
    public override Window Window
    {
        get => Inner.Window;
        init => Inner = Inner with { Window = value };
    }

    public override IReadOnlyList<Band> Bands => Inner.Bands;

    public override IReadOnlyList<Covariate> Covariates => Inner.Covariates;

    public override Block? Block => Inner.Block;

    public override bool AveragesPoints => Inner.AveragesPoints;

    public override bool HasOwnDistribution => Inner.HasOwnDistribution;

    public override bool HasVariance => Inner.HasVariance;

    public override FittedParameters Fit(Samples samples, FitContext context) => Inner.Fit(samples, context);
}
