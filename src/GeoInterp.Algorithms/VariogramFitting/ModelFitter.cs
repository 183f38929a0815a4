namespace GeoInterp.Algorithms;

/// <summary>Fits models to one variable, or to its residuals from a trend. Safe to use from several threads.</summary>
internal sealed class ModelFitter(Samples samples, FitSettings settings, Workers workers, TrendFit? trend = null)
{
    private const int Directions = 8;
    private const int MaxCloudPairs = 100_000;

    private readonly Lazy<VecchiaOrdering> _ordering = new(() => new VecchiaOrdering(samples, workers));
    private readonly Lazy<IReadOnlyList<LagPoint>> _pooledPoints = new(() => Points(samples, settings, workers));
    private readonly Lazy<IReadOnlyList<LagPoint>> _directedPoints = new(() =>
        Points(samples, settings, workers, true)
    );

    public DataScales Scales { get; } = DataScales.Of(samples);

    /// <summary>Minus twice the restricted log-likelihood, less a constant that is the same for every model.</summary>
    public double Deviance(VariogramModel model) => Likelihood().Evaluate(model)?.Deviance ?? double.PositiveInfinity;

    public double Overdispersion(VariogramModel model) =>
        Likelihood().Evaluate(model)?.Overdispersion(samples.Count) ?? 1;

    public static LagSettings InAllDirections(LagSettings lags) =>
        lags.Azimuths.Count >= 3
            ? lags
            : lags with
            {
                Azimuths = [.. Enumerable.Range(0, Directions).Select(turn => 180.0 * turn / Directions)],
                Tolerance = 90.0 / Directions,
                Bandwidth = null,
            };

    /// <summary>The best place to start a fit by likelihood.</summary>
    public VariogramModel Start(VariogramModel template)
    {
        var space = new ModelSpace(template, Scales);
        return space.Decode(new StartingPoints(space, Likelihood(), Scales).Find(1).First());
    }

    public VariogramFit Fit(VariogramModel template) =>
        TryFit(template)
        ?? throw new InputException(
            $"No values of its open parameters let '{template}' be solved for these samples: near samples make its "
                + "matrix singular. Add a nugget to the model."
        );

    public VariogramFit? TryFit(VariogramModel template)
    {
        var space = new ModelSpace(template, Scales, settings.HasUnitSill);
        ICriterion criterion = settings.Method == FitMethod.Reml ? Likelihood(space) : Squares(space);
        var scoring = new FisherScoring(space, criterion) { MaxIterations = settings.MaxIterations };
        var starts =
            settings.Method != FitMethod.Reml ? 4
            : samples.Count <= 2000 ? 2
            : 1;
        var best = new StartingPoints(space, criterion, Scales)
            .Find(starts)
            .Select(scoring.Minimise)
            .MinBy(run => run.Deviance);
        if (settings.Method == FitMethod.Reml)
        {
            best = scoring.CrossRidges(best);
        }

        if (double.IsPositiveInfinity(best.Deviance))
        {
            return null;
        }

        // A logarithm never reaches zero, so try that too. A smooth model needs what little nugget it has.
        var model = space.Decode(best.Point);
        if (Term.IsOpen(template.Nugget) && model.Structures.Count > 0 && !model.IsSmooth)
        {
            var bare = new VariogramModel(
                model.Terms.Select(term => term.IsNugget ? term with { Coefficient = 0 } : term)
            );
            if (criterion.Evaluate(bare)?.Deviance <= best.Deviance + criterion.Tolerance)
            {
                model = bare;
            }
        }

        return new VariogramFit(space.Round(model), settings.Method, space.Count, best.Converged);
    }

    private static IReadOnlyList<LagPoint> Points(
        Samples samples,
        FitSettings settings,
        Workers workers,
        bool byDirection = false
    )
    {
        var lags = settings.Lags;
        if (settings.OnCloud)
        {
            var pairs = VariogramCloud.Of(samples, lags).Pairs;
            var chosen = Seeded.Choose(lags.Seed, pairs.Count, MaxCloudPairs).Select(i => pairs[i]);
            return [.. chosen.Select(pair => new LagPoint(pair.Distance, 1, pair.Gamma, double.NaN, pair.Azimuth))];
        }

        return ExperimentalVariogram.Of(samples, byDirection ? InAllDirections(lags) : lags, workers).Points;
    }

    private RestrictedLikelihood Likelihood() =>
        RestrictedLikelihood.Of(_ordering.Value, trend, hasLocalMean: true, workers.Cancellation);

    private RestrictedLikelihood Likelihood(ModelSpace space) =>
        samples.Count > space.Count
            ? Likelihood()
            : throw new InputException(
                $"'{space.Template}' has {Text.Count(space.Count, "open parameter")}, too many for "
                    + $"{Text.Count(samples.Count, "sample")}. Give some of their values, or use a simpler model such "
                    + "as 'nugget(0) + linear'."
            );

    private LeastSquares Squares(ModelSpace space)
    {
        var points = (space.Template.IsIsotropic ? _pooledPoints : _directedPoints).Value;
        InputException.Unless(
            points.Count >= space.Count,
            $"Only {Text.Count(points.Count, "lag")} can be filled with pairs, too few to fit the {space.Count} open "
                + $"parameters of '{space.Template}'. Raise {Setting.Cutoff} or {Setting.Lags}, or use {Setting.Fit} "
                + "reml."
        );
        var error = samples.Errors?.Average() ?? 0;
        return new LeastSquares(
            [.. points.Select(point => point with { Gamma = point.Gamma - error })],
            settings.Method == FitMethod.Wls,
            stretch: Sites.Balance(samples)
        );
    }
}
