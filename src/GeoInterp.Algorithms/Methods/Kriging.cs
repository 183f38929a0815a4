namespace GeoInterp.Algorithms;

/// <summary>
/// Ordinary kriging; simple kriging when a <see cref="Mean"/> is given, and universal with a <see cref="Trend"/>. It
/// is exact at the samples, unless the model has an error term.
/// </summary>
public sealed record Kriging : Interpolator
{
    internal const int MaxTrend = 4;

    private readonly ValueList<Covariate> _drifts = new([]);
    private readonly ValueList<Covariable> _covariables = new([]);

    /// <summary>The variogram. By default it is chosen and fitted from the samples.</summary>
    public VariogramModel Model
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Model));
    } = VariogramModel.Auto;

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

    /// <summary>The power of a Box-Cox transform, from 0 to 2. By default it is fitted. Others ignore it.</summary>
    public double? Lambda { get; init; }

    /// <summary>
    /// The side of the cells that decluster the histogram of normal scores or ranks, or 0 for no declustering. By
    /// default it is chosen. Other transforms ignore it.
    /// </summary>
    public double? Decluster { get; init; }

    /// <summary>
    /// The names of the external drifts: quantities that the mean follows, and that are known everywhere.
    /// <c>Samples.With</c> gives each name its values. The list is copied.
    /// </summary>
    public IReadOnlyList<string> Drifts
    {
        get => new ValueList<string>(_drifts.Select(drift => drift.Key));
        init => _drifts = new(Names(value, nameof(Drifts)).Select(name => new Covariate(name, null)));
    }

    /// <summary>
    /// The names of the other variables of co-kriging, in the order of the model's coefficients. <c>Samples.With</c>
    /// gives each its own samples or, for collocated co-kriging, its values everywhere. With a <see cref="Mean"/>, the
    /// first fit takes each one's mean from its samples. The list is copied.
    /// </summary>
    public IReadOnlyList<string> Covariables
    {
        get => new ValueList<string>(_covariables.Select(covariable => covariable.Name));
        init => _covariables = new(Names(value, nameof(Covariables)).Select(name => new Covariable(name)));
    }

    /// <summary>The <see cref="Drifts"/>, each with the names of its field and its raster.</summary>
    internal IReadOnlyList<Covariate> ExternalDrifts
    {
        get => _drifts;
        init => _drifts = new(value);
    }

    /// <summary>The known mean of the field, where it varies from place to place.</summary>
    internal Covariate? VaryingMean { get; init; }

    /// <summary>The <see cref="Covariables"/>, each with its own settings.</summary>
    internal IReadOnlyList<Covariable> SecondaryVariables
    {
        get => _covariables;
        init => _covariables = new(value);
    }

    /// <summary>The zones that are kriged apart, if there are any.</summary>
    internal Stratification? Strata { get; init; }

    /// <summary>The classes whose probabilities are estimated in place of the values, in indicator kriging.</summary>
    internal Indicators? Indicators { get; init; }

    internal bool IsDisjunctive { get; init; }

    /// <summary>The terms of the model that are mapped, in factorial kriging.</summary>
    internal Components? Components { get; init; }

    /// <summary>Whether the Lagrange term is a third result, as the factors of transformed fields need.</summary>
    internal bool GivesLagrangeTerm { get; init; }

    internal DistributionOutputs Outputs { get; init; } = DistributionOutputs.None;

    internal FitSettings Fitting { get; init; } = new();

    internal override string Name =>
        this switch
        {
            { Indicators: not null } => "indicator",
            { IsDisjunctive: true } => "disjunctive",
            { Linear.IsSimple: true } => "simple",
            { Linear.HasDrift: true } => "universal",
            _ => "ordinary",
        };

    /// <summary>Whether it estimates the values themselves: it is not indicator, disjunctive or factorial.</summary>
    internal bool IsPlain => Indicators is null && !IsDisjunctive && Components is null;

    /// <summary>The model with those of the strata.</summary>
    internal ModelSet Models => Strata is null ? ModelSet.Of(Model) : new(Model, Strata.Models);

    internal bool HasErrorTerm =>
        (Indicators?.Models ?? []).Append(Models).SelectMany(set => set.All).Any(model => model.HasError);

    /// <summary>The linear kriging at its heart, on the scale of any transform.</summary>
    internal KrigingSettings Linear =>
        new()
        {
            Model = Model,
            Window = Window,
            Block = Block,
            Mean = Mean,
            VaryingMean = VaryingMean,
            Trend = Trend,
            Drifts = ExternalDrifts,
            Covariables = SecondaryVariables,
            NonNegativeWeights = NonNegativeWeights,
            Components = Components,
            NeedsLagrangeTerm = Transform != Transform.None || GivesLagrangeTerm,
        };

    /// <summary>
    /// The transform with those parameters that belong to it. Disjunctive kriging takes normal scores.
    /// </summary>
    internal Transformation Transformation
    {
        get
        {
            var plain = new Transformation(IsDisjunctive ? Transform.NormalScore : Transform)
            {
                OfRepeats = HasErrorTerm,
            };
            return plain switch
            {
                { Kind: Transform.BoxCox } => plain with { Lambda = Lambda },
                { UsesHistogram: true } => plain with { Decluster = Decluster, IsByStratum = Strata is not null },
                _ => plain,
            };
        }
    }

    internal override string ModelText =>
        Indicators is null ? $"{Models}" : ModelSet.Join([.. Indicators.Models.Select(set => $"{set}")]);

    internal override SettingList OwnSettings =>
        new()
        {
            { Setting.Threshold, Indicators?.Thresholds.Select(Text.Exact) ?? [] },
            { Setting.Categories, Indicators?.Categories is not null },
            { Setting.Mean, Mean },
            { Setting.Mean, VaryingMean?.Key },
            { Setting.Trend, Trend > 0 ? Trend : null },
            { Setting.Drift, ExternalDrifts.Select(drift => drift.Key) },
            Covariable.SettingsOf(SecondaryVariables),
            { Setting.Transform, Transform == Transform.None ? null : Text.Hyphenated(Transform) },
            { Setting.Lambda, Transformation.Lambda },
            {
                Setting.Decluster,
                Transformation.Decluster is { } size ? (size == 0 ? "none" : Text.Exact(size)) : null
            },
            Strata?.Settings ?? [],
            { Setting.NonNegativeWeights, NonNegativeWeights },
            { Components?.Setting ?? Setting.Component, Components?.Words(Model) ?? [] },
            { Setting.Block, Block?.Points },
        };

    /// <summary>The same with one model for each stratum, and one for the rest.</summary>
    internal Kriging With(ModelSet models)
    {
        InputException.Unless(
            models.OfStrata.Count == 0 || Strata is not null,
            $"{Setting.Model} names the stratum '{models.OfStrata.Keys.FirstOrDefault()}', and there are no "
                + $"{Setting.Strata}. A model is a sum of terms, such as nugget(18) + gaussian(psill=346, "
                + "range=1890)."
        );
        return this with
        {
            Model = models.Model,
            Strata = Strata is null ? null : Strata with { Models = models.OfStrata },
        };
    }

    /// <summary>The same with the parameters of its transform fitted, but not its model.</summary>
    internal Kriging WithTransformFitted(Samples samples)
    {
        var fitted = Transformation.Fit(samples);
        return this with { Lambda = fitted.Lambda, Decluster = fitted.Decluster };
    }

    /// <summary>The kriging that can be held against measurements: of points, and of the whole field.</summary>
    internal override Kriging ForValidation() =>
        this with
        {
            Block = null,
            Components = null,
            Outputs = DistributionOutputs.None,
        };

    /// <summary>The kriging of one of its indicators.</summary>
    internal Kriging OfIndicator(int indicator) =>
        With(Indicators?.ModelsOf(indicator) ?? Models) with
        {
            Indicators = null,
            Fitting = Fitting with { OfIndicator = true },
        };

    internal override Interpolator With(FittedParameters fitted)
    {
        var modelled = Indicators is null
            ? With(fitted.Models[0])
            : this with
            {
                Indicators = Indicators with { Models = fitted.Models },
            };
        return modelled with
        {
            Window = fitted.Window,
            Lambda = fitted.Lambda,
            Decluster = fitted.Decluster,
            SecondaryVariables = fitted.Covariables ?? SecondaryVariables,
        };
    }

    internal override void Check()
    {
        base.Check();
        KrigingRules.Check(this);
    }

    private protected override void Check(Samples samples)
    {
        base.Check(samples);
        KrigingRules.Check(this, samples);
    }

    private static IReadOnlyList<string> Names(IReadOnlyList<string> names, string property)
    {
        ArgumentNullException.ThrowIfNull(names, property);
        return names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < names.Count
            ? throw new ArgumentException("Give each name once, and none that is null or empty.", property)
            : names;
    }
}
