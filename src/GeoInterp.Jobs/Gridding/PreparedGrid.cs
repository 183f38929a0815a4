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
    private const int PreviewedLevels = 6;

    /// <summary>The heights or times of its bands. Null for a flat map.</summary>
    public GridLevels? Levels { get; init; }

    public long CellCount => CellsOf(Layout, Levels);

    public RasterShape Shape => new(Method, Layout, Type, Levels, Request.OwnBands);

    public string Options =>
        OptionText.Join(
            Request.Grid.Like is null ? GridLayout.Options(Layout) : null,
            OptionText.Of(
                new()
                {
                    { Setting.Like, Request.Grid.Like },
                    { Setting.Mask, Request.Grid.Mask },
                    { Setting.MaskLayer, Request.Grid.MaskLayer },
                }
            ),
            Levels?.Options,
            OptionText.Option(Setting.Thickness, Request.Grid.Levels.Thickness)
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
        var lone = (request.Method as Kriging)?.Linear.Covariates.FirstOrDefault(covariate => covariate.Raster is null);
        InputException.Unless(
            lone is null,
            $"A grid needs '{lone?.Field}' at every cell, and that is no file. Give a raster of it, as "
                + $"{lone?.Field}=RASTER."
        );
    }

    /// <summary>Reads and lays out the grid of one field.</summary>
    public static PreparedGrid Of(GridRequest request, JobContext context) =>
        Of(new FieldsRequest<GridRequest>(request), context).Grids[0];

    /// <summary>Reads each field, and lays out one grid that holds them all.</summary>
    public static (Pipeline Pipeline, PreparedGrid[] Grids) Of(FieldsRequest<GridRequest> request, JobContext context)
    {
        var first = request.First;
        var template = first.Grid.Like is { } like ? Sources.ReadLayout(like, context) : null;
        var crs = template?.Crs ?? (first.Input.IsNone ? MaskPolygons.CrsOf(first.Grid, context) : null);
        var pipeline = Pipeline.Load(request, context, crs, first.Gates);
        if (first.BlockPoints is not null)
        {
            pipeline.Factors?.CheckMeans();
        }

        var grids = pipeline.Each((dataset, i) => Lay(request.Each[i], dataset, template, context));
        return (pipeline, request.IsSeveral ? CommonGrid.Of(grids, pipeline) : grids);
    }

    private static PreparedGrid Lay(GridRequest request, Dataset dataset, RasterLayout? template, JobContext context)
    {
        var grid = request.Grid;
        var input = dataset.Input;
        var polygons = grid.Mask is null
            ? null
            : context.WithRetry(() => MaskPolygons.Read(grid.Mask, grid.MaskLayer, input, context));
        var layout = template is not null
            ? GridLayout.Adopt(template, input.Crs)
            : GridLayout.Choose(grid, input, MaskPolygons.Cover(polygons, input.Samples));
        var mask = polygons is null ? null : new CellMask(polygons, layout);
        InputException.Unless(
            mask is not { IsEmpty: true },
            $"The mask holds the centre of no cell of the grid, {GridLayout.Options(layout)}. Check the mask's CRS, or "
                + "use smaller cells."
        );
        if (!input.IsNone)
        {
            context.Warn(GridChecks.Warnings(request, layout, input));
        }

        var levels = GridLevels.Of(grid.Levels, input, context);
        return new(
            request,
            input,
            ForCells(dataset.Method, request, layout, levels),
            layout,
            polygons,
            mask,
            GridChecks.ChooseType(request, input.Samples, context)
        )
        {
            Levels = levels,
        };
    }

    /// <summary>The method with the cells as its blocks, if those are asked for.</summary>
    public static Interpolator ForCells(
        Interpolator method,
        GridRequest request,
        RasterLayout layout,
        GridLevels? levels = null
    )
    {
        if (method is not Kriging kriging || request.BlockPoints is not { } points)
        {
            return method;
        }

        var thickness = levels is { Field.IsTime: false } ? request.Grid.Levels.Thickness ?? levels.Step : 0;
        InputException.Unless(
            thickness is not null,
            $"With {Setting.Level}, {Setting.Block} needs a {Setting.Thickness}."
        );
        return kriging with
        {
            Block = new()
            {
                Points = points,
                Width = layout.CellWidth,
                Height = layout.CellHeight,
                Thickness = thickness.Value,
            },
        };
    }

    public FittedMethod Fit(JobContext context, bool validate = false) =>
        FittedMethod.Of(
            Method,
            Input,
            context,
            CellCount,
            validate || Request.ForReport || Request.Gates.MaxRmse is not null
        );

    /// <summary>
    /// What its rasters say of themselves. A run of several fields gives their <paramref name="names"/>.
    /// </summary>
    public RasterHeader Header(string methodOptions, string? runId = null, IEnumerable<string>? names = null)
    {
        var metadata = new Dictionary<string, string>
        {
            ["GEOINTERP_VERSION"] = JobContext.Version,
            ["GEOINTERP_INPUT"] =
                Input.IsNone ? ""
                : names is null ? OptionText.Input(Request.Input with { Value = Input.Field })
                : FieldsText.Input(Request.Input, names),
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

    /// <summary>The result of a fit, with no cell counted yet.</summary>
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

    /// <summary>The result of a fit, with previews of a few levels where a report is to show them.</summary>
    public GridResult ResultWithSlices(FittedMethod fitted, Workers workers)
    {
        var shown =
            Request.ForReport && Levels is { } levels
                ? levels.Some(PreviewedLevels).Select(index => levels.Values[index])
                : [];
        return Result(fitted, null) with
        {
            Slices =
            [
                .. shown.Select(level =>
                    (level, GridPreview.Estimate(fitted.Surface.Interpolant, Layout, Mask, workers, level))
                ),
            ],
        };
    }

    public static EstimateAccount NewAccount(
        DataSpan data,
        RasterLayout layout,
        Interpolator method,
        GridLevels? levels = null
    ) => new(data, CellsOf(layout, levels), "cell", "outside the mask", method);

    /// <summary>Holds the finished cells against the gates, and warns of doubtful ones.</summary>
    public static void Conclude(GridRequest request, EstimateAccount cells, JobContext context)
    {
        request.Gates.Admit(cells);
        cells.Conclude($"{Setting.Extent} and the CRS", context);
    }

    private static long CellsOf(RasterLayout layout, GridLevels? levels) =>
        (long)layout.Width * layout.Height * (levels?.Count ?? 1);
}
