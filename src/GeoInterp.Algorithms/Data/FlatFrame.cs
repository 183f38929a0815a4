namespace GeoInterp.Algorithms;

/// <summary>
/// A plane for methods that need one. The globe is projected stereographically around the samples' middle, which keeps
/// angles and circles, and so keeps Delaunay's triangles.
/// </summary>
internal sealed class FlatFrame
{
    private readonly double _radius;

    public FlatFrame(Samples samples)
    {
        Unit = samples.Diameter > 0 ? Text.Round(samples.Diameter / 2, 2) : 1;
        if (samples.Space.IsPlane)
        {
            Centre = (Round(samples.X.Average(), Unit), Round(samples.Y.Average(), Unit));
        }
        else
        {
            _radius = Math.Sqrt(samples.GroundAxes.Sum(axis => axis[0] * axis[0]));
        }

        if (samples.Space.HasHeight)
        {
            var (low, high) = BoundingBox.Range(samples.Z);
            var unit = high > low ? Text.Round((high - low) / 2, 2) : 1;
            Height = (high > low ? Round((low + high) / 2, unit) : low, unit);
        }
    }

    /// <summary>A round place near the samples' middle.</summary>
    public (double X, double Y) Centre { get; }

    /// <summary>About half the samples' diameter.</summary>
    public double Unit { get; }

    /// <summary>The centre and the unit of the height, or null where the samples have none.</summary>
    public (double Centre, double Unit)? Height { get; }

    /// <summary>The coordinates themselves on a plane, and metres east and north of the middle on the globe.</summary>
    public (double X, double Y) Place(double[][] axes, int point)
    {
        if (_radius == 0)
        {
            return (axes[0][point], axes[1][point]);
        }

        var x = axes[0][point];
        var y = axes[1][point];
        var z = axes[2][point];
        var length = Math.Sqrt((x * x) + (y * y) + (z * z));
        var factor = 2 * _radius / Math.Max(length + z, 1e-9 * length);
        return (factor * x, factor * y);
    }

    /// <summary>The place from <see cref="Centre"/>, in <see cref="Unit"/>s.</summary>
    public (double X, double Y) Project(double[][] axes, int point)
    {
        var (x, y) = Place(axes, point);
        return ((x - Centre.X) / Unit, (y - Centre.Y) / Unit);
    }

    public double? ProjectHeight(double[][] axes, int point) => (axes[^1][point] - Height?.Centre) / Height?.Unit;

    private static double Round(double value, double unit)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(unit)) - 1);
        return RoundNumbers.Multiple(Math.Round(value / step), step);
    }
}
