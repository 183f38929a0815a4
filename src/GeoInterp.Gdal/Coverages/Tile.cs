using System.Runtime.CompilerServices;

namespace GeoInterp.Gdal;

/// <summary>
/// Cells on loan from a <see cref="TileCache"/>. It refills the arrays of old tiles, because gigabytes of them would
/// pile up between collections, so a reader asks afterwards whether what it read was still the tile's.
/// </summary>
internal sealed class Tile(long key, double[] cells)
{
    private volatile bool _isRetired;

    public long Key => key;

    public double[] Cells => cells;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasIntact()
    {
        Volatile.ReadBarrier();
        return !_isRetired;
    }

    /// <summary>Gives up the array, which may then be overwritten.</summary>
    public double[] Retire()
    {
        _isRetired = true;
        Interlocked.MemoryBarrier();
        return cells;
    }
}
