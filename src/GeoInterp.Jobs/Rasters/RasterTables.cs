using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Claimed PostGIS raster tables. They are loaded from scratch GeoTIFFs at the commit, all or none.</summary>
internal sealed class RasterTables
{
    private readonly PostgisTable[] _tables;
    private readonly JobContext _context;

    public RasterTables(GridRequest request, JobContext context)
    {
        _tables = Of(request);
        _context = context;
        Array.ForEach(_tables, context.Outputs.Claim);
        var folder = context.Outputs.Scratch();
        Files = Array.ConvertAll(request.Products, product => Path.Combine(folder, $"{product}.tif"));
        context.Outputs.AtCommit(() =>
            PostgisRasters.Publish(
                [.. _tables.Zip(Files)],
                RunId,
                context.Outputs.Overwrite,
                message => context.Warn(message),
                context.Workers.Cancellation
            )
        );
    }

    public string[] Files { get; }

    /// <summary>By this, a commit whose answer was lost is recognised.</summary>
    public string RunId { get; set; } = Guid.NewGuid().ToString("N");

    /// <summary>The tables of a request, of which one that writes files has none.</summary>
    public static PostgisTable[] Of(GridRequest request) =>
        request.Table is null
            ? []
            : Array.ConvertAll(request.Products, product =>
                new PostgisTable(request.Output, request.Table).WithSuffix(GridRequest.SuffixOf(product))
            );

    public void Check(Crs? crs) =>
        _context.WithRetry(() =>
        {
            PostgisRasters.Check(_tables, crs, _context.Outputs.Overwrite);
            return crs;
        });
}
