using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Workbench.Json;

namespace GeoInterp.Workbench;

/// <summary>The views of a fitted method: its model, its map, its weights and its errors.</summary>
internal static class SurfaceViews
{
    private const int LongestSide = 1200;

    /// <summary>Sends the model and the window, after choosing all that the user left open.</summary>
    public static Answer Fit(ViewContext context)
    {
        var (grid, surface) = FitSurface(context);
        var model = (surface.Interpolator as Kriging)?.Model;
        var window = surface.Interpolator.Window;
        return new(
            new()
            {
                ["how"] = Phrases.Fit(surface.Report),
                ["nugget"] = model is { IsAuto: true } ? 0 : model?.Nugget,
                ["terms"] = List(model?.Structures ?? [], term => new JsonObject
                {
                    ["family"] = term.Family.Name,
                    ["sill"] = term.Coefficient,
                    ["range"] = term.Family.HasRange ? term.Range : null,
                    ["shape"] = term.Family.Shape is null ? null : term.Shape,
                    ["azimuth"] = term.Azimuth,
                    ["ratio"] = term.IsZonal ? 1e-6 : term.Ratio,
                }),
                ["neighbours"] = window.MaxNeighbours == Window.All ? null : window.MaxNeighbours,
                ["sectors"] = window.Sectors,
                ["searchAzimuth"] = window.Ellipse?.Azimuth,
                ["searchRatio"] = window.Ellipse?.Ratio,
                ["grid"] = Of(grid.Layout),
            }
        );
    }

    /// <summary>
    /// Estimates the part of the grid that is in view, in cells a whole number of its own wide. The columns are
    /// estimates and standard errors, row by row from the top left.
    /// </summary>
    public static Answer Map(ViewContext context)
    {
        var (grid, surface) = FitSurface(context);
        var view = InView(grid.Layout, context.Question);
        var estimates = new double[view.Width * view.Height];
        var errors = new double[view.Width * view.Height];
        new TileDriver(view).Estimate(surface.Interpolant, null, context.Job.Workers, (tile, cells) =>
        {
            for (var row = 0; row < tile.Height; row++)
            {
                var from = row * Tiling.Size;
                var to = ((tile.Top + row) * view.Width) + tile.Left;
                Array.Copy(cells.Estimates, from, estimates, to, tile.Width);
                for (var column = 0; column < tile.Width; column++)
                {
                    errors[to + column] = Math.Sqrt(cells.Variances[from + column]);
                }
            }
        });
        return new(new() { ["grid"] = Of(grid.Layout), ["view"] = Of(view) }, estimates, errors);
    }

    /// <summary>Sends the samples' weights at the centre of the cell that holds a place.</summary>
    public static Answer Weights(ViewContext context)
    {
        var (grid, surface) = FitSurface(context);
        var question = context.Question;
        var layout = grid.Layout;
        var size = grid.Layout.CellWidth;
        var x = layout.Left + ((Math.Floor((question.Number("x") - layout.Left) / size) + 0.5) * size);
        var y = layout.Top - ((Math.Floor((layout.Top - question.Number("y")) / size) + 0.5) * size);
        var found = surface.Predict([x], [y], context.Job.Workers, explain: surface.Plan.HasWeights);
        var weights = found.SampleWeights?[0];
        var neighbours = (weights?.Samples.Zip(weights.Weights) ?? []).OrderByDescending(one => Math.Abs(one.Second));
        return new(
            new()
            {
                ["x"] = x,
                ["y"] = y,
                ["hasWeights"] = surface.Plan.HasWeights,
                ["neighbours"] = List(neighbours, one =>
                {
                    var json = DataViews.Describe(grid.Input, one.First);
                    json["weight"] = one.Second;
                    return json;
                }),
            },
            [found.Estimates[0], Math.Sqrt(found.Variances[0])]
        );
    }

    /// <summary>Cross-validates. The columns are measurements and estimates, or a random subset of many.</summary>
    public static Answer Validation(ViewContext context)
    {
        var (grid, surface) = FitSurface(context);
        var validation = FittedMethod.Validate(grid.Input.Samples, surface.Interpolator, context.Job.Workers);
        int[] scored =
        [
            .. Enumerable.Range(0, validation.Estimates.Length).Where(i => !double.IsNaN(validation.Estimates[i])),
        ];
        InputException.Unless(scored.Length > 0, "No sample could be estimated from the others. Widen the window.");
        var json = context.Commands.Json(validation.Score());
        var hasVariance = surface.Interpolator.HasVariance;
        json["isStandardised"] = hasVariance;
        var errors = scored.Select(i => hasVariance ? validation.StandardisedError(i) : validation.Error(i));
        json["histogram"] = Bins([.. errors.Where(double.IsFinite)]);
        json["options"] = OptionText.All(surface.Interpolator);
        var drawn = Thinning.Thin(scored);
        var measured = Array.ConvertAll(drawn, i => validation.Measured.Values[i]);
        return new(json, measured, Array.ConvertAll(drawn, i => validation.Estimates[i]));
    }

    private static (PreparedGrid Grid, Surface Surface) FitSurface(ViewContext context)
    {
        var grid = context.Grid();
        return (grid, FittedMethod.Fit(grid.Method, grid.Input, context.Job, grid.CellCount));
    }

    private static RasterLayout InView(RasterLayout grid, Question question)
    {
        var north = question.Number("north");
        var south = question.Number("south");
        var (left, right) = Cells(question.Number("west") - grid.Left, question.Number("east") - grid.Left, grid.Width);
        var (top, bottom) = Cells(grid.Top - north, grid.Top - south, grid.Height);
        var side = Math.Clamp(question.Number("side"), 1, LongestSide);
        var stride = Math.Max(1, (int)Math.Ceiling(Math.Max(right - left, bottom - top) / side));
        left -= left % stride;
        top -= top % stride;
        return new(
            Math.Max(1, (right - left + stride - 1) / stride),
            Math.Max(1, (bottom - top + stride - 1) / stride),
            grid.Left + (left * grid.CellWidth),
            grid.Top - (top * grid.CellHeight),
            stride * grid.CellWidth,
            stride * grid.CellHeight,
            grid.Crs
        );

        (int First, int End) Cells(double from, double to, int count) =>
            (
                (int)Math.Clamp(Math.Floor(from / grid.CellWidth), 0, count - 1),
                (int)Math.Clamp(Math.Ceiling(to / grid.CellWidth), 1, count)
            );
    }

    private static JsonObject Of(RasterLayout layout) =>
        new()
        {
            ["left"] = layout.Left,
            ["top"] = layout.Top,
            ["cell"] = layout.CellWidth,
            ["width"] = layout.Width,
            ["height"] = layout.Height,
        };
}
