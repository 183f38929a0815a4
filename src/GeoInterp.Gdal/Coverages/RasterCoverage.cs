using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

internal enum Resampling
{
    Bilinear,
    Nearest,
}

/// <summary>
/// The first band of a raster, read tile by tile as places ask for it. A place outside the raster, or in a cell with no
/// value, gives NaN. Scattered places are best given in one call, which reads each tile once and in the file's order.
/// </summary>
internal sealed class RasterCoverage : ICoverage, IDisposable
{
    private readonly RasterFile _file;
    private readonly Resampling _resampling;
    private readonly CellLocator _locator;
    private readonly TileCache _tiles;

    // A transform serves one thread at a time.
    private readonly ConcurrentQueue<CrsTransform> _idleTransforms = new();

    // Makes a transform to the raster's CRS; null if places are in that CRS already.
    private readonly Func<CrsTransform>? _newTransform;

    private RasterCoverage(RasterFile file, string path, Crs? workCrs, Resampling resampling)
    {
        _file = file;
        _resampling = resampling;
        _locator = new CellLocator(file, Crs ?? workCrs);
        _tiles = new TileCache(file, _locator.WrapsAround);
        Warnings = [.. Caveats(path, workCrs)];
        if (workCrs is null || Crs is not { } ownCrs || workCrs.IsSame(ownCrs))
        {
            return;
        }

        try
        {
            _newTransform = () => new CrsTransform(workCrs, ownCrs);
            _idleTransforms.Enqueue(_newTransform());
        }
        catch (InputException refusal)
        {
            throw new InputException(
                $"The raster '{path}' is in {Crs}, and there is no transformation to that from {workCrs}. Give it its "
                    + "true CRS with gdal_translate -a_srs.",
                refusal
            );
        }
    }

    public Crs? Crs => _file.Crs;

    /// <summary>The files that the raster is stored in.</summary>
    public IReadOnlyList<string> Files => _file.Files;

    public IReadOnlyList<string> Warnings { get; }

    public static RasterCoverage Open(string path, Crs? workCrs, Resampling resampling)
    {
        var file = new RasterFile(path);
        try
        {
            return new RasterCoverage(file, path, workCrs, resampling);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Whether a path is a raster, and not missing, a table, a database or a file with points.</summary>
    public static bool IsRaster(string path) => RasterRecognition.IsRaster(path);

    public void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values)
    {
        if (_newTransform is null)
        {
            Sample(x, y, values);
            return;
        }

        var transform = _idleTransforms.TryDequeue(out var idle) ? idle : _newTransform();
        double[] moved = ArrayPool<double>.Shared.Rent(2 * x.Length);
        try
        {
            Span<double> ownX = moved.AsSpan(0, x.Length),
                ownY = moved.AsSpan(x.Length, x.Length);
            x.CopyTo(ownX);
            y.CopyTo(ownY);
            _ = transform.Transform(ownX, ownY);
            Sample(ownX, ownY, values);
        }
        finally
        {
            ArrayPool<double>.Shared.Return(moved);
            _idleTransforms.Enqueue(transform);
        }
    }

    public void Dispose()
    {
        while (_idleTransforms.TryDequeue(out var transform))
        {
            transform.Dispose();
        }

        _file.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(double difference, double weight, ref double sum, ref double weights)
    {
        if (!double.IsNaN(difference))
        {
            sum += weight * difference;
            weights += weight;
        }
    }

    private IEnumerable<string> Caveats(string path, Crs? workCrs)
    {
        if ((Crs is null) != (workCrs is null))
        {
            yield return $"Only one of the samples and the raster '{path}' has a CRS. Their coordinates are taken to "
                + "be alike.";
        }

        if (_file.BandCount - (_file.HasAlpha ? 1 : 0) > 1)
        {
            yield return $"The raster '{path}' has {_file.BandCount} bands, and the first is used. To use another, "
                + "take it out with gdal_translate -b.";
        }
    }

    /// <summary>Serves the places whose tiles are at hand, and then the rest in the order of their tiles.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Sample(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values)
    {
        List<long>? waitingKeys = null;
        List<int>? waiting = null;
        Tile? tile = null;
        long current = -1;
        for (int i = 0; i < x.Length; i++)
        {
            if (!_locator.TryLocate(x[i], y[i], out var place))
            {
                values[i] = double.NaN;
                continue;
            }

            long key = _tiles.KeyOf(place.Column, place.Row);
            if (key != current)
            {
                current = key;
                tile = _tiles.Find(key);
            }

            if (!TryValueAt(tile, place, out values[i]))
            {
                (waitingKeys ??= []).Add(key);
                (waiting ??= []).Add(i);
            }
        }

        var keys = CollectionsMarshal.AsSpan(waitingKeys);
        var indexes = CollectionsMarshal.AsSpan(waiting);
        keys.Sort(indexes);
        for (int k = 0; k < keys.Length; k++)
        {
            _ = _locator.TryLocate(x[indexes[k]], y[indexes[k]], out var place);
            while (tile?.Key != keys[k] || !TryValueAt(tile, place, out values[indexes[k]]))
            {
                tile = _tiles.Load(keys[k]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryValueAt(Tile? tile, CellPlace place, out double value)
    {
        value = tile is null ? double.NaN : ValueAt(tile.Cells, place);
        return tile is not null && tile.WasIntact();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueAt(double[] tile, CellPlace place)
    {
        int cell = TileCache.IndexOf(place.Column, place.Row);
        double own = tile[cell];
        if (_resampling == Resampling.Nearest)
        {
            return own;
        }

        // Weighting differences from the place's own cell keeps a centre and a constant patch exact.
        int beside = double.IsNegative(place.Across) ? -1 : 1,
            below = double.IsNegative(place.Down) ? -TileCache.Stride : TileCache.Stride;
        double across = Math.Abs(place.Across),
            down = Math.Abs(place.Down),
            sum = 0,
            weights = (1 - across) * (1 - down);
        Add(tile[cell + beside] - own, across * (1 - down), ref sum, ref weights);
        Add(tile[cell + below] - own, (1 - across) * down, ref sum, ref weights);
        Add(tile[cell + below + beside] - own, across * down, ref sum, ref weights);
        return own + (sum / weights);
    }
}
