using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Adds realisations or their summaries to points, to steps along lines, or to polygons.</summary>
internal static class SimulateTableJob
{
    /// <summary>The most fields in a layer. A row of PostgreSQL holds about so many, and SQLite's twice that.</summary>
    private const int MostFields = 900;
    private const int MostShapefileFields = 200;

    public static SimulateResult Run(PredictRequest request, Simulation simulation, JobContext context)
    {
        SimulationRules.Check(simulation, !request.Input.IsNone);
        var output = new TableOutput(request.Output, located: true, context);
        var crs = request.Input.IsNone ? TargetSet.CrsOf(request, context) : null;
        var (input, methods) = Dataset.Load(request.Input, [request.Method], context, crs);
        output.Check(input.Crs);
        simulation = simulation with { Method = (Kriging)methods[0] };
        var targets = context.WithRetry(() => TargetSet.Read(request, input, output, context));
        var places = targets.For(methods[0], request.Input.MissingCodes);
        Check(request, simulation, targets, output, context.Workers);

        var (run, columns) = targets.Sizes is { } sizes
            ? OverPolygons(simulation, input, places, sizes, context)
            : AtPoints(simulation, input, places, context);
        targets.Write(AddedFields.Append(targets.Columns, columns, context));
        var preview = request.ForReport ? SimulationPreview.Of(run, targets.FirstLineDistances, context.Workers) : null;
        return new(run) { Preview = preview };
    }

    private static void Check(
        PredictRequest request,
        Simulation simulation,
        TargetSet targets,
        TableOutput output,
        Workers workers
    )
    {
        InputException.Unless(
            targets.Sizes is not null || !simulation.HasClasses || !simulation.Outputs.Any,
            "Classes have no quantiles or standard error. Those options apply to their areas in polygons."
        );
        InputException.Unless(
            targets.Sizes is not null || request.BlockPoints is null,
            $"{Setting.Block} is for polygons, and {targets.Place} holds none."
        );
        InputException.Unless(
            request.BlockPoints is null or (>= 1 and <= 200),
            $"{Setting.Block} must be from 1 to 200."
        );
        var rows = (double)targets.Places.X.Length;
        var quantities = targets.Sizes is null ? 1 : 1 + simulation.Conditions.Count;
        var isShapefile = request.Output.Path.EndsWith(".shp", StringComparison.OrdinalIgnoreCase);
        var most = isShapefile ? MostShapefileFields : MostFields;
        InputException.Unless(
            !output.HasGeometry || simulation.IsSummarised || (long)quantities * simulation.Count <= most,
            $"That format holds too few fields for {Text.Count(simulation.Count, "realisation")}. Give "
                + $"{Setting.Realisations} {most / quantities} or {Setting.Summaries}, or write a .csv file."
        );
        var kept = simulation.IsSummarised && targets.Sizes is null ? 0 : rows * quantities * simulation.Count;
        var other = targets.Sizes is null ? "" : $", or {Setting.Block} 8 for fewer points in each";
        SimulationMemory.Check(simulation, targets.Points, targets.Points, kept, workers, excess =>
            $"Give at most {Text.Count((long)Text.Round(0.9 * rows / excess, 2), "target")}{other}."
        );
    }

    private static (SimulationRun, FieldColumn[]) AtPoints(
        Simulation simulation,
        LoadedSamples input,
        Targets places,
        JobContext context
    )
    {
        var run = new SimulationRun(simulation, input, places, null, "target", "without a location", context);
        var kept = new double[simulation.IsSummarised ? 0 : simulation.Count][];
        var summaries = run.Realise(
            (realisation, values) =>
            {
                if (kept.Length > 0)
                {
                    kept[realisation] = run.ByTarget(values);
                }
            }
        );
        var names = simulation.Method.Indicators?.Categories;
        return (run, [.. simulation.Bands.Zip(kept.Concat(summaries.Select(run.ByTarget)), Column)]);

        FieldColumn Column(Band band, double[] values) =>
            names is not null && (band.Product == Product.Category || !simulation.IsSummarised)
                ? AddedFields.Categories(band.Column, values, names)
                : new NumberColumn(band.Column, values);
    }

    /// <summary>Simulates all polygons together. A polygon with any point that has no value is left empty.</summary>
    private static (SimulationRun, FieldColumn[]) OverPolygons(
        Simulation simulation,
        LoadedSamples input,
        Targets polygons,
        double[] sizes,
        JobContext context
    )
    {
        var covers = context.Workers.Map([.. Enumerable.Range(0, sizes.Length)], polygon =>
            polygons.Areas?.Invoke(polygon) ?? new Area([], [], [])
        );
        var points = new Targets([.. covers.SelectMany(cover => cover.X)], [.. covers.SelectMany(cover => cover.Y)])
        {
            Covariates = polygons.Covariates.ToDictionary(
                pair => pair.Key,
                pair => pair.Value.Zip(covers).SelectMany(own => own.Second.X.Select(_ => own.First)).ToArray()
            ),
        };
        var run = new SimulationRun(simulation, input, points, null, "polygon's point", "without a location", context);
        var regions = new NodeRegion?[sizes.Length];
        var first = 0;
        foreach (var (polygon, cover) in covers.Index())
        {
            var nodes = run.Nodes.OfTarget[first..(first + cover.X.Length)];
            first += nodes.Length;
            if (nodes.Length > 0 && !nodes.Contains(-1))
            {
                regions[polygon] = new(nodes, Array.ConvertAll(cover.Shares, share => share * sizes[polygon]));
            }
        }

        var empty = regions.Count(region => region is null);
        if (empty > 0)
        {
            context.Warn(
                $"Left {Text.Count(empty, "polygon")} empty, with no area, or partly beyond {Setting.MaxGap} or where "
                    + "a drift or mean has no value."
            );
        }

        var totals = new RegionTotals(run.Simulation, regions);
        run.Realise(totals.Take, summarises: false);
        var columns = totals.Quantities.SelectMany(quantity => Columns(quantity, run.Simulation, context.Workers));
        return (run, [new NumberColumn("area", sizes), .. columns]);
    }

    private static IEnumerable<FieldColumn> Columns(RegionQuantity quantity, Simulation simulation, Workers workers)
    {
        var (condition, totals) = quantity;
        var numbers = simulation with
        {
            Method = simulation.Method with { Indicators = null },
            Outputs = condition is null ? simulation.Outputs : simulation.Outputs with { Thresholds = [] },
        };
        var summaries = new EnsembleStatistics(numbers, totals[0].Length, long.MaxValue).Run(
            () => (realisation, values) => totals[realisation].CopyTo(values, 0),
            null,
            workers.Single
        );
        return numbers.Bands.Zip(simulation.IsSummarised ? summaries : [.. totals, .. summaries], (band, values) =>
            new NumberColumn(condition is null ? band.Column : $"area_{condition.Column}_{band.Column}", values)
        );
    }
}
