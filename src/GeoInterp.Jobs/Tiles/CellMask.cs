using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The cells whose centres lie in any of some polygons, as runs of columns along each row. Immutable.
/// </summary>
internal sealed class CellMask
{
    private readonly List<int>?[] _edges;

    /// <summary>
    /// A centre on a left or bottom edge is inside, so that polygons that touch share out their cells.
    /// </summary>
    public CellMask(IEnumerable<PolygonPart> parts, RasterLayout layout)
    {
        // Each polygon is scanned alone: overlapping ones must add up, where a hole must subtract.
        var runs = new List<(int Start, int End)>?[layout.Height];
        var crossings = new List<(int Row, int Column)>();
        double[] turns = layout.Crs is { IsGeographic: true } ? [-360, 0, 360] : [0];
        foreach (var (part, turn) in parts.SelectMany(part => turns.Select(turn => (part, turn))))
        {
            crossings.Clear();
            foreach (var ring in part.Holes.Prepend(part.Shell))
            {
                AddCrossings(ring, layout with { Left = layout.Left + turn }, crossings);
            }

            crossings.Sort();
            for (var i = 0; i + 1 < crossings.Count; i += 2)
            {
                if (crossings[i].Column < crossings[i + 1].Column)
                {
                    (runs[crossings[i].Row] ??= []).Add((crossings[i].Column, crossings[i + 1].Column));
                }
            }
        }

        _edges = Array.ConvertAll(runs, row => row is null ? null : Unite(row));
    }

    public bool IsEmpty => Array.TrueForAll(_edges, row => row is null);

    public long Count => _edges.Sum(row => row?.Select((edge, i) => i % 2 == 0 ? -edge : (long)edge).Sum() ?? 0);

    /// <summary>Marks the kept cells of one row, from column <paramref name="left"/> on.</summary>
    public void Fill(int row, int left, Span<bool> kept)
    {
        kept.Clear();
        if (_edges[row] is not { } edges)
        {
            return;
        }

        var found = edges.BinarySearch(left);
        for (var i = (found < 0 ? ~found : found) & ~1; i < edges.Count && edges[i] < left + kept.Length; i += 2)
        {
            kept[Math.Max(edges[i] - left, 0)..Math.Clamp(edges[i + 1] - left, 0, kept.Length)].Fill(true);
        }
    }

    private static void AddCrossings(PolygonRing ring, RasterLayout layout, List<(int Row, int Column)> crossings)
    {
        int FirstRowBelow(double y) =>
            (int)Math.Clamp(Math.Floor(((layout.Top - y) / layout.CellHeight) + 0.5), 0, layout.Height);
        for (var i = 0; i < ring.X.Length; i++)
        {
            var next = (i + 1) % ring.X.Length;
            var (high, low) = ring.Y[i] > ring.Y[next] ? (i, next) : (next, i);
            for (int row = FirstRowBelow(ring.Y[high]), end = FirstRowBelow(ring.Y[low]); row < end; row++)
            {
                var y = layout.Top - ((row + 0.5) * layout.CellHeight);
                var x = ring.X[low] + ((ring.X[high] - ring.X[low]) * (y - ring.Y[low]) / (ring.Y[high] - ring.Y[low]));
                crossings.Add(
                    (row, (int)Math.Clamp(Math.Ceiling(((x - layout.Left) / layout.CellWidth) - 0.5), 0, layout.Width))
                );
            }
        }
    }

    /// <summary>Ascending columns at which keeping starts and ends in turn.</summary>
    private static List<int> Unite(List<(int Start, int End)> runs)
    {
        runs.Sort();
        var edges = new List<int>();
        foreach (var (start, end) in runs)
        {
            if (edges.Count > 0 && start <= edges[^1])
            {
                edges[^1] = Math.Max(edges[^1], end);
            }
            else
            {
                edges.AddRange([start, end]);
            }
        }

        return edges;
    }
}
