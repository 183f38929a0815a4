using GeoInterp.Gdal;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoInterp.Jobs;

/// <summary>Makes, repairs and takes apart the polygons of NetTopologySuite.</summary>
internal static class Polygons
{
    public static Polygon Of(PolygonPart part) => new(Ring(part.Shell), [.. part.Holes.Select(Ring)]);

    /// <summary>The parts that have an area, without the lines and points that an overlay may leave.</summary>
    public static Polygon[] In(Geometry shape) =>
        [.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(part => !part.IsEmpty)];

    public static Geometry Valid(Geometry shape) => shape.IsValid ? shape : GeometryFixer.Fix(shape);

    public static BoundingBox BoxOf(Geometry shape)
    {
        var box = shape.EnvelopeInternal;
        return new(box.MinX, box.MinY, box.MaxX, box.MaxY);
    }

    private static LinearRing Ring(PolygonRing ring) => new([.. ring.X.Zip(ring.Y, (x, y) => new Coordinate(x, y))]);
}
