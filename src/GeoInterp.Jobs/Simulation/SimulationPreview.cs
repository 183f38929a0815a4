using GeoInterp.Algorithms;

namespace GeoInterp.Jobs;

/// <summary>A model, and what it describes in each of some realisations, at a random part of the nodes.</summary>
internal sealed record ModelledDraws(string Label, VariogramModel Model, Samples[] Draws);

/// <summary>Realisations along the first line, and the kriged estimates there, if there are samples.</summary>
internal sealed record Profile(double[] Distances, double[][] Realisations, double[]? Kriged);

/// <summary>What a report shows of a simulation. The first realisations are made again for it.</summary>
internal sealed record SimulationPreview(IReadOnlyList<ModelledDraws> Parts)
{
    private const int Drawn = 3;
    private const int Compared = 20;
    private const int ComparedNodes = 5000;

    public GridPreview? Realisations { get; private init; }

    public GridPreview? Summaries { get; private init; }

    public GridPreview? Kriged { get; private init; }

    /// <summary>With layers, the one that is shown.</summary>
    public double? Level { get; private init; }

    public Profile? Profile { get; private init; }

    public static SimulationPreview Of(SimulationRun run, PreparedGrid grid, double[][] summaries, Workers workers)
    {
        var layer = grid.Levels?.Some(1)[0] ?? 0;
        var level = grid.Levels?.Values[layer];
        var start = layer * grid.Layout.Width * grid.Layout.Height;
        var (exhibit, first) = Draw(run, level, workers);
        return exhibit with
        {
            Level = level,
            Realisations = Preview(
                [.. (run.Simulation with { IsSummarised = false, Count = first.Length }).Bands.Take(first.Length)],
                first
            ),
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

    public static SimulationPreview Of(SimulationRun run, Transect? transect, Workers workers)
    {
        var (exhibit, first) = Draw(run, null, workers);
        if (transect is null)
        {
            return exhibit;
        }

        var count = transect.Distances.Length;
        var places = run.Nodes.Places;
        var kriged = run.Simulation.HasClasses ? null : Kriging(run)?.Interpolant.Predict(Targets.Of(places), workers);
        return exhibit with
        {
            Profile = new(
                transect.Distances,
                [.. first.Select(values => run.ByTarget(values)[..count])],
                kriged is null ? null : run.ByTarget(kriged.Estimates)[..count]
            ),
        };
    }

    private static Surface? Kriging(SimulationRun run) =>
        run is { IsConditional: true, Fitted.Method: var method, Input.Samples: var samples }
            ? new(
                samples,
                method with
                {
                    Window = method.Window with
                    {
                        MaxNeighbours = samples.Count <= WindowChoice.FewSamples ? Window.All : 64,
                    },
                }
            )
            : null;

    /// <summary>With a third coordinate, the draws are those at one level: that given, or the commonest.</summary>
    private static (SimulationPreview Exhibit, double[][] First) Draw(SimulationRun run, double? level, Workers workers)
    {
        var simulation = run.Simulation;
        var all = run.Nodes.Places;
        level ??= all.Z?.CountBy(z => z).MaxBy(pair => pair.Value).Key;
        int[] shown = [.. Enumerable.Range(0, all.Count).Where(node => all.Z?[node] == level)];
        var chosen = Array.ConvertAll(Seeded.Choose(Seeded.DefaultSeed, shown.Length, ComparedNodes), i => shown[i]);
        var first = new double[Math.Min(Drawn, simulation.Count)][];
        var draws = new Samples[Math.Min(Compared, simulation.Count)];
        var places = all.Subset(chosen).Flattened();
        workers.ForEach(draws.Length, run.Simulator.NewRealiser, (realise, i) =>
        {
            var values = new double[run.Nodes.Count];
            realise(i, values);
            draws[i] = places.WithValues(Array.ConvertAll(chosen, node => values[node]));
            if (i < first.Length)
            {
                first[i] = values;
            }
        });
        if (simulation.Method.Indicators is { } indicators)
        {
            return (
                new([
                    .. simulation.Conditions.Select(
                        (one, i) =>
                            Part(indicators.Label(i), simulation.Method.OfIndicator(i), value =>
                                one.Holds(value) ? 1 : 0
                            )
                    ),
                ]),
                first
            );
        }

        return (
            new([Part("", simulation.Method, simulation.Method.Transformation.For(run.Input.Samples).Forward)]),
            first
        );

        ModelledDraws Part(string label, Kriging kriging, Converter<double, double> scale) =>
            new(
                label,
                new(kriging.Model.Terms.Where(term => !term.IsError)),
                [.. draws.Select(draw => Residuals.Of(draw.Map(scale, ofRepeats: false), kriging.Linear).Target)]
            );
    }
}
