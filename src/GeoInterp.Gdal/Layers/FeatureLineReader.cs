using GeoInterp.Algorithms;

namespace GeoInterp.Gdal;

/// <summary>One part of a line, and the row of its feature.</summary>
internal sealed record LinePart(int Row, double[] X, double[] Y);

internal sealed record LineFeatures(
    IReadOnlyList<LinePart> Parts,
    long[] FeatureIds,
    IReadOnlyList<FieldColumn> Columns
);

/// <summary>Reads lines as plain points, one feature at a time.</summary>
internal sealed class FeatureLineReader(string place, ColumnBuilder[] columns)
{
    private readonly List<LinePart> _parts = [];
    private readonly List<long> _ids = [];

    /// <summary>Returns true, for more features.</summary>
    public bool Add(nint feature)
    {
        _ids.Add(FeatureApi.OGR_F_GetFID(feature));
        if (FeatureApi.OGR_F_GetGeometryRef(feature) is var geometry && !Geometries.IsAbsent(geometry))
        {
            Geometries.WithStraight(geometry, AddParts);
        }

        Array.ForEach(columns, column => column.Add(feature));
        return true;
    }

    public LineFeatures Build() => new(_parts, [.. _ids], Array.ConvertAll(columns, column => column.Build()));

    private void AddParts(nint geometry)
    {
        if (Geometries.KindOf(geometry) is GeometryKind.MultiLineString or GeometryKind.Collection)
        {
            Geometries.MembersOf(geometry).ToList().ForEach(AddParts);
            return;
        }

        InputException.Unless(
            Geometries.KindOf(geometry) == GeometryKind.LineString,
            $"Feature {_ids[^1]} of {place} is a {Geometries.NameOf(geometry)}, not a line. Remove it, or convert it "
                + "to a line."
        );
        var (x, y) = Geometries.PointsOf(geometry);
        InputException.Unless(
            x.Concat(y).All(double.IsFinite),
            $"Feature {_ids[^1]} of {place} has a coordinate that is not a number. Repair the geometry."
        );
        _parts.Add(new(_ids.Count - 1, x, y));
    }
}
