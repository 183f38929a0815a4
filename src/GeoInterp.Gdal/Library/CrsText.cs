using NetTopologySuite.Geometries;

namespace GeoInterp.Gdal;

/// <summary>The CRSs of the public types, which are text, and those of NetTopologySuite's geometries.</summary>
internal static class CrsText
{
    public static string? Of(Crs? crs) => crs?.Code ?? crs?.Wkt;

    public static Crs? Parse(string? text) => text is null ? null : Crs.Parse(text);

    /// <summary>Makes geometries that know their CRS, also where it has no EPSG code to be their SRID.</summary>
    public static GeometryFactory FactoryFor(Crs? crs)
    {
        var srid = 0;
        if (crs?.Code?.Split(':') is ["EPSG", var code])
        {
            _ = int.TryParse(code, out srid);
        }

        return new FactoryWithCrs(Of(crs), srid);
    }

    /// <summary>
    /// The CRS that the geometries state, or null if none does. They must agree with each other, and with the
    /// <paramref name="expected"/> one if there is any. Messages call them <paramref name="noun"/>.
    /// </summary>
    public static Crs? StatedBy(IEnumerable<Geometry> geometries, Crs? expected, string noun)
    {
        Crs? stated = null;
        var factories = geometries.Select(geometry => ((geometry.Factory as FactoryWithCrs)?.Crs, geometry.SRID));
        foreach (var (own, srid) in factories.Distinct())
        {
            if (Parse(own ?? (srid > 0 ? $"EPSG:{srid}" : null)) is { } crs)
            {
                expected ??= crs;
                InputException.Unless(
                    crs.IsSame(expected),
                    $"Some {noun} are in {crs}, where {expected} is expected. Reproject them, as VectorReader does "
                        + "when it is given a crs. If only their SRID is wrong, set it to 0."
                );
                stated = crs;
            }
        }

        return stated;
    }

    private sealed class FactoryWithCrs(string? crs, int srid) : GeometryFactory(new PrecisionModel(), srid)
    {
        public string? Crs => crs;
    }
}
