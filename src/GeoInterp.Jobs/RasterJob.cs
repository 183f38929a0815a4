using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Maps the points of a file or a PostGIS database, as <c>geointerp grid</c> does. Each property is that command's
/// option of the same name, and has its default. Immutable, and needs GDAL.
/// </summary>
/// <param name="input">The path of a layer or a table, or a PostGIS connection.</param>
/// <param name="value">The field to map.</param>
public sealed class RasterJob(string input, string value)
{
    private readonly string _input = string.IsNullOrEmpty(input) ? throw Unnamed(nameof(input)) : input;
    private readonly string _value = string.IsNullOrEmpty(value) ? throw Unnamed(nameof(value)) : value;

    /// <summary>The layer, table or sheet, where there are several.</summary>
    public string? Layer { get; init; }

    /// <summary>An SQL condition that the features must meet. It is run as it is written.</summary>
    public string? Where { get; init; }

    /// <summary>A table's column of eastings or longitudes, where its name does not tell.</summary>
    public string? X { get; init; }

    /// <summary>A table's column of northings or latitudes.</summary>
    public string? Y { get; init; }

    /// <summary>Numbers that mark a missing value, such as −9999.</summary>
    public IReadOnlyList<double> Missing { get; init; } = [];

    /// <summary>The CRS that the input is in, such as EPSG:25832, where it states none or a wrong one.</summary>
    public string? InputCrs { get; init; }

    /// <summary>The CRS to work and write in. By default it is the input's.</summary>
    public string? Crs { get; init; }

    /// <summary>By default, ordinary kriging with a fitted model.</summary>
    public Interpolator Method { get; init; } = new Kriging();

    /// <summary>With kriging, the points along each side of a cell over which to estimate its average.</summary>
    public int? Block { get; init; }

    /// <summary>In the CRS's units. By default it is a round size that suits the samples.</summary>
    public double? CellSize { get; init; }

    /// <summary>The outer edges. By default they hold the samples or the mask.</summary>
    public (double MinX, double MinY, double MaxX, double MaxY)? Extent { get; init; }

    /// <summary>The path of a raster whose grid and CRS are copied.</summary>
    public string? Like { get; init; }

    /// <summary>The path of polygons outside which cells are nodata, or convex-hull or concave-hull.</summary>
    public string? Mask { get; init; }

    /// <summary>Whether existing outputs are replaced. By default they are refused.</summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// Writes the estimate on all cores and, for kriging, its variance beside it with <c>_variance</c> in its name.
    /// A call that fails or is cancelled changes no file.
    /// </summary>
    /// <param name="output">The path of a .tif, .gpkg, .asc or .nc file.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A setting or the data are wrong.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing, or the disk or the database failed.</exception>
    public RasterResult Write(
        string output,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(output);
        var request = Request(output);
        using var run = new LibraryRun(progress, cancellationToken, Overwrite);
        var result = GridJob.Run(new(request), run.Context).Each[0];
        cancellationToken.ThrowIfCancellationRequested();
        run.Context.Outputs.Commit();
        var fitted = result.Fitted.Surface;
        var samples = fitted.Samples.WithCrs(CrsText.Of(result.Input.Crs));
        var surface = new Surface(samples, fitted.Interpolator, fitted.Report);
        return new(surface, [.. run.Context.Outputs.Names], run.Warnings, run.Notes);
    }

    private static ArgumentException Unnamed(string parameter) => new($"Name the {parameter}.", parameter);

    private GridRequest Request(string output)
    {
        InputException.Unless(
            !PostgisConnection.IsConnectionString(output),
            "The output must be a file. To publish into PostGIS, use the command line."
        );
        InputException.Unless(
            Method is not Kriging { Block: not null },
            "A raster's blocks are its cells. Leave out Kriging.Block, and set the job's Block, as to 4."
        );
        InputException.Unless(
            Method is not Kriging kriging || kriging.Drifts.Count + kriging.Covariables.Count == 0,
            "A RasterJob reads one field, and no raster or samples for Drifts and Covariables. Give those to "
                + "Samples.With, and make the map with PredictGrid."
        );
        InputException.Unless(Block is null || Method is Kriging, "Block applies to kriging only.");
        var source = new SourceRequest(_input)
        {
            Layer = Layer,
            Where = Where,
            X = X,
            Y = Y,
            DeclaredCrs = InputCrs,
        };
        return new(new(source, _value) { MissingCodes = Missing, Crs = Crs }, Method, output)
        {
            Grid = new()
            {
                CellSize = CellSize,
                Extent = Extent is var (minX, minY, maxX, maxY) ? new BoundingBox(minX, minY, maxX, maxY) : null,
                Like = Like,
                Mask = Mask,
            },
            VarianceOutput = Method.HasVariance ? GridRequest.VariancePathFor(output) : null,
            BlockPoints = Block,
        };
    }
}
