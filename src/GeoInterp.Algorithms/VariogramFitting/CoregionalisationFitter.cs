namespace GeoInterp.Algorithms;

/// <summary>
/// Fits a linear model of coregionalisation to the residuals of several variables. The likelihood needs no samples at
/// common places. Safe to use from several threads.
/// </summary>
internal sealed class CoregionalisationFitter
{
    /// <summary>What a parameter must gain in deviance.</summary>
    private const double Charge = 3;

    private readonly IReadOnlyList<Samples> _variables;
    private readonly TrendFit _design;
    private readonly FitSettings _settings;
    private readonly Workers _workers;
    private readonly double[] _variances;
    private readonly VecchiaOrdering _chain;

    /// <summary>Of the densest variable, which suggests where to start.</summary>
    private readonly ModelFitter _single;

    public CoregionalisationFitter(
        IReadOnlyList<Samples> variables,
        TrendFit design,
        FitSettings settings,
        Workers workers
    )
    {
        _variables = variables;
        _design = design;
        _settings = settings;
        _workers = workers;
        _variances = [.. variables.Select(samples => Moments.Of(samples.Values).Variance)];
        _chain = new VecchiaOrdering(design.Residuals, workers, exactCount: 150);
        _single = new ModelFitter(variables.MaxBy(samples => samples.Count)!, new(), workers);
    }

    public VariogramFit Fit(VariogramModel template) =>
        (template.IsAuto ? Choose() : TryFit(template))
        ?? throw new InputException(
            "No model of these variables could be solved: they may be copies of each other. Leave out a "
                + $"{Setting.Covariable}, or add a nugget to the model."
        );

    private static VariogramModel Template(params Term[] structures) => new([new Term(Family.Nugget), .. structures]);

    /// <summary>The best single shape, and then that shape nested and stretched, where the samples can tell.</summary>
    private VariogramFit? Choose()
    {
        Term[] singles =
        [
            new(Family.Exponential),
            new(Family.Spherical),
            new(Family.Matern) { Shape = 1.5 },
            new(Family.Matern) { Shape = 2.5 },
        ];
        var fits = _workers
            .Map(_settings.OfIndicator ? singles[..2] : singles, term => TryFit(Template(term)))
            .OfType<VariogramFit>()
            .ToArray();
        if (fits.Length == 0)
        {
            return null;
        }

        var overdispersion = Likelihood().Evaluate(fits[0].Model)?.Overdispersion(_design.Residuals.Count) ?? 1;
        var best = fits.MinBy(Score)!;
        // Beyond four variables, a second matrix takes minutes to fit.
        if (_variables.Min(samples => samples.Count) < 50 || _variables.Count > 4)
        {
            return best;
        }

        var leader = new Term(best.Model.Structures[0].Family) { Shape = best.Model.Structures[0].Shape };
        VariogramModel[] richer =
        [
            Template(leader.IsSmooth ? singles[0] : leader, leader),
            .. _variables[0].HasOneNorth && !Spacing.IsOnOneLine(_variables[0])
                ? [Template(leader with { Azimuth = double.NaN, Ratio = double.NaN })]
                : (VariogramModel[])[],
        ];
        return _workers.Map(richer, TryFit).OfType<VariogramFit>().Prepend(best).MinBy(Score);

        double Score(VariogramFit fit) =>
            ((Likelihood().Evaluate(fit.Model)?.Deviance ?? double.PositiveInfinity) / overdispersion)
            + (Charge * fit.FreeParameters)
            + (fit.Model.IsSmooth ? 2 * Charge : 0)
            + (fit.Converged ? 0 : 10 * Charge);
    }

    private VariogramFit? TryFit(VariogramModel template)
    {
        var space = new CoregionalisationSpace(template, _variances, _single.Scales);
        var count = _variables.Sum(samples => samples.Count);
        InputException.Unless(
            count > 2 * space.Count,
            $"'{template}' has {space.Count} open parameters for these variables, too many for "
                + $"{Text.Count(count, "sample")}. Give their values with {Setting.Model}, or leave out a "
                + $"{Setting.Covariable}."
        );
        ICriterion criterion =
            _settings.Method == FitMethod.Reml
                ? Likelihood()
                : new JointSquares(_variables, _variances, _settings, !template.IsIsotropic, _workers.Single);
        var start = _single.Start(new(template.Terms.Select(term => term.Scaled(double.NaN))));
        var scoring = new FisherScoring(space, criterion)
        {
            MaxIterations = _settings.MaxIterations,
            Tolerance = 5 * criterion.Tolerance,
        };
        var (point, deviance, converged) = scoring.CrossRidges(
            scoring.Minimise(space.Start(start, _single.Scales.Variance))
        );
        return double.IsFinite(deviance)
            ? new(space.Round(space.Decode(point)), _settings.Method, space.Count, converged)
            : null;
    }

    private RestrictedLikelihood Likelihood() =>
        RestrictedLikelihood.Of(_chain, _design, hasLocalMean: false, _workers.Cancellation);
}
