using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A grid whose inputs are read and whose cells are laid out. Its method is not yet fitted.</summary>
internal sealed record PreparedGrid(
    GridRequest Request,
    LoadedSamples Input,
    Interpolator Method,
    RasterLayout Layout,
    IReadOnlyList<PolygonPart>? Polygons,
    CellMask? Mask,
    CellType Type
)
{
    private const int PreviewedLayers = 6;

    /// <summary>Null in two dimensions.</summary>
    public GridLevels? Levels { get; init; }

    public RasterShape Shape => new(Method, Layout, Type, Levels, Request.OwnBands);

    public string Options =>
        OptionText.Join(
            Request.Grid.Like is { } like ? OptionText.Command([$"{Setting.Like}", like]) : GridLayout.Options(Layout),
            Request.Grid.Mask is { } mask ? OptionText.Command([$"{Setting.Mask}", mask]) : null,
            Request.Grid.MaskLayer is { } layer ? OptionText.Command([$"{Setting.MaskLayer}", layer]) : null,
            Levels?.Options,
            Request.Grid.Levels.Thickness is { } thickness ? OptionText.Option("thickness", thickness) : null
        );

    /// <summary>Refuses what is wrong whatever the inputs.</summary>
    public static void Check(GridRequest request)
    {
        GridLayout.Check(request.Grid);
        InputException.Unless(
            !request.Input.IsNone || request.Grid is not { Extent: null, Like: null, Mask: null },
            $"With no INPUT, give the area with {Setting.Extent}, {Setting.Like} or {Setting.Mask}."
        );
        request.Method.Check();
        request.Gates.Check();
        var lone = request.Method.Core?.Covariates.FirstOrDefault(covariate => covariate.Raster is null);
        InputException.Unless(
            lone is null,
            $"A grid needs '{lone?.Field}' at every cell, and that is no file. Give a raster of it, as "
                + $"{lone?.Field}=RASTER."
        );
    }

    public static PreparedGrid Of(GridRequest request, JobContext context)
    {
        var grid = request.Grid;
        var template = grid.Like is null ? null : Sources.ReadLayout(grid.Like, context);
        var crs = template?.Crs ?? (request.Input.IsNone ? MaskPolygons.CrsOf(grid, context) : null);
        var (input, methods) = request.Gates.Admit(() =>
            MethodInputs.Load(request.Input, [request.Method], context, crs, crs)
        );
        var polygons = grid.Mask is null
            ? null
            : context.WithRetry(() => MaskPolygons.Read(grid.Mask, grid.MaskLayer, input, context));
        var layout = template is not null
            ? GridLayout.Adopt(template, input.Crs)
            : GridLayout.Choose(
                grid,
                input,
                polygons is null ? GridLayout.Around(input.Samples) : MaskPolygons.Around(polygons)
            );
        var mask = polygons is null ? null : new CellMask(polygons, layout);
        InputException.Unless(
            mask is not { IsEmpty: true },
            $"The mask holds the centre of no cell of the grid, {GridLayout.Options(layout)}. Check the mask's CRS, or "
                + "use smaller cells."
        );
        context.Warn(input.IsNone ? [] : GridChecks.Warnings(request, layout, input));
        var layers = GridLevels.Of(grid.Levels, input, context);
        return new(
            request,
            input,
            ForCells(methods[0], request, layout, layers),
            layout,
            polygons,
            mask,
            GridChecks.ChooseType(request, input.Samples, context)
        )
        {
            Levels = layers,
        };
    }

    /// <summary>The method with its blocks, and the number of its targets.</summary>
    public static Interpolator ForCells(
        Interpolator method,
        GridRequest request,
        RasterLayout layout,
        GridLevels? layers = null
    ) =>
        method.WithCore(kriging =>
            kriging with
            {
                Block = request.BlockPoints is { } points
                    ? new()
                    {
                        Points = points,
                        Width = layout.CellWidth,
                        Height = layout.CellHeight,
                        Thickness = layers is { Field.IsTime: false }
                            ? request.Grid.Levels.Thickness
                                ?? layers.Step
                                ?? throw new InputException(
                                    $"With {Setting.Level}, {Setting.Block} needs a {Setting.Thickness}."
                                )
                            : 0,
                    }
                    : null,
                ExpectedTargets = Math.Max(kriging.ExpectedTargets, CellsOf(layout, layers)),
            }
        );

    public FittedMethod Fit(JobContext context, bool validate = false) =>
        FittedMethod.Of(Method, Input, context, validate || Request.ForReport || Request.Gates.MaxRmse is not null);

    public RasterHeader Header(Interpolator settled, string? runId = null) => Header(OptionText.All(settled), runId);

    public RasterHeader Header(string methodOptions, string? runId = null)
    {
        var metadata = new Dictionary<string, string>
        {
            ["GEOINTERP_VERSION"] = JobContext.Version,
            ["GEOINTERP_INPUT"] = Input.IsNone ? "" : OptionText.Input(Request.Input with { Value = Input.Field }),
            ["GEOINTERP_OPTIONS"] = OptionText.Join(
                methodOptions,
                Options,
                Type == CellType.Float64 ? $"{Setting.Type} float64" : null
            ),
        };
        if (runId is not null)
        {
            metadata[RasterHeader.RunIdKey] = runId;
        }

        return new(Input.Field, metadata);
    }

    /// <summary>
    /// With no cell counted yet. A flat map's <paramref name="preview"/> is made only if it is shown.
    /// </summary>
    public GridResult Result(FittedMethod fitted, Func<GridPreview> preview, Workers workers) =>
        Result(fitted, Request.ForReport && Levels is null ? preview() : null) with
        {
            Slices =
            [
                .. from layer in Request.ForReport ? Levels?.Some(PreviewedLayers) ?? [] : []
                let level = Levels!.Values[layer]
                select (level, GridPreview.Estimate(fitted.Surface, Layout, Mask, workers, level)),
            ],
        };

    public GridResult Result(FittedMethod fitted, GridPreview? preview) =>
        new(
            Input,
            fitted,
            Layout,
            Options,
            NewAccount(DataSpan.Of(Input, fitted.Method), Layout, fitted.Method, Levels),
            preview
        )
        {
            Levels = Levels,
        };

    public static EstimateAccount NewAccount(
        DataSpan data,
        RasterLayout layout,
        Interpolator method,
        GridLevels? layers = null
    ) => new(data, CellsOf(layout, layers), "cell", "outside the mask", method);

    /// <summary>Holds the finished cells against the gates, and warns of doubtful ones.</summary>
    public static void Conclude(GridRequest request, EstimateAccount cells, JobContext context)
    {
        request.Gates.Admit(cells);
        cells.Conclude($"{Setting.Extent} and the CRS", context);
    }

    private static long CellsOf(RasterLayout layout, GridLevels? layers) =>
        (long)layout.Width * layout.Height * (layers?.Count ?? 1);
}
