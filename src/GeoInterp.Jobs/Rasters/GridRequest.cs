using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Which cells to estimate. What is left out follows from the samples.</summary>
internal sealed record GridSettings
{
    public double? CellSize { get; init; }

    public BoundingBox? Extent { get; init; }

    /// <summary>A raster whose grid and CRS are copied.</summary>
    public string? Like { get; init; }

    /// <summary>A source of polygons, or the name of a hull.</summary>
    public string? Mask { get; init; }

    public string? MaskLayer { get; init; }

    public LevelRequest Levels { get; init; } = new();
}

internal sealed record GridRequest(InputRequest Input, Interpolator Method, string Output) : IFieldRequest
{
    IReadOnlyList<Interpolator> IFieldRequest.Methods => [Method];

    public GridSettings Grid { get; init; } = new();

    /// <summary>Where the variance is written. Null for no variance raster.</summary>
    public string? VarianceOutput { get; init; }

    /// <summary>Points along each side of a cell, to estimate its average.</summary>
    public int? BlockPoints { get; init; }

    /// <summary>A table of each sample beside the surface at its place.</summary>
    public string? Residuals { get; init; }

    public RasterStorage Storage { get; init; } = new();

    /// <summary>Also keeps a preview and validates, for a report.</summary>
    public bool ForReport { get; init; }

    public QualityGates Gates { get; init; } = new();

    /// <summary>The table of the estimate. With one, <see cref="Output"/> is a PostGIS connection.</summary>
    public string? Table { get; init; }

    /// <summary>What is written, where that is not the method's own bands.</summary>
    public IReadOnlyList<Band>? OwnBands { get; init; }

    /// <summary>The kinds of result that get a raster.</summary>
    public Product[] Products =>
        [
            .. (OwnBands ?? Method.Bands)
                .Select(band => band.Product)
                .Distinct()
                .Where(product => product != Product.Variance || VarianceOutput is not null),
        ];

    public static string SuffixOf(Product product) =>
        product switch
        {
            Product.Estimate => "",
            Product.StandardError => "_standard_error",
            _ => $"_{product}".ToLowerInvariant(),
        };

    public static string VariancePathFor(string output) => Beside(output, Product.Variance);

    public string PathOf(Product product) =>
        product == Product.Variance && VarianceOutput is { } own ? own : Beside(Output, product);

    public RasterFormat FormatOf(Product product) =>
        Table is null ? RasterFormat.Of(PathOf(product), Storage.CloudOptimised) : RasterFormat.GeoTiff;

    private static string Beside(string output, Product product) =>
        Path.ChangeExtension(output, null) + SuffixOf(product) + Path.GetExtension(output);
}
