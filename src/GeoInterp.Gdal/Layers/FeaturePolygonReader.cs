using GeoInterp.Algorithms;

namespace GeoInterp.Gdal;

/// <summary>Reads polygons as plain rings, one feature at a time.</summary>
internal sealed class FeaturePolygonReader(string place, ColumnBuilder[] columns)
{
    private readonly List<IReadOnlyList<PolygonPart>> _shapes = [];
    private readonly List<long> _ids = [];

    /// <summary>Returns true, for more features.</summary>
    public bool Add(nint feature)
    {
        List<PolygonPart> parts = [];
        _ids.Add(FeatureApi.OGR_F_GetFID(feature));
        AddParts(FeatureApi.OGR_F_GetGeometryRef(feature), parts);
        _shapes.Add(parts);
        Array.ForEach(columns, column => column.Add(feature));
        return true;
    }

    public PolygonFeatures Build() => new(_shapes, [.. _ids], Array.ConvertAll(columns, column => column.Build()));

    private void AddParts(nint geometry, List<PolygonPart> parts)
    {
        if (Geometries.IsAbsent(geometry))
        {
            return;
        }

        switch (Geometries.KindOf(geometry))
        {
            case GeometryKind.Polygon:
                PolygonRing[] rings = [.. Geometries.MembersOf(geometry).Select(ReadRing)];
                parts.Add(new PolygonPart(rings[0], rings[1..]));
                break;
            case GeometryKind.CurvePolygon:
                Geometries.WithStraight(geometry, straight => AddParts(straight, parts));
                break;
            case GeometryKind.MultiPolygon or GeometryKind.MultiSurface or GeometryKind.Collection:
                foreach (nint member in Geometries.MembersOf(geometry))
                {
                    AddParts(member, parts);
                }

                break;
            default:
                throw new InputException(
                    $"Feature {_ids[^1]} of {place} is a {Geometries.NameOf(geometry)}, not a polygon. "
                        + "Remove it, or convert it to a polygon."
                );
        }
    }

    private PolygonRing ReadRing(nint ring)
    {
        var (x, y) = Geometries.PointsOf(ring);
        if (x.Length < 3 || !x.Concat(y).All(double.IsFinite))
        {
            throw new InputException(
                $"Feature {_ids[^1]} of {place} has a ring with fewer than three points or with a coordinate that "
                    + "is not a number. Repair the geometry."
            );
        }

        return x[0] == x[^1] && y[0] == y[^1] ? new PolygonRing(x, y) : new PolygonRing([.. x, x[0]], [.. y, y[0]]);
    }
}
