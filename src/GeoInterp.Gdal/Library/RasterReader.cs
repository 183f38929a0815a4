using System.Collections.Concurrent;

namespace GeoInterp.Gdal;

/// <summary>
/// A raster file of any format that GDAL reads. As a drift it is read tile by tile, so it need not fit in memory. Safe
/// to use from several threads.
/// </summary>
public sealed class RasterReader : IDisposable
{
    private readonly string _path;
    private readonly ConcurrentBag<RasterCoverage> _coverages = [];
    private volatile bool _isDisposed;

    private RasterReader(string path) => _path = path;

    /// <summary>Opens a file with one georeferenced raster.</summary>
    /// <exception cref="InputException">There is no such file, or it is not such a raster.</exception>
    /// <exception cref="EnvironmentException">GDAL is missing.</exception>
    public static RasterReader Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        using var check = new RasterFile(path);
        return new(Path.GetFullPath(path));
    }

    /// <summary>Reads where the cells lie, so that a map can have the same.</summary>
    /// <exception cref="InputException">The raster is rotated.</exception>
    public GridDefinition ReadGrid()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return new(RasterLayout.Read(_path));
    }

    /// <summary>Reads a whole band, north-up, with its scale and offset applied.</summary>
    /// <param name="band">The band's number, from 1.</param>
    /// <param name="progress">Hears the share that is done, rising to 1, on any thread.</param>
    /// <param name="cancellationToken">Ends the call with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">There is no such band, or the raster is rotated or too large.</exception>
    public Raster Read(int band = 1, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var grid = ReadGrid();
        var stored = RasterBand.Read(_path, band, cancellationToken);
        var isSouthUp = stored.Affine[5] > 0;
        var runsWest = stored.Affine[1] < 0;

        // Reversing all cells turns the rows upside down, and mirrors each.
        if (isSouthUp)
        {
            Array.Reverse(stored.Cells);
        }

        if (isSouthUp != runsWest)
        {
            for (var row = 0; row < grid.Rows; row++)
            {
                Array.Reverse(stored.Cells, row * grid.Columns, grid.Columns);
            }
        }

        progress?.Report(1);
        return new(grid, stored.Cells);
    }

    /// <summary>Closes the file. Samples and surfaces that have it as a drift or a covariable then fail.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        while (_coverages.TryTake(out var coverage))
        {
            coverage.Dispose();
        }
    }

    /// <summary>The first band at places of a CRS, and the reasons to doubt it.</summary>
    internal (ICoverage Coverage, IReadOnlyList<string> Warnings) CoverageIn(Crs? crs)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        var coverage = RasterCoverage.Open(_path, crs, Resampling.Bilinear);
        _coverages.Add(coverage);
        return (new WhileOpen(this, coverage), coverage.Warnings);
    }

    /// <summary>Fails at once when the reader is closed, where the tiles in memory would serve some places.</summary>
    private sealed class WhileOpen(RasterReader reader, ICoverage coverage) : ICoverage
    {
        public void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values)
        {
            if (reader._isDisposed)
            {
                throw new ObjectDisposedException(
                    nameof(RasterReader),
                    $"The raster '{reader._path}' is closed. Keep it open while its samples or surfaces are used."
                );
            }

            coverage.Read(x, y, values);
        }
    }
}
