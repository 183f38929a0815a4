using System.Diagnostics;
using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>
/// The one way to open an input. It enters each in the run's <see cref="InputLog"/>, so that no output replaces it and
/// a refresh sees when it changes.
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
        context.Inputs.AddFiles([path]);
        return result;
    }

    /// <summary>
    /// Opens the layer that <paramref name="choose"/> picks. A refusal of the source or the layer starts with
    /// <paramref name="prefix"/>, if there is one.
    /// </summary>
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
            if (Refusals.Prefixed(prefix, () => Refusals.InRole(request.Role, () => choose(source))) is { } layer)
            {
                context.Inputs.AddLayer(request.Source, source.Files, layer.IsStoredIn);
                return new(source, layer, request.Role, context.Inputs);
            }
        }
        catch
        {
            source.Dispose();
            throw;
        }

        source.Dispose();
        return null;
    }

    /// <summary>Describes the layers that <paramref name="choose"/> picks, and gives none of their features.</summary>
    public static LayerSummary[] Summarise(
        string path,
        JobContext context,
        Func<VectorSource, IEnumerable<VectorLayer>> choose
    )
    {
        using var source = VectorSource.Open(path);
        context.Inputs.AddFiles(source.Files);
        return [.. choose(source).Select(layer => layer.Summarise())];
    }

    /// <summary>Opens a raster until the run ends. Its cells are read as they are needed.</summary>
    public static RasterCoverage OpenRaster(string path, Crs? crs, Resampling resampling, JobContext context)
    {
        var raster = context.Own(RasterCoverage.Open(path, crs, resampling));
        context.Inputs.AddRaster(raster.Files);
        return raster;
    }

    public static RasterBand ReadBand(string path, int band, JobContext context)
    {
        var raster = RasterBand.Read(path, band, context.Workers.Cancellation);
        context.Inputs.AddFiles(raster.Files);
        return raster;
    }

    /// <summary>Reads the extent, cells and CRS of a raster that serves as a template.</summary>
    public static RasterLayout ReadLayout(string path, JobContext context)
    {
        context.Inputs.AddFiles([path]);
        return RasterLayout.Read(path);
    }

    private static PointFormat? FormatOf(string source) =>
        PostgisConnection.IsConnectionString(source) ? null : Array.Find(PointFormats, format => format.Reads(source));

    private sealed record PointFormat(Func<string, bool> Reads, Func<SourceRequest, JobContext, PointSource> Open);
}
