namespace GeoInterp.Gdal;

/// <summary>Reads GDAL's geometries and classifies their types.</summary>
internal static class Geometries
{
    // A chord of one degree strays from its arc by 4e-5 of the radius.
    private const double DegreesPerArcStep = 1;

    public static GeometryKind KindOfType(uint type) => (GeometryKind)OgrApi.OGR_GT_Flatten(type);

    public static GeometryKind KindOf(nint geometry) => KindOfType(OgrApi.OGR_G_GetGeometryType(geometry));

    public static bool IsPoints(GeometryKind kind) => kind is GeometryKind.Point or GeometryKind.MultiPoint;

    public static bool IsPolygons(GeometryKind kind) =>
        kind
            is GeometryKind.Polygon
                or GeometryKind.MultiPolygon
                or GeometryKind.CurvePolygon
                or GeometryKind.MultiSurface;

    public static bool IsLines(GeometryKind kind) =>
        kind
            is GeometryKind.LineString
                or GeometryKind.MultiLineString
                or GeometryKind.CircularString
                or GeometryKind.CompoundCurve
                or GeometryKind.MultiCurve;

    public static bool StartsWithPolygon(nint geometry) =>
        KindOf(geometry) == GeometryKind.Collection
            ? MembersOf(geometry).Take(1).Any(StartsWithPolygon)
            : IsPolygons(KindOf(geometry));

    public static bool IsAbsent(nint geometry) => geometry == 0 || OgrApi.OGR_G_IsEmpty(geometry) != 0;

    /// <summary>The members of a collection or the rings of a polygon, without empty ones.</summary>
    public static IEnumerable<nint> MembersOf(nint geometry) =>
        Enumerable
            .Range(0, OgrApi.OGR_G_GetGeometryCount(geometry))
            .Select(index => OgrApi.OGR_G_GetGeometryRef(geometry, index))
            .Where(member => !IsAbsent(member));

    /// <summary>The points of a line or a ring.</summary>
    public static (double[] X, double[] Y) PointsOf(nint line)
    {
        int count = OgrApi.OGR_G_GetPointCount(line);
        double[] x = new double[count];
        double[] y = new double[count];
        for (int i = 0; i < count; i++)
        {
            OgrApi.OGR_G_GetPoint(line, i, out x[i], out y[i], out _);
        }

        return (x, y);
    }

    /// <summary>Reads from a temporary copy of a geometry, in which chords replace the arcs.</summary>
    public static T WithChords<T>(nint geometry, Func<nint, T> read)
    {
        nint straightened = OgrApi.OGR_G_GetLinearGeometry(geometry, DegreesPerArcStep, 0);
        try
        {
            return read(straightened);
        }
        finally
        {
            OgrApi.OGR_G_DestroyGeometry(straightened);
        }
    }

    /// <summary>The name of a type, such as point, multipolygon or linestring z.</summary>
    public static string NameOfType(uint type)
    {
        var kind = KindOfType(type);
        string name = kind switch
        {
            GeometryKind.None => "no geometry",
            GeometryKind.Unknown => "unknown",
            _ => NativeText.Read(OgrApi.OGRGeometryTypeToName((uint)kind)).Replace(" ", "").ToLowerInvariant(),
        };
        return OgrApi.OGR_GT_HasZ(type) != 0 ? name + " z" : name;
    }

    public static string NameOf(nint geometry) => NameOfType(OgrApi.OGR_G_GetGeometryType(geometry));
}
