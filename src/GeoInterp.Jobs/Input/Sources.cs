using System.Diagnostics;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>
/// The one way to open an input. Its files are protected, so that no output replaces them and a refresh sees when they
/// change. Features from a database have no file, so their digest goes into the run's <see cref="InputLog"/>.
/// </summary>
internal static class Sources
{
    /// <summary>The files of points that are read without GDAL. A new format is one more line.</summary>
    private static readonly PointFormat[] PointFormats =
    [
        new(Table.IsTable, (request, context) => new TableSource(request, context)),
    ];

    /// <summary>Whether GDAL reads the source, as layers of a GIS file or a database.</summary>
    public static bool IsLayer(string source) => FormatOf(source) is null;

    public static PointSource OpenPoints(SourceRequest request, JobContext context) =>
        FormatOf(request.Source) is { } format
            ? ReadFile(request.Source, context, () => format.Open(request, context))
            : new LayerSource(request, context);

    /// <summary>Reads a source that is one file, whose content is its digest.</summary>
    public static TResult ReadFile<TResult>(string path, JobContext context, Func<TResult> read)
    {
        var result = read();
        context.Outputs.Protect([path]);
        return result;
    }

    /// <summary>Opens the layer that is chosen. If it cannot, the refusal starts with the prefix, if any.</summary>
    public static InputLayer OpenLayer(
        SourceRequest request,
        JobContext context,
        Func<VectorSource, VectorLayer> choose,
        Setting? prefix = null
    ) => TryOpenLayer(request, context, choose, prefix) ?? throw new UnreachableException();

    /// <summary>As <see cref="OpenLayer"/>, but null if <paramref name="choose"/> picks no layer.</summary>
    public static InputLayer? TryOpenLayer(
        SourceRequest request,
        JobContext context,
        Func<VectorSource, VectorLayer?> choose,
        Setting? prefix = null
    )
    {
        var source = Refusals.Prefixed(prefix, () => VectorSource.Open(request.Source));
        try
        {
            InputException.Unless(
                request is { X: null, Y: null, Table: { Encoding: null, Separator: null } },
                $"'{source.Name}' is a GIS layer with its own geometry. {Setting.X.Of(request.Role)}, "
                    + $"{Setting.Y.Of(request.Role)}, {Setting.Encoding} and {Setting.Separator} apply to tables only."
            );
            if (Refusals.Prefixed(prefix, () => Refusals.InRole(request.Role, () => choose(source))) is not { } layer)
            {
                source.Dispose();
                return null;
            }

            context.Outputs.Protect(source.Files);
            context.Outputs.Protect(layer.IsStoredIn);
            context.Inputs.HasDatabase |= PostgisConnection.IsConnectionString(request.Source);
            return new(source, layer, request, context);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>Describes the layers that <paramref name="choose"/> picks, and gives none of their features.</summary>
    public static LayerSummary[] Summarise(string path, JobContext context, Func<VectorSource, VectorLayer[]> choose)
    {
        using var source = VectorSource.Open(path);
        context.Outputs.Protect(source.Files);
        return [.. choose(source).Select(layer => layer.Summarise())];
    }

    /// <summary>Opens a raster until the run ends. Its cells are read as they are needed.</summary>
    public static RasterCoverage OpenRaster(string path, Crs? crs, Resampling resampling, JobContext context)
    {
        var raster = RasterCoverage.Open(path, crs, resampling);
        context.Own(raster);
        context.Outputs.Protect(raster.Files);
        context.Inputs.Rasters.AddRange(raster.Files);
        return raster;
    }

    public static RasterBand ReadBand(string path, int band, JobContext context)
    {
        var raster = RasterBand.Read(path, band, context.Workers.Cancellation);
        context.Outputs.Protect(raster.Files);
        return raster;
    }

    /// <summary>Reads the extent, cells and CRS of a raster that serves as a template.</summary>
    public static RasterLayout ReadLayout(string path, JobContext context)
    {
        context.Outputs.Protect([path]);
        return RasterLayout.Read(path);
    }

    private static PointFormat? FormatOf(string source) =>
        PostgisConnection.IsConnectionString(source) ? null : Array.Find(PointFormats, format => format.Reads(source));

    private sealed record PointFormat(Func<string, bool> Reads, Func<SourceRequest, JobContext, PointSource> Open);
}
