namespace GeoInterp.Algorithms;

/// <summary>
/// Fits a linear model of coregionalisation to the residuals of several variables. The likelihood needs no samples at
/// common places. Safe to use from several threads.
/// </summary>
internal sealed class CoregionalisationFitter(
    IReadOnlyList<Samples> variables,
    TrendFit trend,
    FitSettings settings,
    Workers workers
)
{
    /// <summary>What a parameter must gain in deviance.</summary>
    private const double Penalty = 3;

    private readonly double[] _variances = [.. variables.Select(samples => Moments.Of(samples.Values).Variance)];
    private readonly VecchiaOrdering _ordering = new(trend.Residuals, workers, exactCount: 150);

    /// <summary>The fitter of the densest variable alone, which suggests where to start.</summary>
    private readonly ModelFitter _single = new(variables.OrderByDescending(one => one.Count).First(), new(), workers);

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
        var fits = FitAll((settings.OfIndicator ? singles[..2] : singles).Select(term => Template(term)));
        if (fits.Length == 0)
        {
            return null;
        }

        var overdispersion = Likelihood().Evaluate(fits[0].Model)?.Overdispersion(trend.Residuals.Count) ?? 1;
        var best = fits.OrderBy(Score).First();
        // Beyond four variables, a second matrix takes minutes to fit.
        if (variables.Min(samples => samples.Count) < 50 || variables.Count > 4)
        {
            return best;
        }

        var leader = new Term(best.Model.Structures[0].Family) { Shape = best.Model.Structures[0].Shape };
        List<VariogramModel> richer = [Template(leader.IsSmooth ? singles[0] : leader, leader)];
        if (variables[0].HasOneNorth && !Spacing.IsOnOneLine(variables[0]))
        {
            richer.Add(Template(leader with { Azimuth = Term.Open, Ratio = Term.Open }));
        }

        return FitAll(richer).Prepend(best).MinBy(Score);

        double Score(VariogramFit fit) =>
            ((Likelihood().Evaluate(fit.Model)?.Deviance ?? double.PositiveInfinity) / overdispersion)
            + (Penalty * fit.FreeParameters)
            + (fit.Model.IsSmooth ? 2 * Penalty : 0)
            + (fit.Converged ? 0 : 10 * Penalty);
    }

    private VariogramFit[] FitAll(IEnumerable<VariogramModel> templates) =>
        [.. workers.Map(templates.ToArray(), TryFit).OfType<VariogramFit>()];

    private VariogramFit? TryFit(VariogramModel template)
    {
        var space = new CoregionalisationSpace(template, _variances, _single.Scales);
        var count = variables.Sum(samples => samples.Count);
        InputException.Unless(
            count > 2 * space.Count,
            $"'{template}' has {space.Count} open parameters for these variables, too many for "
                + $"{Text.Count(count, "sample")}. Give their values with {Setting.Model}, or leave out a "
                + $"{Setting.Covariable}."
        );
        ICriterion criterion =
            settings.Method == FitMethod.Reml
                ? Likelihood()
                : new JointSquares(variables, _variances, settings, !template.IsIsotropic, workers.Single);
        var start = _single.Start(new(template.Terms.Select(term => term.Scaled(Term.Open))));
        var scoring = new FisherScoring(space, criterion)
        {
            MaxIterations = settings.MaxIterations,
            Tolerance = 5 * criterion.Tolerance,
        };
        var best = scoring.CrossRidges(scoring.Minimise(space.Start(start, _single.Scales.Variance)));
        return double.IsFinite(best.Deviance)
            ? new(space.Round(space.Decode(best.Point)), settings.Method, space.Count, best.Converged)
            : null;
    }

    private RestrictedLikelihood Likelihood() =>
        RestrictedLikelihood.Of(_ordering, trend, hasLocalMean: false, workers.Cancellation);
}
