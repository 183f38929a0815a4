using System.Runtime.CompilerServices;

namespace GeoInterp.Jobs;

/// <summary>
/// A grid whose cells list the parts that reach them, in the order of their zones. Only a place in a cell that a
/// boundary crosses needs a test against edges. Immutable.
/// </summary>
internal sealed class ZoneGrid
{
    public const int AnyZone = -1;

    private const int Cells = 1 << 20;
    private const double MarginInCells = 1e-6;

    // Longitudes from -360° to 360° can spell one meridian three times.
    private const int MostTurns = 3;

    private readonly bool _isGlobe;
    private readonly BoundingBox _box;
    private readonly int _columns;
    private readonly int _rows;
    private readonly double _columnsPerUnit;
    private readonly double _rowsPerUnit;
    private readonly int[] _firstEntries;

    // Entry 0 ends a list.
    private readonly List<Entry> _entries = [default];

    /// <summary>There must be a part, and the parts must be in the order of their zones.</summary>
    public ZoneGrid(ZonePart[] parts, bool isGlobe)
    {
        _isGlobe = isGlobe;
        _box = Around(parts);
        _columns = (int)Math.Clamp(Math.Sqrt(Cells * _box.Width / _box.Height), 1, Cells);
        _rows = Cells / _columns;
        _columnsPerUnit = _columns / _box.Width;
        _rowsPerUnit = _rows / _box.Height;
        _firstEntries = new int[_columns * _rows];
        var isCrossed = new bool[_firstEntries.Length];
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            MarkBoundary(parts[i], isCrossed);
            Prepend(parts[i], isCrossed);
        }
    }

    public static BoundingBox Around(ZonePart[] parts) =>
        new(
            parts.Min(part => part.Box.MinX),
            parts.Min(part => part.Box.MinY),
            parts.Max(part => part.Box.MaxX),
            parts.Max(part => part.Box.MaxY)
        );

    /// <summary>The first zone that covers the place, or -1. Only <paramref name="wanted"/> counts, if given.</summary>
    [MethodImpl(Lanes.Hot)]
    public int Find(double x, double y, int wanted = AnyZone)
    {
        if (!_isGlobe)
        {
            return FindOnPlane(x, y, wanted);
        }

        // As an unsigned number, -1 comes after every zone.
        var first = uint.MaxValue;
        var turn = Math.Ceiling((_box.MinX - x) / 360);
        for (var i = 0; i < MostTurns && x + (360 * (turn + i)) <= _box.MaxX; i++)
        {
            first = Math.Min(first, (uint)FindOnPlane(x + (360 * (turn + i)), y, wanted));
        }

        return (int)first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindOnPlane(double x, double y, int wanted)
    {
        if (!(x >= _box.MinX && x <= _box.MaxX && y >= _box.MinY && y <= _box.MaxY))
        {
            return -1;
        }

        for (var next = _firstEntries[(RowOf(y) * _columns) + ColumnOf(x)]; next != 0; )
        {
            (var zone, var toTest, next) = _entries[next];
            if ((wanted == AnyZone || wanted == zone) && (toTest is null || toTest.Covers(x, y)))
            {
                return zone;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ColumnOf(double x) => Math.Clamp((int)((x - _box.MinX) * _columnsPerUnit), 0, _columns - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOf(double y) => Math.Clamp((int)((y - _box.MinY) * _rowsPerUnit), 0, _rows - 1);

    [MethodImpl(Lanes.Hot)]
    private void MarkBoundary(ZonePart part, bool[] isCrossed)
    {
        var margin = (4 * part.Rounding) + (MarginInCells / Math.Min(_columnsPerUnit, _rowsPerUnit));
        var firstColumn = ColumnOf(part.Box.MinX);
        var lastColumn = ColumnOf(part.Box.MaxX);
        foreach (var edge in Edge.AllOf(part.Shape))
        {
            var up = edge.Y1 - edge.Y0;
            var lastRow = RowOf(edge.Y1 + part.Rounding);
            for (var row = RowOf(edge.Y0 - part.Rounding); row <= lastRow; row++)
            {
                var bottom = _box.MinY + (row / _rowsPerUnit) - edge.Y0;
                var from = edge.At(up > 0 ? Math.Clamp((bottom - margin) / up, 0, 1) : 0).X;
                var to = edge.At(up > 0 ? Math.Clamp((bottom + (1 / _rowsPerUnit) + margin) / up, 0, 1) : 1).X;
                var left = Math.Max(firstColumn, ColumnOf(Math.Min(from, to) - margin));
                var right = Math.Min(lastColumn, ColumnOf(Math.Max(from, to) + margin));
                isCrossed.AsSpan((row * _columns) + left, right - left + 1).Fill(true);
            }
        }
    }

    /// <summary>Puts the part first in the lists of its cells, and clears the marks of its boundary.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Prepend(ZonePart part, bool[] isCrossed)
    {
        // Most cells have nothing else in their list, and share an entry.
        var crossedAlone = Add(new(part.Zone, part, 0));
        var insideAlone = Add(new(part.Zone, null, 0));
        for (int row = RowOf(part.Box.MinY), lastRow = RowOf(part.Box.MaxY); row <= lastRow; row++)
        {
            bool? isInside = null;
            for (int column = ColumnOf(part.Box.MinX), last = ColumnOf(part.Box.MaxX); column <= last; column++)
            {
                var cell = (row * _columns) + column;
                ref var first = ref _firstEntries[cell];
                if (isCrossed[cell])
                {
                    isCrossed[cell] = false;
                    isInside = null;
                    first = first == 0 ? crossedAlone : Add(new(part.Zone, part, first));
                }
                else if (isInside ??= CoversCentre(part, column, row))
                {
                    first = first == 0 ? insideAlone : Add(new(part.Zone, null, first));
                }
            }
        }
    }

    private bool CoversCentre(ZonePart part, int column, int row) =>
        part.Covers(_box.MinX + ((column + 0.5) / _columnsPerUnit), _box.MinY + ((row + 0.5) / _rowsPerUnit));

    private int Add(Entry entry)
    {
        _entries.Add(entry);
        return _entries.Count - 1;
    }

    /// <summary>A link of a cell's list. It has no part to test when the whole cell is in the zone.</summary>
    private readonly record struct Entry(int Zone, ZonePart? ToTest, int Next);
}
