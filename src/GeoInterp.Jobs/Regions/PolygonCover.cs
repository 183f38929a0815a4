namespace GeoInterp.Jobs;

/// <summary>
/// Cuts a polygon into compact pieces, each of which gives its centroid and its exact area. No lattice is laid, so no
/// sliver or island can fall between the points.
/// </summary>
internal static class PolygonCover
{
    private const int MostHalvings = 64;

    public static Area Of(Piece whole, int points)
    {
        var open = new PriorityQueue<Piece, double>([(whole, 0)]);
        var pieces = new List<Piece>();
        while (open.Count + pieces.Count < points && open.TryDequeue(out var widest, out _))
        {
            if (widest.Halve() is var (first, second))
            {
                open.Enqueue(first, -first.Inertia);
                open.Enqueue(second, -second.Inertia);
            }
            else
            {
                pieces.Add(widest);
            }
        }

        pieces.AddRange(open.UnorderedItems.Select(item => item.Element));
        var places = pieces.ConvertAll(PlaceIn);
        var total = pieces.Sum(piece => piece.Moments.Size);
        return new(
            [.. places.Select(place => place.X)],
            [.. places.Select(place => place.Y)],
            [.. pieces.Select(piece => piece.Moments.Size / total)]
        );
    }

    /// <summary>The centroid or, if that is in a hole or a bay, a place of the piece that is near it.</summary>
    private static (double X, double Y) PlaceIn(Piece piece)
    {
        var part = piece;
        for (var i = 0; i < MostHalvings; i++)
        {
            if (part.HoldsCentroid() || part.Halve() is not var (first, second))
            {
                break;
            }

            part = first.SquaredDistanceTo(piece) <= second.SquaredDistanceTo(piece) ? first : second;
        }

        return (part.Moments.X, part.Moments.Y);
    }
}
