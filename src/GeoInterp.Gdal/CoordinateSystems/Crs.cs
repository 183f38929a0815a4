namespace GeoInterp.Gdal;

/// <summary>
/// A coordinate reference system in which x is always easting or longitude. Immutable and safe on any thread,
/// because it keeps only text: a native spatial reference is tied to the thread that made it.
/// </summary>
internal sealed class Crs
{
    private const double RadiansPerDegree = Math.PI / 180;

    private static readonly Lazy<Crs> LazyWgs84 = new(() => Parse("EPSG:4326"));

    private Crs(SpatialReferenceHandle definition)
    {
        using var reference = CrsIdentification.Identify(definition);
        Wkt = SpatialReferences.ToWkt(reference);
        Name = NativeText.Read(OsrApi.OSRGetName(reference));
        Code = SpatialReferences.CodeOf(reference);
        IsGeographic = OsrApi.OSRIsGeographic(reference) != 0;
        SemiMajorAxis = OsrApi.OSRGetSemiMajor(reference, out _);
        InverseFlattening = OsrApi.OSRGetInvFlattening(reference, out _);
        if (IsGeographic)
        {
            // Definitions give the degree to about 15 digits, and callers compare with 1.
            double degrees = OsrApi.OSRGetAngularUnits(reference, out nint unit) / RadiansPerDegree;
            DegreesPerUnit = Math.Abs(degrees - 1) < 1e-9 ? 1 : degrees;
            UnitName = DegreesPerUnit == 1 ? "degree" : NativeText.Read(unit);
        }
        else
        {
            MetresPerUnit = OsrApi.OSRGetLinearUnits(reference, out nint unit);
            UnitName = MetresPerUnit == 1 ? "metre" : NativeText.Read(unit);
        }
    }

    /// <summary>Longitude and latitude, EPSG:4326.</summary>
    public static Crs Wgs84 => LazyWgs84.Value;

    /// <summary>The whole definition, as WKT 2 on one line.</summary>
    public string Wkt { get; }

    public string Name { get; }

    /// <summary>The authority and code, such as EPSG:25832; null if no registered CRS matches.</summary>
    public string? Code { get; }

    public bool IsGeographic { get; }

    /// <summary>The unit of x and y, such as metre, US survey foot or degree.</summary>
    public string UnitName { get; }

    /// <summary>The length of a unit of x and y; NaN for a geographic CRS.</summary>
    public double MetresPerUnit { get; } = double.NaN;

    /// <summary>The angle of a unit of x and y, exactly 1 for degrees; NaN unless the CRS is geographic.</summary>
    public double DegreesPerUnit { get; } = double.NaN;

    /// <summary>The ellipsoid's equatorial radius in metres. A local CRS reports that of WGS 84.</summary>
    public double SemiMajorAxis { get; }

    /// <summary>The inverse of the ellipsoid's flattening; zero for a sphere.</summary>
    public double InverseFlattening { get; }

    /// <summary>Whether this is the spherical Mercator of web maps, under any of its names.</summary>
    public bool IsWebMercator =>
        Wkt.Contains("Popular Visualisation Pseudo Mercator", StringComparison.OrdinalIgnoreCase)
        || Code is "EPSG:3785" or "ESRI:102113";

    /// <summary>Reads a code such as EPSG:25832, WKT, a PROJ string or a file that holds one. Never a URL.</summary>
    public static Crs Parse(string text)
    {
        using var scope = GdalScope.Enter();
        using var reference = CrsDefinition.Read(text);
        InputException.Unless(
            SpatialReferences.IsHorizontal(reference),
            $"The CRS '{NativeText.Read(OsrApi.OSRGetName(reference))}' has no map coordinates. "
                + "Give a projected or geographic CRS, such as EPSG:25832 or EPSG:4326."
        );
        return new Crs(reference);
    }

    /// <summary>Copies a spatial reference that a dataset owns; null if it is absent or says it is undefined.</summary>
    public static Crs? FromDataset(nint borrowed)
    {
        if (borrowed == 0)
        {
            return null;
        }

        using var scope = GdalScope.Enter();
        using var reference = OsrApi.OSRClone(borrowed);
        string name = NativeText.Read(OsrApi.OSRGetName(reference)).Replace('_', ' ').ToUpperInvariant();
        bool undefined =
            name
            is "UNDEFINED GEOGRAPHIC SRS"
                or "GCS UNDEFINED GEOGRAPHIC SRS"
                or "UNDEFINED CARTESIAN SRS"
                or "UNDEFINED SRS";
        return undefined ? null : new Crs(reference);
    }

    /// <summary>Whether the same x and y mean the same place. Names, axis order and heights do not count.</summary>
    public bool IsSame(Crs other)
    {
        if (Wkt == other.Wkt)
        {
            return true;
        }

        using var scope = GdalScope.Enter();
        using var mine = CreateHandle();
        using var theirs = other.CreateHandle();
        return SpatialReferences.AreSame(mine, theirs);
    }

    /// <summary>A native copy for use on this thread, within a scope.</summary>
    public SpatialReferenceHandle CreateHandle() => SpatialReferences.From(Wkt);

    public override string ToString() => Code is null ? Name : $"{Code} ({Name})";
}
