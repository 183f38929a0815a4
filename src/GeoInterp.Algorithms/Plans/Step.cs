namespace GeoInterp.Algorithms;

/// <summary>
/// One step of a plan. A leaf estimates from the samples; any other step wraps the next, and changes the values on
/// their way in or the results on their way out. A step is an immutable value that holds settings alone, so its fields
/// are its <see cref="CanonicalState"/>. <see cref="IEstimationMethod"/> explains the members that have no comment
/// here.
/// </summary>
internal abstract record Step : IEstimationMethod
{
    public abstract Window Window { get; init; }

    public virtual IReadOnlyList<Band> Bands => Band.Plain;

    public virtual IReadOnlyList<Covariate> Covariates => [];

    public virtual Block? Block => null;

    public virtual bool AveragesPoints => false;

    public virtual bool HasOwnDistribution => false;

    public virtual Indicators? Indicators => null;

    public virtual bool HasVariance => false;

    /// <summary>Whether an estimate is one weighted sum of samples, whose weights can be listed.</summary>
    public virtual bool HasWeights => false;

    /// <summary>Chooses from the samples what this step, and those inside it, leave open.</summary>
    public abstract FittedParameters Fit(Samples samples, FitContext context);

    public abstract Func<IEstimator> Bind(Interpolant interpolant);

    /// <summary>
    /// The searches that find every sample on which an estimate depends. Null, the default, means that any sample may
    /// count anywhere, as through a histogram or a mesh. That costs a refresh time, but never leaves a stale tile.
    /// </summary>
    public virtual IReadOnlyList<SampleSearch>? Reach(Samples samples) => null;
}
