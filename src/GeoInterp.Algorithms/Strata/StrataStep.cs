namespace GeoInterp.Algorithms;

/// <summary>Kriges each of <see cref="SecondaryData.Strata"/> from its own samples, with its own model.</summary>
/// <param name="Blend">How far a stratum's surface reaches beyond its boundary, fading as it goes.</param>
/// <param name="Models">The models by the stratum's name. That of the kriging serves the others.</param>
/// <param name="Linear">The kriging within a stratum.</param>
internal sealed record StrataStep(
    double Blend,
    IReadOnlyDictionary<string, VariogramModel> Models,
    LinearKrigingStep Linear
) : Step
{
    public override Window Window
    {
        get => Linear.Window;
        init => Linear = Linear with { Window = value };
    }

    public override IReadOnlyList<Covariate> Covariates => Linear.Covariates;

    public override Block? Block => Linear.Block;

    public override bool HasVariance => true;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        var names = samples.Secondary.Strata.Names;
        var strata = Stratum.Divide(samples);
        CheckStrata(names, strata, context.Report);
        var kriging = Linear.Kriging.WithCovariableMeans(samples);
        var sparse = Array.FindAll(strata, stratum =>
            !kriging.Model.IsComplete && !Models.ContainsKey(stratum.Name) && IsSparse(stratum.Samples)
        );
        var shared = kriging.Model;
        if (sparse.Length > 0)
        {
            shared = PooledModel.Fit(samples, kriging, Linear.Fitting, context);
            context.Report.Notes.Add(
                $"The pooled model of all strata serves the {Named([.. sparse.Select(stratum => stratum.Name)])}, with "
                    + $"fewer than {ModelDiagnostics.ReliableCount} samples."
            );
        }

        // The largest stratum chooses the window, which all then share.
        var window = Window;
        var fits = new Dictionary<Stratum, (VariogramModel Model, FitReport Report)>();
        foreach (var stratum in strata.OrderByDescending(stratum => stratum.Samples.Count))
        {
            var model = Models.GetValueOrDefault(stratum.Name, sparse.Contains(stratum) ? shared : kriging.Model);
            var own = context.ForPart();
            var fitted = FitOne(stratum, kriging with { Model = model, Window = window }, own);
            fits[stratum] = (fitted.Model, own.Report);
            window = fitted.Window with { Ellipse = Window.Ellipse };
        }

        foreach (var stratum in strata)
        {
            context.Report.Adopt(fits[stratum].Report, $"stratum {stratum.Name}");
        }

        var models = strata
            .Where(stratum => !ReferenceEquals(fits[stratum].Model, shared))
            .ToDictionary(stratum => stratum.Name, stratum => fits[stratum].Model);
        return new(window) { Models = [new(shared, models)], Covariables = kriging.Covariables };
    }

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        var zones = interpolant.Samples.Secondary.Strata;
        var own = new Interpolant?[zones.Names.Count];
        var foreign = new Interpolant?[Blend > 0 ? own.Length : 0];
        foreach (var stratum in Stratum.Divide(interpolant.Samples))
        {
            // The whole has looked for gaps already.
            var kriging = KrigingOf(stratum) with { Window = Window with { MaxGap = null } };
            own[stratum.Zone] = interpolant.Part(stratum.Samples, kriging);
            if (Blend > 0)
            {
                // A sample that is left out is in its own stratum alone.
                foreign[stratum.Zone] = interpolant.LeavesOut ? new(stratum.Samples, kriging) : own[stratum.Zone];
            }
        }

        return () => new StratifiedEstimator(interpolant, zones, Blend, own, foreign);
    }

    public override IReadOnlyList<SampleSearch> Reach(Samples samples) =>
        [
            .. from stratum in Stratum.Divide(samples)
            from search in Linear.Reach(stratum.Samples)
            select search with
            {
                Zone = stratum.Zone,
                Blend = Blend,
            },
        ];

    private static string Named(string[] names) => $"{(names.Length == 1 ? "stratum" : "strata")} {Quote(names)}";

    private static string Quote(IReadOnlyList<string> names)
    {
        const int Shown = 8;
        var quoted = names.Take(Shown).Select(name => $"'{name}'");
        return Text.List(names.Count > Shown ? quoted.Append($"{Text.Count(names.Count - Shown)} more") : quoted);
    }

    private LinearKrigingStep KrigingOf(Stratum stratum) =>
        Models.TryGetValue(stratum.Name, out var model) ? new(Linear.Kriging with { Model = model }) : Linear;

    private FittedParameters FitOne(Stratum stratum, KrigingSettings kriging, FitContext context)
    {
        try
        {
            return (Linear with { Kriging = kriging }).Fit(stratum.Samples, context);
        }
        catch (InputException refusal)
        {
            throw new InputException($"Stratum {stratum.Name}: {refusal.Diagnostic}", refusal);
        }
    }

    /// <summary>Whether some variable has too few samples for a model of its own.</summary>
    private bool IsSparse(Samples samples) =>
        Linear
            .Kriging.Covariables.Select(one => one.SamplesBeside(samples))
            .Prepend(samples)
            .Any(one => one is null || one.Count < ModelDiagnostics.ReliableCount);

    private void CheckStrata(IReadOnlyList<string> names, Stratum[] strata, FitReport report)
    {
        var unknown = Models.Keys.Except(names).Select(name => $"'{name}'").ToArray();
        InputException.Unless(
            unknown.Length == 0,
            $"{Setting.Model} names {Text.List(unknown)}, but the strata are {Quote(names)}."
        );
        InputException.Unless(strata.Length > 0, $"No sample lies in any stratum. Check the CRS of {Setting.Strata}.");
        var empty = names.Except(strata.Select(stratum => stratum.Name)).ToArray();
        if (empty.Length > 0)
        {
            report.Warnings.Add($"No sample lies in the {Named(empty)}, which will have no estimates.");
        }
    }
}
