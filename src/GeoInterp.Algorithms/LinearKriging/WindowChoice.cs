namespace GeoInterp.Algorithms;

/// <summary>
/// Chooses a kriging window when its user gave no size: all samples where they are few, and otherwise the cheapest
/// that, by the model's own variance, loses almost nothing against the best.
/// </summary>
internal static class WindowChoice
{
    public const int FewSamples = 500;

    /// <summary>The most samples whose one system costs no more for a cell than the largest moving window.</summary>
    private const int AffordableSamples = 2000;

    /// <summary>
    /// The most work, in samples squared times targets, that is spent on a window of all samples: a few seconds. Such a
    /// window leaves no seams in the map.
    /// </summary>
    private const double AffordableWork = 6e11;

    /// <summary>The share of variance that a cheaper window may add. 2% of the variance is 1% of the error.</summary>
    private const double AcceptedLoss = 0.02;

    /// <summary>The largest smooth window, which with the neighbour at its edge still fits a lane.</summary>
    private const int MostFaded = 127;

    /// <summary>The most samples that are all taken where lines or clusters defeat a moving window.</summary>
    private const int MostForLines = 5000;

    private const int MostInTrial = 256;
    private const int ProbeCount = 400;

    /// <summary>
    /// The windows to try, in order of cost. Sectors reach across the gaps between clusters and survey lines.
    /// </summary>
    private static readonly (int Neighbours, int? Sectors)[] Choices =
    [
        (24, null),
        (40, null),
        (32, 8),
        (64, null),
        (64, 8),
        (128, null),
        (128, 16),
    ];

    /// <summary>A fair window that takes no time to choose.</summary>
    public static Window Plain(Samples samples, VariogramModel model, Window given)
    {
        var window =
            given.IsSized ? given
            : samples.Count <= FewSamples && given.Sectors is null ? given with { MaxNeighbours = Window.All }
            : (given with { Ellipse = given.Ellipse ?? EllipseOf(samples, model) }).OrNearest(32);
        return ThirdAxisStretch.For(model, samples, window, given.IsSized);
    }

    public static Window Best(Samples samples, KrigingSettings kriging, FitContext context)
    {
        var given = kriging.Window;
        var plain = Plain(samples, kriging.Model, kriging.Window);
        var count =
            samples.Count
            + kriging.Covariables.Sum(one =>
                (long)Math.Min(one.MaxNeighbours ?? Window.All, one.SamplesBeside(samples)?.Count ?? 0)
            );
        if (given.IsSized || count <= FewSamples)
        {
            return plain;
        }

        var canTakeAll = count <= AffordableSamples && given.Sectors is null;
        var all = Stretched(given with { MaxNeighbours = Window.All });
        if (canTakeAll && (double)count * count * context.ExpectedTargets <= AffordableWork)
        {
            return all;
        }

        var shaped = given with { Ellipse = given.Ellipse ?? EllipseOf(samples, kriging.Model) };
        var takesSectors = given.MinNeighbours == 1 && kriging.Covariables.All(one => one.MaxNeighbours is null);
        var windows = Choices
            .Prepend((Neighbours: kriging.Covariables.Count > 0 ? 16 : 24, Sectors: null))
            .Where(choice => takesSectors || choice.Sectors is null)
            .Where((choice, i) => i == 0 || choice.Neighbours * (1 + kriging.Covariables.Count) <= MostInTrial)
            .Select(choice => (shaped with { Sectors = given.Sectors ?? choice.Sectors }).OrNearest(choice.Neighbours))
            .Select(Stretched)
            .Concat(canTakeAll ? [all] : [])
            .Distinct()
            .ToArray();
        var probes = Targets.Among(samples, Probes.Between(samples, ProbeCount));

        // Built once here, as the trials would each build it at the same time.
        _ = new SampleIndex(samples, plain);
        var trials = context.Workers.Map(windows, Try);
        var widest = trials
            .OrderBy(trial => trial.Variances.Where(double.IsFinite).DefaultIfEmpty(double.MaxValue).Average())
            .First();
        var losses = Array.ConvertAll(trials, trial => Loss(trial, widest));
        var best = windows[Array.FindIndex(losses, loss => loss <= Math.Max(AcceptedLoss, losses.Min()))];

        // Only lines and clusters need so wide a window. There a drift swings, and a fade steps from one to the next.
        var mustReach = best != all && (best.Sectors is not null || best.MaxNeighbours > 64) && given.Sectors is null;
        if (mustReach && (kriging.HasDrift || given.Smooth) && count <= MostForLines)
        {
            return all;
        }

        if (mustReach && given.Smooth)
        {
            context.Report.Warnings.Add(
                "The samples lie in lines or clusters, and a smooth window sees only the nearest of them, so the map "
                    + $"will have steep steps between them. Give a {Setting.Radius} that reaches across the gaps."
            );
            return best with { MaxNeighbours = MostFaded, Sectors = null };
        }

        // The outer half of a smooth window has little weight.
        return given.Smooth && best.MaxNeighbours is < 128 and var size
            ? best with
            {
                MaxNeighbours = Math.Min(2 * size, MostFaded),
            }
            : best;

        Window Stretched(Window window) => ThirdAxisStretch.For(kriging.Model, samples, window, isGiven: false);

        Predictions Try(Window window)
        {
            var trial = kriging with
            {
                Window = window with { MaxGap = null, MinNeighbours = 1, Smooth = false },
                Block = null,
            };
            return new Interpolant(samples, new LinearKrigingStep(trial)).Predict(probes, context.Workers.Single);
        }
    }

    /// <summary>
    /// The share by which squared errors would grow. The mean variance is ruled by the gaps, and the geometric mean by
    /// the places among the samples; the change in the estimates also shows what the model does not expect.
    /// </summary>
    private static double Loss(Predictions trial, Predictions best)
    {
        var solved = Enumerable
            .Range(0, ProbeCount)
            .Where(i => trial.Variances[i] > 0 && best.Variances[i] > 0)
            .ToArray();
        if (solved.Length == 0)
        {
            return 0;
        }

        var added = solved.Average(i => trial.Variances[i] - best.Variances[i]);
        var moved = solved.Average(i => Math.Pow(trial.Estimates[i] - best.Estimates[i], 2));
        return Math.Max(
            Math.Max(added, moved / 2) / solved.Average(i => best.Variances[i]),
            solved.Average(i => Math.Log(trial.Variances[i] / best.Variances[i]))
        );
    }

    /// <summary>The anisotropy of the term that varies most between near samples, if it is marked.</summary>
    public static Ellipse? EllipseOf(Samples samples, VariogramModel model)
    {
        var near = samples.Diameter / Math.Sqrt(samples.Count);
        var main = model
            .Between(0, 0)
            .Structures.MaxBy(term => new VariogramModel([term]).Gamma([near, 0], [0, near]).Sum());
        return main is { IsZonal: false, Dip: 0, Plunge: 0, Ratio: < 0.8 } && samples.HasOneNorth
            ? new Ellipse(Math.Round(main.Azimuth), Text.Round(Math.Max(main.Ratio, 0.05), 2))
            : null;
    }
}
