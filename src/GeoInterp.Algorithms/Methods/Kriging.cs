namespace GeoInterp.Algorithms;

/// <summary>
/// Ordinary kriging; simple kriging when a <see cref="Mean"/> is given, and universal with a <see cref="Trend"/>. It
/// is exact at the samples, unless the model has an error term.
/// </summary>
public sealed record Kriging : Interpolator
{
    internal const int MaxTrend = 4;

    /// <summary>The variogram. By default it is chosen and fitted from the samples.</summary>
    public VariogramModel Model { get; init; } = VariogramModel.Auto;

    /// <summary>The known mean of the field. By default it is unknown, and constant within a window.</summary>
    public double? Mean { get; init; }

    /// <summary>The degree of a polynomial that the mean follows within a window, up to 4. The default is 0.</summary>
    public int Trend { get; init; }

    /// <summary>The block to average over. By default a target is a point.</summary>
    public Block? Block { get; init; }

    /// <summary>
    /// The scale on which the values are kriged, which <see cref="Model"/> and <see cref="Mean"/> then describe.
    /// Results are in the data's units.
    /// </summary>
    public Transform Transform { get; init; }

    /// <summary>
    /// Sets negative weights to zero and scales the rest, so that no estimate leaves the data's range.
    /// </summary>
    public bool NonNegativeWeights { get; init; }

    /// <summary>The power of a Box-Cox transform. By default it is fitted.</summary>
    internal double? Lambda { get; init; }

    /// <summary>The side of the cells that decluster a histogram, or 0 for none. By default it is chosen.</summary>
    internal double? Decluster { get; init; }

    internal IReadOnlyList<Covariate> Drifts { get; init; } = [];

    internal Covariate? VaryingMean { get; init; }

    internal IReadOnlyList<Covariable> Covariables { get; init; } = [];

    internal Stratification? Strata { get; init; }

    /// <summary>The part of the field that is estimated, where that is not all of it.</summary>
    internal Components? Components { get; init; }

    internal DistributionOutputs Outputs { get; init; } = DistributionOutputs.None;

    internal FitSettings Fitting { get; init; } = new();

    /// <summary>Whether its values are transformed ones, whose way back needs the Lagrange term.</summary>
    internal bool IsLatent { get; init; }

    /// <summary>
    /// How many estimates will be asked for, at most, which bears on the window that can be afforded.
    /// </summary>
    internal long ExpectedTargets { get; init; } = 250_000;

    internal bool IsSimple => Mean is not null || VaryingMean is not null;

    internal IEnumerable<VariogramModel> AllModels => (Strata?.Models.Values ?? []).Prepend(Model);

    internal bool HasErrorTerm => AllModels.Any(model => model.HasError);

    internal bool HasDrift => Trend > 0 || Drifts.Count > 0;

    /// <summary>
    /// All that must be known at a target: the drifts or the mean, and then the collocated variables.
    /// </summary>
    internal IReadOnlyList<Covariate> Covariates =>
        [.. Drifts, .. Covariables.Select(one => one.Collocated).Prepend(VaryingMean).OfType<Covariate>()];

    internal override Kriging Core => this;

    internal override bool HasVariance => true;

    internal override bool HasWeights => Strata is null && (Block is null || Transform == Transform.None);

    internal override bool HasOwnForecast => Transform != Transform.None;

    internal override IReadOnlyList<Band> Bands => Outputs.Bands(namesMean: Transform != Transform.None);

    /// <summary>The kriging of the transformed values.</summary>
    internal Kriging Latent =>
        this with
        {
            Transform = Transform.None,
            Outputs = DistributionOutputs.None,
            IsLatent = IsLatent || Transform != Transform.None,
        };

    internal override Interpolator WithCore(Func<Kriging, Kriging> change) => change(this);

    internal override void Check()
    {
        base.Check();
        Block?.Check();
        Fitting.Lags.Check();
        Outputs.Check();
        KrigingRules.Check(this);
    }

    internal override Kriging Settle(Samples samples, Workers workers, FitReport report)
    {
        KrigingRules.Check(this, samples);
        report.Warnings.AddRange(Exceedance.Warnings(Outputs.Thresholds, samples));
        return Transform != Transform.None ? Transforming.Settle(this, samples, workers, report)
            : Strata is not null ? Strata.Settle(this, samples, workers, report)
            : LinearKrigingFitter.Settle(this, samples, workers, report);
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        if (Transform != Transform.None || Outputs.Any)
        {
            return DistributionEstimator.Bind(this, surface);
        }

        if (Strata is not null)
        {
            return StratifiedEstimator.Bind(this, surface);
        }

        var data = new KrigingData(surface, this);
        return () => data.NewSolver(surface);
    }

    internal Kriging WithCovariableMeans(Samples samples) =>
        !IsSimple || Covariables.All(one => one.Mean is not null)
            ? this
            : this with
            {
                Covariables =
                [
                    .. Covariables.Select(one =>
                        one with
                        {
                            Mean = one.Mean ?? Text.Round(one.SamplesBeside(samples)!.Values.Average(), 7),
                        }
                    ),
                ],
            };

    internal void CheckSill(VariogramModel model) =>
        InputException.Unless(
            !IsSimple || model.HasSill,
            $"Simple kriging needs a model with a sill, and '{model}' has none. Give another {Setting.Model}, or use "
                + $"{Setting.Method} ordinary."
        );
}
