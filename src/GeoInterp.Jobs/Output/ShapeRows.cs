using GeoInterp.Gdal;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoInterp.Jobs;

/// <summary>Lines or polygons with their fields. <paramref name="Shape"/> makes a row's when it is written.</summary>
internal sealed record ShapeRows(
    int Count,
    GeometryKind Kind,
    Func<int, Geometry?> Shape,
    IReadOnlyList<FieldColumn> Columns
)
{
    public bool HasZ { get; init; }

    /// <summary>Whether every row has a shape.</summary>
    public bool AreAllLocated { get; private init; } = true;

    /// <summary>Rows of polygons. A layer has one type, so all are multipolygons if any has several parts.</summary>
    public static ShapeRows OfPolygons(Polygon[][] parts, IReadOnlyList<FieldColumn> columns)
    {
        var isMulti = parts.Any(row => row.Length > 1);
        Geometry? Shape(int row) =>
            parts[row].Length == 0 ? null
            : isMulti ? new MultiPolygon(Array.ConvertAll(parts[row], Anticlockwise))
            : Anticlockwise(parts[row][0]);
        return new(parts.Length, isMulti ? GeometryKind.MultiPolygon : GeometryKind.Polygon, Shape, columns)
        {
            AreAllLocated = parts.All(row => row.Length > 0),
        };
    }

    public FeatureRows ToFeatures()
    {
        var writer = new WKBWriter(ByteOrder.LittleEndian, handleSRID: false, emitZ: HasZ);
        byte[]? Wkb(int row) => Shape(row) is { } shape ? writer.Write(shape) : null;
        return new(Count, Kind, HasZ, Wkb, Columns) { AreAllLocated = AreAllLocated };
    }

    public TextColumn ToWkt(Workers workers)
    {
        var texts = new string?[Count];
        workers.ForEach(
            Count,
            () => new WKTWriter(HasZ ? 3 : 2),
            (writer, row) => texts[row] = Shape(row) is { } shape ? writer.Write(shape) : null
        );
        return new("WKT", texts);
    }

    /// <summary>Turns the shell anticlockwise and the holes clockwise, as GeoJSON asks.</summary>
    private static Polygon Anticlockwise(Polygon polygon) =>
        new(Turn(polygon.Shell, true), Array.ConvertAll(polygon.Holes, hole => Turn(hole, false)));

    private static LinearRing Turn(LinearRing ring, bool anticlockwise) =>
        ring.IsCCW == anticlockwise ? ring : (LinearRing)((Geometry)ring).Reverse();
}
