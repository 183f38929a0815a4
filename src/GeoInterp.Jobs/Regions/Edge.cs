using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>A side of a polygon. It starts at its lower end, so neighbours that share it compute alike.</summary>
internal readonly record struct Edge(double X0, double Y0, double X1, double Y1)
{
    public double Length => double.Hypot(X1 - X0, Y1 - Y0);

    public static IEnumerable<Edge> AllOf(Polygon polygon) =>
        polygon.Holes.Prepend(polygon.Shell).SelectMany(ring => ring.Coordinates.Zip(ring.Coordinates[1..], Between));

    public (double X, double Y) At(double share) => (X0 + (share * (X1 - X0)), Y0 + (share * (Y1 - Y0)));

    private static Edge Between(Coordinate a, Coordinate b) =>
        a.Y <= b.Y ? new(a.X, a.Y, b.X, b.Y) : new(b.X, b.Y, a.X, a.Y);
}
