using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>Zones that are each kriged from their own samples. The first three say where the zones come from.</summary>
internal sealed record Stratification(string Source, string? Layer = null, string? Field = null)
{
    public IZones? Zones { get; init; }

    /// <summary>How far a stratum's surface reaches beyond its boundary, fading as it goes.</summary>
    public double Blend { get; init; }

    /// <summary>Models by the stratum's name. The kriging's own serves the others.</summary>
    public IReadOnlyDictionary<string, VariogramModel> Models { get; init; } =
        ReadOnlyDictionary<string, VariogramModel>.Empty;

    public void Check() => InputException.Unless(Blend >= 0, $"{Setting.Blend} must be 0 or more.");

    /// <summary>Each stratum's samples and its linear kriging, or null where it has no samples.</summary>
    public (Samples Samples, Kriging Kriging)?[] Split(Kriging kriging, Samples samples)
    {
        var own = Divide(samples);
        var others = kriging.Covariables.Select(one => one.Samples is null ? null : Divide(one.Samples)).ToArray();
        return [.. own.Select((part, zone) => part is null ? ((Samples, Kriging)?)null : (part, Of(zone)))];

        Kriging Of(int zone) =>
            kriging with
            {
                Strata = null,
                Model = Models.GetValueOrDefault(Zones!.Names[zone], kriging.Model),
                Covariables = [.. kriging.Covariables.Select((one, i) => one with { Samples = others[i]?[zone] })],
            };
    }

    public Kriging Settle(Kriging kriging, Samples samples, Workers workers, FitReport report)
    {
        var names = Zones!.Names;
        InputException.Unless(
            Models.Keys.Except(names).ToArray() is var unknown && unknown.Length == 0,
            $"{Setting.Model} names {Text.List(unknown.Select(name => $"'{name}'"))}, but the strata are "
                + $"{Quote(names)}."
        );
        kriging = kriging.WithCovariableMeans(samples);
        var parts = Split(kriging, samples);
        var empty = names.Where((_, zone) => parts[zone] is null).ToArray();
        InputException.Unless(
            empty.Length < names.Count,
            $"No sample lies in any stratum. Check the CRS of {Setting.Strata}."
        );
        report.Warnings.AddRange(
            empty.Length == 0 ? [] : [$"No sample lies in the {Strata(empty)}, which will have no estimates."]
        );

        var zones = Enumerable.Range(0, names.Count).Where(zone => parts[zone] is not null).ToArray();
        var sparse = Array.FindAll(zones, zone =>
            !kriging.Model.IsComplete && !Models.ContainsKey(names[zone]) && IsSparse(parts[zone]!.Value)
        );
        var pooled = sparse.Length == 0 ? kriging.Model : Pool(kriging, samples, workers, report);
        report.Notes.AddRange(
            sparse.Length == 0
                ? []
                :
                [
                    $"The pooled model of all strata serves the {Strata([.. sparse.Select(zone => names[zone])])}, "
                        + $"with fewer than {ModelDiagnostics.ReliableCount} samples.",
                ]
        );

        // The largest stratum chooses the window, which all then share.
        var window = kriging.Window;
        var settled = new SortedDictionary<int, (Kriging Kriging, FitReport Findings)>();
        foreach (var zone in zones.OrderByDescending(zone => parts[zone]!.Value.Samples.Count))
        {
            var (own, part) = parts[zone]!.Value;
            var found = new FitReport();
            part = part with { Window = window, Model = sparse.Contains(zone) ? pooled : part.Model };
            settled[zone] = (SettleOne(names[zone], part, own, workers, found), found);
            window = settled[zone].Kriging.Window with { Ellipse = kriging.Window.Ellipse };
        }

        foreach (var (zone, part) in settled)
        {
            report.Adopt(part.Findings, $"stratum {names[zone]}");
        }

        var models = settled.Where(pair => !ReferenceEquals(pair.Value.Kriging.Model, pooled));
        return kriging with
        {
            Model = pooled,
            Window = window,
            Strata = this with
            {
                Models = models.ToDictionary(pair => names[pair.Key], pair => pair.Value.Kriging.Model),
            },
        };
    }

    private static Kriging SettleOne(string name, Kriging part, Samples samples, Workers workers, FitReport report)
    {
        try
        {
            return LinearKrigingFitter.Settle(part, samples, workers, report);
        }
        catch (InputException refusal)
        {
            throw new InputException($"Stratum {name}: {refusal.Diagnostic}", refusal);
        }
    }

    private static bool IsSparse((Samples Samples, Kriging Kriging) part) =>
        part
            .Kriging.Covariables.Select(one => one.SamplesBeside(part.Samples))
            .Prepend(part.Samples)
            .Any(one => !(one?.Count >= ModelDiagnostics.ReliableCount));

    private static string Quote(IReadOnlyList<string> names) =>
        Text.List([
            .. names.Take(8).Select(name => $"'{name}'"),
            .. names.Count > 8 ? (string[])[$"{Text.Count(names.Count - 8)} more"] : [],
        ]);

    private static string Strata(string[] names) => $"{(names.Length == 1 ? "stratum" : "strata")} {Quote(names)}";

    /// <summary>A model of all samples, each less the mean of its stratum.</summary>
    private VariogramModel Pool(Kriging kriging, Samples samples, Workers workers, FitReport report)
    {
        var within = kriging with
        {
            Strata = null,
            Covariables =
            [
                .. kriging.Covariables.Select(one => new Covariable(one.Name)
                {
                    Samples = Centre(one.SamplesBeside(samples)!),
                }),
            ],
        };
        var centred = Centre(samples);
        var found = new FitReport();
        foreach (var drift in kriging.Drifts.Append(kriging.VaryingMean).OfType<Covariate>())
        {
            centred = centred.WithCovariate(drift.Key, Centre(samples.Bare(samples.Covariates[drift.Key])).Values);
        }

        var model = ModelChoice.Complete(centred, within, workers, found);
        report.Adopt(found, "the pooled model");
        return model;
    }

    private Samples Centre(Samples samples)
    {
        var zones = Locate(samples);
        var means = samples
            .Values.Index()
            .GroupBy(row => zones[row.Index], row => row.Item)
            .ToDictionary(group => group.Key, group => Moments.Of([.. group]).Mean);
        return samples.WithValues([.. samples.Values.Select((value, i) => value - means[zones[i]])]);
    }

    private int[] Locate(Samples samples)
    {
        var zones = new int[samples.Count];
        Zones!.Locate(samples.X, samples.Y, zones);
        return zones;
    }

    public Samples?[] Divide(Samples samples)
    {
        var zones = Locate(samples);
        var parts = new Samples?[Zones!.Names.Count];
        foreach (var group in Enumerable.Range(0, samples.Count).Where(i => zones[i] >= 0).GroupBy(i => zones[i]))
        {
            parts[group.Key] = samples.Subset([.. group]);
        }

        return parts;
    }
}
