namespace GeoInterp.Gdal;

/// <summary>Questions about geometries and their types.</summary>
internal static class Geometries
{
    // A chord of one degree strays from its arc by 4e-5 of the radius.
    private const double DegreesPerArcStep = 1;

    public static GeometryKind KindOfType(uint type) => (GeometryKind)FeatureApi.OGR_GT_Flatten(type);

    public static GeometryKind KindOf(nint geometry) => KindOfType(FeatureApi.OGR_G_GetGeometryType(geometry));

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

    public static bool IsAbsent(nint geometry) => geometry == 0 || FeatureApi.OGR_G_IsEmpty(geometry) != 0;

    /// <summary>The members of a collection or the rings of a polygon, without empty ones.</summary>
    public static IEnumerable<nint> MembersOf(nint geometry) =>
        Enumerable
            .Range(0, FeatureApi.OGR_G_GetGeometryCount(geometry))
            .Select(index => FeatureApi.OGR_G_GetGeometryRef(geometry, index))
            .Where(member => !IsAbsent(member));

    /// <summary>The points of a line or a ring.</summary>
    public static (double[] X, double[] Y) PointsOf(nint line)
    {
        int count = FeatureApi.OGR_G_GetPointCount(line);
        var (x, y) = (new double[count], new double[count]);
        for (int i = 0; i < count; i++)
        {
            FeatureApi.OGR_G_GetPoint(line, i, out x[i], out y[i], out _);
        }

        return (x, y);
    }

    /// <summary>Lends a copy of a geometry whose arcs are chords.</summary>
    public static void WithStraight(nint geometry, Action<nint> use)
    {
        nint straightened = FeatureApi.OGR_G_GetLinearGeometry(geometry, DegreesPerArcStep, 0);
        try
        {
            use(straightened);
        }
        finally
        {
            FeatureApi.OGR_G_DestroyGeometry(straightened);
        }
    }

    /// <summary>Such as point, multipolygon or linestring z.</summary>
    public static string NameOfType(uint type)
    {
        var kind = KindOfType(type);
        string name = kind switch
        {
            GeometryKind.None => "no geometry",
            GeometryKind.Unknown => "unknown",
            _ => NativeText.Read(FeatureApi.OGRGeometryTypeToName((uint)kind)).Replace(" ", "").ToLowerInvariant(),
        };
        return FeatureApi.OGR_GT_HasZ(type) != 0 ? name + " z" : name;
    }

    public static string NameOf(nint geometry) => NameOfType(FeatureApi.OGR_G_GetGeometryType(geometry));
}
