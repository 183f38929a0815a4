namespace GeoInterp.Jobs;

/// <summary>Some realisations at a random subset of the nodes, on the scale of the model that they follow.</summary>
internal sealed record SampledRealisations(string Label, VariogramModel Model, Samples[] Realisations);

/// <summary>Realisations along the first line, and the kriged estimates there, if there are samples.</summary>
internal sealed record Profile(double[] Distances, double[][] Realisations, double[]? Kriged);

/// <summary>What a report shows of a simulation. The first realisations are made again for it.</summary>
internal sealed record SimulationPreview(IReadOnlyList<SampledRealisations> Parts)
{
    private const int MappedRealisations = 3;
    private const int ComparedRealisations = 20;
    private const int ComparedNodes = 5000;

    public GridPreview? Realisations { get; private init; }

    public GridPreview? Summaries { get; private init; }

    public GridPreview? Kriged { get; private init; }

    /// <summary>The height or time that is shown. It is null in two dimensions.</summary>
    public double? Level { get; private init; }

    public Profile? Profile { get; private init; }

    public static SimulationPreview Of(SimulationRun run, PreparedGrid grid, double[][] summaries, Workers workers)
    {
        var levelIndex = grid.Levels?.Some(1)[0] ?? 0;
        var level = grid.Levels?.Values[levelIndex];
        var start = levelIndex * grid.Layout.Width * grid.Layout.Height;
        var (parts, first) = Realise(run, level, workers);
        var bands = (run.Simulation with { IsSummarised = false, Count = first.Length }).Bands;
        return new(parts)
        {
            Level = level,
            Realisations = Preview([.. bands.Take(first.Length)], first),
            Summaries = Preview(run.Simulation.SummaryBands, summaries),
            Kriged = Kriging(run) is { } surface
                ? GridPreview.Estimate(surface.Interpolant, grid.Layout, grid.Mask, workers, level)
                : null,
        };

        GridPreview Preview(IReadOnlyList<Band> bands, double[][] values) =>
            GridPreview.Of(grid.Layout, bands, (band, cell) =>
                run.Nodes.OfTarget[start + cell] is >= 0 and var node ? values[band][node] : double.NaN
            );
    }

    public static SimulationPreview Of(SimulationRun run, double[]? lineDistances, Workers workers)
    {
        var (parts, first) = Realise(run, null, workers);
        if (lineDistances is null)
        {
            return new(parts);
        }

        var places = Targets.Of(run.Nodes.Places);
        var kriged = run.Simulation.HasClasses ? null : Kriging(run)?.Interpolant.Predict(places, workers);
        var estimates = kriged is null ? null : AlongLine(kriged.Estimates);
        return new(parts) { Profile = new(lineDistances, Array.ConvertAll(first, AlongLine), estimates) };

        double[] AlongLine(double[] values) => run.ByTarget(values)[..lineDistances.Length];
    }

    /// <summary>The kriging that the realisations are shown beside. It is null if they are unconditional.</summary>
    private static Surface? Kriging(SimulationRun run)
    {
        if (run is not { IsConditional: true, Fitted.Method: var method, Input.Samples: var samples })
        {
            return null;
        }

        var neighbours = samples.Count <= WindowChoice.FewSamples ? Window.All : 64;
        return new(samples, method with { Window = method.Window with { MaxNeighbours = neighbours } });
    }

    /// <summary>Makes the first realisations again, and samples them at the given level or the commonest.</summary>
    private static (SampledRealisations[] Parts, double[][] First) Realise(
        SimulationRun run,
        double? level,
        Workers workers
    )
    {
        var simulation = run.Simulation;
        var all = run.Nodes.Places;
        level ??= all.Z?.CountBy(z => z).MaxBy(pair => pair.Value).Key;
        int[] shown = [.. Enumerable.Range(0, all.Count).Where(node => all.Z?[node] == level)];
        var chosen = Array.ConvertAll(Seeded.Choose(Seeded.DefaultSeed, shown.Length, ComparedNodes), i => shown[i]);
        var first = new double[Math.Min(MappedRealisations, simulation.Count)][];
        var sampled = new Samples[Math.Min(ComparedRealisations, simulation.Count)];
        var places = all.Subset(chosen).Flattened();
        workers.ForEach(sampled.Length, run.Simulator.NewRealiser, (realise, i) =>
        {
            var values = new double[run.Nodes.Count];
            realise(i, values);
            sampled[i] = places.WithValues(Array.ConvertAll(chosen, node => values[node]));
            if (i < first.Length)
            {
                first[i] = values;
            }
        });
        var method = simulation.Method;
        if (method.Indicators is not { } indicators)
        {
            return ([Part("", method, method.Transformation.For(run.Input.Samples).Forward)], first);
        }

        var parts = simulation.Conditions.Select(
            (condition, i) => Part(indicators.Label(i), method.OfIndicator(i), value => condition.Holds(value) ? 1 : 0)
        );
        return ([.. parts], first);

        SampledRealisations Part(string label, Kriging kriging, Converter<double, double> scale) =>
            new(
                label,
                new(kriging.Model.Terms.Where(term => !term.IsError)),
                [.. sampled.Select(one => Residuals.Of(one.Map(scale, ofRepeats: false), kriging.Linear).Target)]
            );
    }
}
