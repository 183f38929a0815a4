namespace GeoInterp.Algorithms;

/// <summary>
/// Cells by distance on the ground. A stereographic projection keeps circles, so its diagram has the sphere's corners.
/// The edges between them are great circles, and get enough points to be drawn straight in degrees.
/// </summary>
internal sealed class GlobeCells : ICells
{
    // The guards must stay short of the antipode, and the fence must be convex and leave out the poles.
    private const double MostRadius = 55;
    private const double MostWidth = 170;
    private const double MostLatitude = 89.5;

    private readonly ConformalSphere _sphere;
    private readonly Direction _up;
    private readonly Direction _north;
    private readonly Direction[] _fence;
    private readonly VoronoiDiagram _diagram;
    private readonly double _mostStray;

    public GlobeCells(
        Samples samples,
        BoundingBox box,
        double semiMajorAxis,
        double inverseFlattening,
        CancellationToken cancellation
    )
    {
        var middle = new Vertex((box.MinX + box.MaxX) / 2, (box.MinY + box.MaxY) / 2);
        _sphere = new(semiMajorAxis, inverseFlattening, middle.X);
        _up = _sphere.Of(middle);
        _north = new(-_up.Z, 0, _up.X);
        Vertex[] sites = [.. samples.X.Zip(samples.Y, (x, y) => Project(new(x, y)))];
        Vertex[] corners = [Project(new(box.MinX, box.MinY)), Project(new(box.MinX, box.MaxY))];
        var radius = 2 * Math.Atan(Math.Sqrt(sites.Concat(corners).Max(point => point.SquaredLength)));
        var degrees = double.RadiansToDegrees(radius);
        InputException.Unless(
            box.Width <= MostWidth && Math.Max(-box.MinY, box.MaxY) <= MostLatitude && degrees <= MostRadius,
            $"In longitude and latitude, the area to fill must be at most {MostWidth}° wide and end short of latitude "
                + $"{Text.Exact(MostLatitude)}°, and it and the samples must lie within {MostRadius}° of its middle. "
                + $"It is {Text.Short(box.MinX)} {Text.Short(box.MinY)} {Text.Short(box.MaxX)} {Text.Short(box.MaxY)}, "
                + $"and they reach {Text.Short(degrees, 3)}°. Give a projected {Setting.Crs}, "
                + $"such as EPSG:3995 or EPSG:3031 at a pole, or take one region at a time with {Setting.Where} and "
                + $"{Setting.Extent}."
        );
        _diagram = new(sites, default, Math.Tan(VoronoiDiagram.GuardRadii * radius / 2), 2e-14, cancellation);
        _fence = Fence(box);
        _mostStray = Math.Clamp(samples.Count > 1 ? 1e-3 * Spacing.Typical(samples) : 10, 1e-3, 10) / _sphere.Radius;
    }

    public List<Vertex> Outline(int sample)
    {
        var corners = _fence.Aggregate(_diagram.Corners(sample).ConvertAll(CentreOnSphere), Cut);
        var places = corners.ConvertAll(_sphere.Degrees);
        var outline = new List<Vertex>();
        for (var i = 0; i < corners.Count; i++)
        {
            var next = (i + 1) % corners.Count;
            AddArc(corners[i], places[i], corners[next], places[next], outline);
        }

        return outline;
    }

    public double Area(IReadOnlyList<Vertex> ring) => _sphere.Area(ring);

    /// <summary>Keeps what is on the side of a great circle that its normal points to.</summary>
    private static List<Direction> Cut(List<Direction> ring, Direction normal)
    {
        var kept = new List<Direction>(ring.Count + 1);
        for (var i = 0; i < ring.Count; i++)
        {
            var (from, to) = (ring[i], ring[(i + 1) % ring.Count]);
            var before = normal.Dot(from);
            var after = normal.Dot(to);
            if (before >= 0)
            {
                kept.Add(from);
            }

            if (before * after < 0)
            {
                kept.Add(((Math.Abs(after) * from) + (Math.Abs(before) * to)).Unit);
            }
        }

        return kept;
    }

    /// <summary>Four great circles around the box, within which longitudes are continuous.</summary>
    private Direction[] Fence(BoundingBox box)
    {
        const double Margin = 0.25;
        var (sin, cos) = double.SinCosPi(((box.Width / 2) + Margin) / 180);
        return [new(sin, cos, 0), new(sin, -cos, 0), Beyond(box.MaxY + Margin, 1), Beyond(box.MinY - Margin, -1)];

        // A great circle bows towards the pole, so it goes through the corners on that side and the middle otherwise.
        Direction Beyond(double latitude, int side)
        {
            var edge = _sphere.Of(new((box.MinX + box.MaxX) / 2, latitude));
            return side * new Direction(edge.Z, 0, -edge.X * (side * latitude > 0 ? cos : 1));
        }
    }

    private Vertex Project(Vertex degrees)
    {
        var direction = _sphere.Of(degrees);
        var factor = 1 / (1 + direction.Dot(_up));
        return new(factor * direction.Y, factor * direction.Dot(_north));
    }

    private Direction CentreOnSphere(Circle circle)
    {
        var across = new Direction(0, 2 * circle.Centre.X, 0) + (2 * circle.Centre.Y * _north);
        return (across + ((1 - circle.Centre.SquaredLength + circle.SquaredRadius) * _up)).Unit;
    }

    /// <summary>Adds points along an arc by halving it, so that two cells agree on their common edge.</summary>
    private void AddArc(Direction from, Vertex start, Direction to, Vertex end, List<Vertex> outline)
    {
        // An arc across the equator is S-shaped, so its middle alone would not show that it strays.
        const double LongestArc = 0.005;
        var middle = (from + to).Unit;
        var drawn = _sphere.Of(new((start.X + end.X) / 2, (start.Y + end.Y) / 2));
        if ((drawn - middle).Length <= _mostStray && (to - from).Length <= LongestArc)
        {
            outline.Add(start);
            return;
        }

        var place = _sphere.Degrees(middle);
        AddArc(from, start, middle, place, outline);
        AddArc(middle, place, to, end, outline);
    }
}
