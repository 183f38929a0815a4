using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>How much ground a unit square of coordinates holds. The default is a plane.</summary>
internal readonly struct GroundDensity
{
    private readonly double _atEquator;
    private readonly double _eccentricitySquared;

    public GroundDensity(Crs? crs)
    {
        if (crs is { IsGeographic: true })
        {
            var flattening = crs.InverseFlattening == 0 ? 0 : 1 / crs.InverseFlattening;
            _eccentricitySquared = flattening * (2 - flattening);
            _atEquator = Math.Pow(double.DegreesToRadians(crs.SemiMajorAxis), 2) * (1 - _eccentricitySquared);
        }
    }

    public bool IsPlane => _atEquator == 0;

    /// <summary>Square metres for each square degree, or 1 on a plane.</summary>
    public double At(double y)
    {
        var cosine = Squeeze(y);
        var curvature = 1 - (_eccentricitySquared * (1 - (cosine * cosine)));
        return IsPlane ? 1 : _atEquator * cosine / (curvature * curvature);
    }

    /// <summary>About how long a unit of x is, in units of y.</summary>
    public double Squeeze(double y) => IsPlane ? 1 : Math.Cos(double.DegreesToRadians(y));
}
