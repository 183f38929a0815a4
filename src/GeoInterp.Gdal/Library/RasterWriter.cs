using System.Diagnostics.CodeAnalysis;

namespace GeoInterp.Gdal;

/// <summary>
/// Writes rasters from memory, as float64 or, in a GeoPackage, as float32. A file is written in a hidden folder beside
/// its destination and then renamed, so a call that fails or is cancelled changes no file.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a parameter that is required.")]
public static class RasterWriter
{
    private const int TileSize = GeoTiffWriter.TileSize;

    /// <summary>Writes one band.</summary>
    /// <param name="path">The path of a .tif, .gpkg, .asc or .nc file.</param>
    /// <param name="raster">The cells.</param>
    /// <param name="overwrite">Whether an existing file is replaced, whole. By default it is refused.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The file exists, or its format cannot hold the raster.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing, or the disk failed.</exception>
    public static void Write(
        string path,
        Raster raster,
        bool overwrite = false,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(raster);
        Write(path, [raster], overwrite, progress, cancellationToken);
    }

    /// <summary>Writes several bands of one grid, such as realisations.</summary>
    /// <param name="path">The path of a .tif or .nc file.</param>
    /// <param name="bands">The cells of each band.</param>
    /// <param name="overwrite">Whether an existing file is replaced, whole. By default it is refused.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">The file exists, the grids differ, or the format cannot hold them.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing, or the disk failed.</exception>
    public static void Write(
        string path,
        IReadOnlyList<Raster> bands,
        bool overwrite = false,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(bands);
        InputException.Unless(
            bands.Count is >= 1 and <= ushort.MaxValue
                && bands.All(band => band is not null && band.Grid == bands[0].Grid),
            "Give from 1 to 65,535 bands, all on the same grid."
        );
        var format = RasterFormat.Of(path);
        var destination = Path.GetFullPath(path);
        var parent = Path.GetDirectoryName(destination);
        InputException.Unless(Directory.Exists(parent), $"The folder of '{path}' does not exist. Create it first.");
        RequireFree(destination, overwrite);

        var reporter = new ProgressReporter(progress);
        var folder = new DirectoryInfo(Path.Combine(parent, $".geointerp-{Path.GetRandomFileName()}"));
        try
        {
            folder.Create();
            var staged = Path.Combine(folder.FullName, Path.GetFileName(destination));
            WriteStaged(staged, format, bands, reporter, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();
            Commit(folder, destination, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new EnvironmentException($"Cannot write '{path}': {error.Message}", error);
        }
        finally
        {
            if (Directory.Exists(folder.FullName))
            {
                folder.Delete(recursive: true);
            }
        }

        reporter.Reach(1);
    }

    /// <summary>Writes a GeoTIFF, and converts it if another format is wanted.</summary>
    private static void WriteStaged(
        string path,
        RasterFormat format,
        IReadOnlyList<Raster> bands,
        ProgressReporter reporter,
        CancellationToken cancellation
    )
    {
        var layout = bands[0].Grid.ToLayout();
        var type = format == RasterFormat.GeoPackage ? CellType.Float32 : CellType.Float64;
        format.RequireHolds(layout, type, bands.Count);
        var tiled = format == RasterFormat.GeoTiff ? path : path + ".tiles";
        var name = Path.GetFileNameWithoutExtension(path);
        string[] names = bands.Count == 1 ? [name] : [.. bands.Select((_, band) => $"{name} {band + 1}")];
        using (var writer = GeoTiffWriter.Create(tiled, layout, type, names, new Dictionary<string, string>(), []))
        {
            var tile = new double[TileSize * TileSize];
            foreach (var (band, raster) in bands.Index())
            {
                for (var top = 0; top < layout.Height; top += TileSize)
                {
                    reporter.Reach((band + ((double)top / layout.Height)) / bands.Count);
                    for (var left = 0; left < layout.Width; left += TileSize)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        CopyTile(raster, left, top, tile);
                        writer.WriteBands(left / TileSize, top / TileSize, band, tile);
                    }
                }
            }

            writer.Complete();
        }

        if (tiled != path)
        {
            RasterConverter.Convert(tiled, path, format, []);
            File.Delete(tiled);
        }
    }

    private static void CopyTile(Raster raster, int left, int top, double[] tile)
    {
        var grid = raster.Grid;
        var width = Math.Min(TileSize, grid.Columns - left);
        for (var row = 0; row < Math.Min(TileSize, grid.Rows - top); row++)
        {
            Array.Copy(raster.Values, ((top + row) * grid.Columns) + left, tile, row * TileSize, width);
        }
    }

    /// <summary>Moves the file and its sidecars into place, and deletes those that described the old file.</summary>
    private static void Commit(DirectoryInfo folder, string destination, bool overwrite)
    {
        var moves = folder.GetFiles().ToDictionary(file => Path.GetFullPath($"../{file.Name}", folder.FullName));
        foreach (var (to, file) in moves)
        {
            RequireFree(to, overwrite);
            using var handle = File.OpenHandle(file.FullName, access: FileAccess.Write);
            RandomAccess.FlushToDisk(handle);
        }

        var stale = File.Exists(destination) ? Sidecars.Of(destination).Except(moves.Keys) : [];
        foreach (var (to, file) in moves)
        {
            file.MoveTo(to, overwrite);
        }

        foreach (var sidecar in stale)
        {
            File.Delete(sidecar);
        }
    }

    private static void RequireFree(string path, bool overwrite)
    {
        InputException.Unless(!Directory.Exists(path), $"'{path}' is a folder. Give a file's name.");
        InputException.Unless(overwrite || !File.Exists(path), $"'{path}' exists. Give overwrite: true to replace it.");
    }
}
