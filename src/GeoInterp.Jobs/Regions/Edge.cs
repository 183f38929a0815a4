using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>A side of a polygon. It starts at its lower end, so neighbours that share it compute alike.</summary>
internal readonly record struct Edge(double X0, double Y0, double X1, double Y1)
{
    public double Length => double.Hypot(X1 - X0, Y1 - Y0);

    public static IEnumerable<Edge> AllOf(Polygon polygon) =>
        polygon
            .Holes.Prepend(polygon.Shell)
            .Select(ring => ring.Coordinates)
            .SelectMany(points =>
                points.Zip(points.Skip(1), (from, to) =>
                    from.Y <= to.Y ? new Edge(from.X, from.Y, to.X, to.Y) : new Edge(to.X, to.Y, from.X, from.Y)
                )
            );

    public (double X, double Y) At(double share) => (X0 + (share * (X1 - X0)), Y0 + (share * (Y1 - Y0)));
}
