namespace GeoInterp.Gdal;

/// <summary>Densifies and transforms polygons: an edge that is straight in one CRS is a curve in another.</summary>
internal sealed class PolygonReprojection(CrsTransform transform, Crs from, Crs to, string place)
{
    // A step of 100 m strays from the true curve by under a millimetre at middle latitudes.
    private const double ShortestStepInMetres = 100;
    private const double MostStepsAcrossARing = 4096;
    private const double MetresPerDegree = 111_320;

    private readonly double _metresPerUnit = from.IsGeographic
        ? from.DegreesPerUnit * MetresPerDegree
        : from.MetresPerUnit;

    public PolygonPart Apply(PolygonPart part)
    {
        var shell = Apply(part.Shell, nearX: null);
        double middle = (shell.X.Min() + shell.X.Max()) / 2;
        return new PolygonPart(shell, [.. part.Holes.Select(hole => Apply(hole, middle))]);
    }

    private PolygonRing Apply(PolygonRing original, double? nearX)
    {
        var ring = Densify(original);
        if (transform.Transform(ring.X, ring.Y) > 0)
        {
            throw new InputException(
                $"A polygon in {place} cannot be transformed from {from} to {to}. Check that its CRS is declared "
                    + "correctly, or clip it to the area of the map."
            );
        }

        if (to.IsGeographic)
        {
            Unwrap(ring.X, nearX ?? ring.X[0]);
        }

        return ring;
    }

    private PolygonRing Densify(PolygonRing ring)
    {
        double diagonal = double.Hypot(ring.X.Max() - ring.X.Min(), ring.Y.Max() - ring.Y.Min());
        double step = Math.Max(ShortestStepInMetres / _metresPerUnit, diagonal / MostStepsAcrossARing);
        List<double> x = [],
            y = [];
        for (int i = 0; i + 1 < ring.X.Length; i++)
        {
            double dx = ring.X[i + 1] - ring.X[i],
                dy = ring.Y[i + 1] - ring.Y[i];
            int steps = Math.Max(1, (int)Math.Ceiling(double.Hypot(dx, dy) / step));
            for (int k = 0; k < steps; k++)
            {
                x.Add(ring.X[i] + (dx * k / steps));
                y.Add(ring.Y[i] + (dy * k / steps));
            }
        }

        return new PolygonRing([.. x, ring.X[0]], [.. y, ring.Y[0]]);
    }

    private void Unwrap(double[] longitudes, double near)
    {
        double turn = 360 / to.DegreesPerUnit;
        for (int i = 0; i < longitudes.Length; i++)
        {
            longitudes[i] += turn * Math.Round((near - longitudes[i]) / turn);
            near = longitudes[i];
        }

        if (longitudes[0] != longitudes[^1])
        {
            throw new InputException(
                $"A polygon in {place} surrounds a pole, so it has no outline in {to}. Choose a polar {Setting.Crs}."
            );
        }
    }
}
