namespace GeoInterp.Algorithms;

/// <summary>
/// Chooses families, nesting and anisotropy. A candidate replaces a simpler one when its likelihood is clearly better
/// and its leave-one-out errors are not clearly worse. <paramref name="trial"/> has the drift to validate with.
/// </summary>
internal sealed class AutomaticModel(
    Samples samples,
    KrigingSettings trial,
    FitSettings fitting,
    ModelFitter fitter,
    Workers workers
)
{
    private const int SamplesPerParameter = 5;
    private const int ValidatedSamples = 3000;

    /// <summary>The steps of progress: the most candidates, and two more for the work that follows them.</summary>
    private const double Steps = 16;

    private static readonly Term[] AllSingles =
    [
        new(Family.Exponential),
        new(Family.Spherical),
        new(Family.Matern) { Shape = 1.5 },
        new(Family.Matern) { Shape = 2.5 },
        new(Family.Gaussian),
    ];

    /// <summary>The families to try. An indicator jumps, so its variogram cannot start flat.</summary>
    private readonly Term[] _singles = fitting.OfIndicator ? AllSingles[..2] : AllSingles;
    private readonly List<Candidate> _tried = [];
    private double _overdispersion = 1;
    private int _fitted;

    /// <summary>The chosen candidate, and all that were tried, best score first.</summary>
    public (Candidate Chosen, IReadOnlyList<Candidate> Tried) Choose()
    {
        if (samples.Space.Third == ThirdAxis.Time)
        {
            TrySpaceAndTime();
            return (Best(), [.. _tried.OrderBy(candidate => candidate.Score)]);
        }

        if (samples.Count < 3 * SamplesPerParameter)
        {
            // One parameter is all that so few samples can tell, and this model's estimates do not depend on it.
            Try([new VariogramModel([Term.Nugget(0), new Term(Family.Linear)])]);
            return (Best(), _tried);
        }

        var isotropic = workers.Map([Template(false), .. _singles.Select(term => Template(false, term))], TryFit);
        if (isotropic is [_, { } exponential, ..])
        {
            // An indicator's errors all lie along a few boundaries, and are far from independent.
            _overdispersion = fitter.Overdispersion(exponential.Model) * (fitting.OfIndicator ? 2 : 1);
        }

        Enter(isotropic);
        if (samples.Count >= 6 * SamplesPerParameter && samples.HasOneNorth && !Spacing.IsOnOneLine(samples))
        {
            Try([.. _singles.Select(term => Template(true, term))]);
        }

        if (samples.Count >= 10 * SamplesPerParameter && Best().Fit.Model.Structures is [var leader])
        {
            var isStretched = !leader.IsIsotropic;
            var again = new Term(leader.Family) { Shape = leader.Shape };
            VariogramModel[] richer =
            [
                Template(isStretched, new Term(Family.Matern)),
                Template(isStretched, again, again),
                Template(isStretched, leader.IsSmooth ? AllSingles[0] : AllSingles[2], again),
            ];
            Try(fitting.OfIndicator ? richer[1..2] : richer);
        }

        return (Best(), [.. _tried.OrderBy(candidate => candidate.Score)]);
    }

    /// <summary>Tries the three forms, and then the best of them with other shapes and with a direction.</summary>
    private void TrySpaceAndTime()
    {
        VariogramModel[] forms = [SpaceTime.Separable, SpaceTime.ProductSum, SpaceTime.SumMetric];
        var fits = workers.Map(forms[..(samples.Count < 10 * SamplesPerParameter ? 1 : 3)], TryFit);
        _overdispersion = fits[0] is { } first ? fitter.Overdispersion(first.Model) : 1;
        Enter(fits);
        var form = forms[Array.IndexOf(fits, Best().Fit)];
        List<VariogramModel> richer =
        [
            .. _singles[1..]
                .Take(2)
                .Select(shape => Changed(term => term with { Family = shape.Family, Shape = shape.Shape })),
        ];
        if (Sites.Count(samples) >= 6 * SamplesPerParameter && samples.HasOneNorth)
        {
            richer.Add(
                Changed(term =>
                    term.Domain == Domain.Time ? term : term with { Azimuth = Term.Open, Ratio = Term.Open }
                )
            );
        }

        Try([.. richer]);

        VariogramModel Changed(Func<Term, Term> change) =>
            new(form.Terms.Select(term => term.Family.HasRange ? change(term) : term));
    }

    private static VariogramModel Template(bool isStretched, params Term[] structures) =>
        new([
            new Term(Family.Nugget),
            .. structures.Select(term => isStretched ? term with { Azimuth = Term.Open, Ratio = Term.Open } : term),
        ]);

    private static double Smoothness(Term term) =>
        term.Family == Family.Gaussian ? 1
        : term.Family == Family.Matern ? Math.Sqrt(Math.Clamp((term.Shape - 0.5) / 3, 0, 1))
        : 0;

    /// <summary>What a model must gain in deviance before it is believed.</summary>
    private double Charge(VariogramFit fit)
    {
        // Two more parameters must gain 6, which chance gives once in twenty; more if samples are few, or very many.
        var count = samples.Count;
        var free = fit.FreeParameters;
        var each = Math.Clamp(Math.Log(count) / 2, 3, 5);
        var extra = Math.Max(0, free - 3) * each * count / Math.Max(1.0, count - (3 * free));

        // Heavy tails make detail doubtful, but are no reason to prefer a flat map to the simplest structure.
        var basic = Math.Min(free, 3) * each / _overdispersion;

        // Too smooth a model overshoots and is too sure of itself, and too stretched a one draws streaks.
        var smoothness = fit.Model.Structures.Select(Smoothness).DefaultIfEmpty().Min() * (2 + (150.0 / count));
        var stretch = fit.Model.Structures.Select(term => Math.Pow(Math.Log(term.Ratio), 2)).DefaultIfEmpty().Max();
        return basic + extra + smoothness + stretch;
    }

    private Candidate Best()
    {
        InputException.Unless(
            _tried.Count > 0,
            $"No model could be fitted to these samples. Give one with {Setting.Model}, or use {Setting.Method} idw."
        );
        return _tried
            .OrderBy(candidate => candidate.Fit.FreeParameters)
            .ThenBy(candidate => candidate.Score)
            .Aggregate(
                (best, next) =>
                    next.Score < best.Score && !next.Validation.IsClearlyWorseThan(best.Validation) ? next : best
            );
    }

    private VariogramFit? TryFit(VariogramModel template)
    {
        var fit = fitter.TryFit(template);
        workers.Progress?.Invoke(Interlocked.Increment(ref _fitted) / Steps);
        return fit;
    }

    private void Try(VariogramModel[] templates) => Enter(workers.Map(templates, TryFit));

    private void Enter(VariogramFit?[] fits) => _tried.AddRange(workers.Map(fits, Assess).OfType<Candidate>());

    private Candidate? Assess(VariogramFit? fit)
    {
        if (fit is not { Converged: true })
        {
            return null;
        }

        var kriging = trial with { Model = fit.Model, Window = WindowChoice.Plain(samples, fit.Model, new Window()) };
        var validation = CrossValidation.LeaveOneOut(
            samples,
            new LinearKrigingStep(kriging),
            workers.Single,
            ValidatedSamples
        );
        var deviance = fitter.Deviance(fit.Model);
        var score = (deviance / _overdispersion) + Charge(fit);
        return double.IsFinite(score) ? new Candidate(fit, deviance, score, validation) : null;
    }
}
