using System.Runtime.CompilerServices;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Realisations of a grid, each written as a band when it is finished, or their summaries.</summary>
internal static class SimulateGridJob
{
    public static SimulateResult Run(GridRequest request, Simulation simulation, JobContext context)
    {
        Check(request, simulation);
        request = request with { OwnBands = simulation.Bands };
        using var rasters = new RasterSet(request, context);
        var grid = PreparedGrid.Of(request, context);
        var layout = grid.Layout;
        simulation = simulation with { Method = (Kriging)grid.Method };
        rasters.Check(new(grid.Method, layout, grid.Type, grid.Levels, simulation.Bands));
        CheckMemory(simulation, grid, context.Workers);

        var lattice = new Lattice(layout.Width, layout.Height, layout.CellWidth, layout.CellHeight);
        var centres = Centres(layout, grid.Mask, grid.Levels);
        var run = new SimulationRun(simulation, grid.Input, centres, lattice, "cell", "outside the mask", context);
        rasters.Open(grid.Header(run.Options));
        if (simulation is { IsSummarised: false, Method.Indicators.Categories: { } names })
        {
            rasters.NameCategories(names);
        }

        var density = new GroundDensity(grid.Input.Crs);
        var areas = Array.ConvertAll(run.Nodes.Places.Y, y => density.At(y) * layout.CellWidth * layout.CellHeight);
        var totals = new RegionTotals(run.Simulation, [new([.. Enumerable.Range(0, areas.Length)], areas)]);
        var summaries = run.Realise(
            (realisation, values) =>
            {
                totals.Take(realisation, values);
                if (!simulation.IsSummarised)
                {
                    Write(rasters, grid, realisation, values, run.Nodes);
                }
            },
            largest: grid.Type == CellType.Float32 ? float.MaxValue : double.MaxValue
        );
        var firstBand = simulation.IsSummarised ? 0 : simulation.Count;
        context.Workers.ForEach(summaries.Length, (_, i) =>
            Write(rasters, grid, firstBand + i, summaries[i], run.Nodes)
        );
        rasters.Complete();
        return new(run)
        {
            Layout = layout,
            GridOptions = grid.Options,
            GridTotals = grid.Levels is { Count: > 1 } ? null : totals,
            Levels = grid.Levels,
            Preview = request.ForReport ? SimulationPreview.Of(run, grid, summaries, context.Workers) : null,
        };
    }

    private static void Check(GridRequest request, Simulation simulation)
    {
        SimulationRules.Check(simulation, !request.Input.IsNone);
        PreparedGrid.Check(request);
        InputException.Unless(
            !simulation.HasClasses || !simulation.Outputs.Any,
            $"Classes have no quantiles or standard error. Those options apply to their areas, with {Setting.At} "
                + "POLYGONS."
        );
        InputException.Unless(
            simulation.IsSummarised || simulation.Count <= GridLevels.MostBands,
            $"A raster holds at most {Text.Count(GridLevels.MostBands)} bands. Give fewer {Setting.Realisations}, or "
                + $"{Setting.Summaries}."
        );
        InputException.Unless(
            !request.Storage.IsByPixel,
            $"Realisations are written one band at a time. Leave out {Setting.Co} INTERLEAVE=PIXEL."
        );
    }

    private static void CheckMemory(Simulation simulation, PreparedGrid grid, Workers workers)
    {
        var cells = (double)grid.Layout.Width * grid.Layout.Height;
        var depth = grid.Levels?.Count ?? 1;
        SimulationMemory.Check(simulation, cells * depth, (grid.Mask?.Count ?? cells) * depth, 0, workers, excess =>
            $"Give {Setting.CellSize} "
            + $"{Text.Exact(RoundNumbers.AtLeast(grid.Layout.CellWidth * Math.Sqrt(excess) * 1.05))}, or a smaller "
            + "area."
        );
    }

    /// <summary>Gives the centres of the cells, level by level. That of a masked cell is NaN.</summary>
    public static Targets Centres(RasterLayout layout, CellMask? mask, GridLevels? gridLevels)
    {
        var x = new double[layout.Width * layout.Height];
        var y = new double[layout.Width * layout.Height];
        var isKept = new bool[layout.Width];
        for (var row = 0; row < layout.Height; row++)
        {
            Array.Fill(isKept, true);
            mask?.Fill(row, 0, isKept);
            Array.Fill(y, layout.Top - ((row + 0.5) * layout.CellHeight), row * layout.Width, layout.Width);
            for (var column = 0; column < layout.Width; column++)
            {
                var east = layout.Left + ((column + 0.5) * layout.CellWidth);
                x[(row * layout.Width) + column] = isKept[column] ? east : double.NaN;
            }
        }

        return gridLevels is not { Values: var levels }
            ? new(x, y)
            : new(
                [.. levels.SelectMany(_ => x)],
                [.. levels.SelectMany(_ => y)],
                [.. levels.SelectMany(level => Enumerable.Repeat(level, x.Length))]
            );
    }

    /// <summary>Writes the nodes' values as one band for each level, on the calling thread.</summary>
    private static void Write(RasterSet rasters, PreparedGrid grid, int band, double[] values, Nodes nodes)
    {
        var cells = new double[Tiling.Cells];
        new TileDriver(grid.Layout, grid.Levels).Run(new(1), _ => tile =>
            {
                Fill(cells, tile, grid.Layout, values, nodes.OfTarget);
                rasters.WriteBand((band * (grid.Levels?.Count ?? 1)) + tile.LevelIndex, tile, cells);
            });
    }

    [MethodImpl(Lanes.Hot)]
    private static void Fill(double[] cells, RasterTile tile, RasterLayout layout, double[] values, int[] nodeOfCell)
    {
        var top = (tile.LevelIndex * layout.Height) + tile.Top;
        for (var row = 0; row < tile.Height; row++)
        {
            var nodes = nodeOfCell.AsSpan(((top + row) * layout.Width) + tile.Left, tile.Width);
            for (var column = 0; column < nodes.Length; column++)
            {
                cells[(row * Tiling.Size) + column] = nodes[column] < 0 ? double.NaN : values[nodes[column]];
            }
        }
    }
}
