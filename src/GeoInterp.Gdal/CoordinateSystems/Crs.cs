using GeoInterp.Algorithms;

namespace GeoInterp.Gdal;

/// <summary>
/// A coordinate reference system in which x is always easting or longitude. Immutable and safe on any thread,
/// because it keeps only text: a native spatial reference is tied to the thread that made it.
/// </summary>
internal sealed class Crs
{
    private const double RadiansPerDegree = Math.PI / 180;

    private static readonly Lazy<Crs> LazyWgs84 = new(() => Parse("EPSG:4326"));

    private Crs(SpatialReferenceHandle reference)
    {
        Wkt = SpatialReferences.ToWkt(reference);
        Name = NativeText.Read(OsrApi.OSRGetName(reference));
        Code = SpatialReferences.CodeOf(reference);
        IsGeographic = OsrApi.OSRIsGeographic(reference) != 0;
        SemiMajorAxis = OsrApi.OSRGetSemiMajor(reference, out _);
        InverseFlattening = OsrApi.OSRGetInvFlattening(reference, out _);
        nint unit;
        if (IsGeographic)
        {
            // Definitions give the degree to about 15 digits, and callers compare with 1.
            double degrees = OsrApi.OSRGetAngularUnits(reference, out unit) / RadiansPerDegree;
            DegreesPerUnit = Math.Abs(degrees - 1) < 1e-9 ? 1 : degrees;
        }
        else
        {
            MetresPerUnit = OsrApi.OSRGetLinearUnits(reference, out unit);
        }

        UnitName =
            DegreesPerUnit == 1 ? "degree"
            : MetresPerUnit == 1 ? "metre"
            : NativeText.Read(unit);
    }

    /// <summary>Longitude and latitude, EPSG:4326.</summary>
    public static Crs Wgs84 => LazyWgs84.Value;

    /// <summary>The whole definition, as WKT 2 on one line.</summary>
    public string Wkt { get; }

    public string Name { get; }

    /// <summary>Such as EPSG:25832; null if no registered CRS matches.</summary>
    public string? Code { get; }

    public bool IsGeographic { get; }

    /// <summary>Such as metre, US survey foot or degree.</summary>
    public string UnitName { get; }

    /// <summary>NaN for a geographic CRS.</summary>
    public double MetresPerUnit { get; } = double.NaN;

    /// <summary>Exactly 1 for degrees and 0.9 for grads; NaN unless the CRS is geographic.</summary>
    public double DegreesPerUnit { get; } = double.NaN;

    /// <summary>In metres. A local CRS has no ellipsoid and reports that of WGS 84.</summary>
    public double SemiMajorAxis { get; }

    /// <summary>Zero for a sphere.</summary>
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
        if (!SpatialReferences.IsHorizontal(reference))
        {
            throw new InputException(
                $"The CRS '{NativeText.Read(OsrApi.OSRGetName(reference))}' has no map coordinates. "
                    + "Give a projected or geographic CRS, such as EPSG:25832 or EPSG:4326."
            );
        }

        return Identified(reference);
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
        return undefined ? null : Identified(reference);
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

    private static Crs Identified(SpatialReferenceHandle reference)
    {
        using var identified = CrsIdentification.Identify(reference);
        return new Crs(identified);
    }
}
