namespace GeoInterp.Gdal;

/// <summary>Reads the geometry of one feature as plain lines or rings. Arcs become chords.</summary>
internal sealed class ShapeReader(nint feature, string place)
{
    private string Name => $"Feature {OgrApi.OGR_F_GetFID(feature)} of {place}";

    public List<LinePart> Lines(int row)
    {
        nint geometry = OgrApi.OGR_F_GetGeometryRef(feature);
        return Geometries.IsAbsent(geometry) ? [] : Geometries.WithChords(geometry, chords => LinesOf(chords, row));
    }

    public List<PolygonPart> Polygons()
    {
        nint geometry = OgrApi.OGR_F_GetGeometryRef(feature);
        return Geometries.IsAbsent(geometry) ? [] : PolygonsOf(geometry);
    }

    private List<LinePart> LinesOf(nint geometry, int row) =>
        Geometries.KindOf(geometry) switch
        {
            GeometryKind.LineString => [LineOf(geometry, row)],
            GeometryKind.MultiLineString or GeometryKind.Collection =>
            [
                .. Geometries.MembersOf(geometry).SelectMany(member => LinesOf(member, row)),
            ],
            _ => throw WrongKind(geometry, "line"),
        };

    private List<PolygonPart> PolygonsOf(nint geometry)
    {
        switch (Geometries.KindOf(geometry))
        {
            case GeometryKind.Polygon:
                PolygonRing[] rings = [.. Geometries.MembersOf(geometry).Select(RingOf)];
                return [new PolygonPart(rings[0], rings[1..])];
            case GeometryKind.CurvePolygon:
                return Geometries.WithChords(geometry, chords => Geometries.IsAbsent(chords) ? [] : PolygonsOf(chords));
            case GeometryKind.MultiPolygon or GeometryKind.MultiSurface or GeometryKind.Collection:
                return [.. Geometries.MembersOf(geometry).SelectMany(PolygonsOf)];
            default:
                throw WrongKind(geometry, "polygon");
        }
    }

    private LinePart LineOf(nint line, int row)
    {
        var (x, y) = Geometries.PointsOf(line);
        return x.Concat(y).All(double.IsFinite)
            ? new LinePart(row, x, y)
            : throw new InputException($"{Name} has a coordinate that is not a number. Repair the geometry.");
    }

    private PolygonRing RingOf(nint ring)
    {
        var (x, y) = Geometries.PointsOf(ring);
        if (x.Length < 3 || !x.Concat(y).All(double.IsFinite))
        {
            throw new InputException(
                $"{Name} has a ring with fewer than three points or with a coordinate that is not a number. "
                    + "Repair the geometry."
            );
        }

        return x[0] == x[^1] && y[0] == y[^1] ? new PolygonRing(x, y) : new PolygonRing([.. x, x[0]], [.. y, y[0]]);
    }

    private InputException WrongKind(nint geometry, string noun) =>
        new($"{Name} is a {Geometries.NameOf(geometry)}, not a {noun}. Remove it, or convert it to a {noun}.");
}
