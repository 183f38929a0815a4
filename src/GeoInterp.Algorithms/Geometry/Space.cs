namespace GeoInterp.Algorithms;

/// <summary>What a coordinate beside x and y measures.</summary>
internal enum ThirdAxis
{
    None,
    Height,
    Time,
}

/// <summary>
/// Turns a CRS's coordinates into Cartesian positions. The plane keeps them. Longitude and latitude become
/// Earth-centred metres, where every covariance model stays valid and the poles and antimeridian are not special.
/// Their axes point east, north and up at one place, near the samples' middle, where azimuths are true. Directions
/// that turned with the meridians would make an anisotropic model invalid. A third coordinate is the last axis.
/// </summary>
internal sealed record Space
{
    public const int MaxDimensions = 4;

    private readonly double _semiMajorAxis;
    private readonly double _eccentricitySquared;

    private Space(double semiMajorAxis, double eccentricitySquared)
    {
        _semiMajorAxis = semiMajorAxis;
        _eccentricitySquared = eccentricitySquared;
    }

    private (double Longitude, double SinLatitude, double CosLatitude) Middle { get; init; } = (0, 0, 1);

    public static Space Plane { get; } = new(0, 0);

    public bool IsPlane => _semiMajorAxis == 0;

    public ThirdAxis Third { get; init; }

    public bool HasThird => Third != ThirdAxis.None;

    public bool HasHeight => Third == ThirdAxis.Height;

    /// <summary>The axes that x and y give, which are all that <c>Locate</c> writes.</summary>
    public int GroundDimensions => IsPlane ? 2 : 3;

    public int Dimensions => GroundDimensions + (HasThird ? 1 : 0);

    /// <summary>The numbers from which <see cref="FromNumbers"/> makes the same ground again.</summary>
    public double[] Numbers =>
        [_semiMajorAxis, _eccentricitySquared, Middle.Longitude, Middle.SinLatitude, Middle.CosLatitude];

    /// <summary>Coordinates in degrees on an ellipsoid. An inverse flattening of 0 means a sphere.</summary>
    public static Space Globe(double semiMajorAxis, double inverseFlattening) =>
        new(semiMajorAxis, inverseFlattening == 0 ? 0 : 1 / inverseFlattening * (2 - (1 / inverseFlattening)));

    public static Space FromNumbers(double[] numbers) =>
        new(numbers[0], numbers[1]) { Middle = (numbers[2], numbers[3], numbers[4]) };

    /// <summary>Gives each place one pair of coordinates, also at a pole and at 180° east or west.</summary>
    public (double X, double Y) Canonical(double x, double y) =>
        IsPlane ? (x + 0.0, y + 0.0)
        : Math.Abs(y) == 90 ? (0, y)
        : (x is >= -180 and < 180 ? x + 0.0 : x - (360 * Math.Floor((x + 180) / 360)), y + 0.0);

    /// <summary>On the globe, refuses a caller's places that cannot be longitudes and latitudes.</summary>
    public void CheckPlaces(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        if (IsPlane)
        {
            return;
        }

        for (var i = 0; i < x.Length; i++)
        {
            if (double.IsFinite(x[i] + y[i]) && (Math.Abs(x[i]) > 540 || Math.Abs(y[i]) > 90))
            {
                throw new InputException(
                    $"{Text.Exact(x[i])} {Text.Exact(y[i])} is not a longitude and a latitude, as the samples' places "
                        + "are. Reproject it, or make x the longitude."
                );
            }
        }
    }

    public void Locate(double x, double y, Span<double> position)
    {
        if (IsPlane)
        {
            position[0] = x;
            position[1] = y;
            return;
        }

        var (sinLongitude, cosLongitude) = double.SinCosPi((x - Middle.Longitude) / 180);
        var (sinLatitude, cosLatitude) = double.SinCosPi(y / 180);
        var normal = _semiMajorAxis / Math.Sqrt(1 - (_eccentricitySquared * sinLatitude * sinLatitude));
        var outward = normal * cosLatitude * cosLongitude;
        var polar = normal * (1 - _eccentricitySquared) * sinLatitude;
        position[0] = normal * cosLatitude * sinLongitude;
        position[1] = (polar * Middle.CosLatitude) - (outward * Middle.SinLatitude);
        position[2] = (polar * Middle.SinLatitude) + (outward * Middle.CosLatitude);
    }

    /// <summary>Writes the positions of the points as one column per axis.</summary>
    public void Locate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double[][] axes)
    {
        if (IsPlane)
        {
            x.CopyTo(axes[0]);
            y.CopyTo(axes[1]);
            return;
        }

        Span<double> position = stackalloc double[MaxDimensions];
        for (var i = 0; i < x.Length; i++)
        {
            Locate(x[i], y[i], position);
            for (var axis = 0; axis < GroundDimensions; axis++)
            {
                axes[axis][i] = position[axis];
            }
        }
    }

    /// <summary>The straight-line distance that matches a distance along the surface.</summary>
    public double Chord(double distance)
    {
        var diameter = 2 * _semiMajorAxis;
        return IsPlane ? distance
            : distance >= Math.PI * _semiMajorAxis ? double.PositiveInfinity
            : diameter * Math.Sin(distance / diameter);
    }

    /// <summary>The length on the ground of one unit of x and of y, at a place with this y.</summary>
    public (double X, double Y) UnitLengths(double y)
    {
        var (sin, cos) = double.SinCosPi(y / 180);
        var flattened = 1 - (_eccentricitySquared * sin * sin);
        var degree = double.DegreesToRadians(_semiMajorAxis) / Math.Sqrt(flattened);
        return IsPlane ? (1, 1) : (degree * cos, degree * (1 - _eccentricitySquared) / flattened);
    }

    /// <summary>A bound on the distance from the centre of a box of coordinates to any position in it.</summary>
    public double Spread(BoundingBox box)
    {
        if (IsPlane)
        {
            return double.Hypot(box.Width, box.Height) / 2;
        }

        var cosine = Math.Max(Math.Abs(double.CosPi(box.MinY / 180)), Math.Abs(double.CosPi(box.MaxY / 180)));
        var widest = box.MinY * box.MaxY <= 0 ? 1 : cosine;
        var angle = double.DegreesToRadians((box.Height + (widest * box.Width)) / 2);
        return _semiMajorAxis / (1 - _eccentricitySquared) * angle;
    }

    /// <summary>
    /// The same space with its axes set near the middle of some places. That place is rounded, so that a few changed
    /// samples rarely move it, and with it the last bits of every estimate.
    /// </summary>
    public Space Around(double[] x, double[] y)
    {
        if (IsPlane)
        {
            return this;
        }

        var towardsZero = 0.0;
        var towardsEast = 0.0;
        var towardsPole = 0.0;
        for (var i = 0; i < x.Length; i++)
        {
            var (sinX, cosX) = double.SinCosPi(x[i] / 180);
            var (sinY, cosY) = double.SinCosPi(y[i] / 180);
            towardsZero += cosY * cosX;
            towardsEast += cosY * sinX;
            towardsPole += sinY;
        }

        var box = BoundingBox.Of(x, y);
        var step = Math.ScaleB(1, Math.Clamp(Math.ILogB(Math.Max(box.Width, box.Height)), -30, 3) - 5);
        var latitude = Round(double.Atan2Pi(towardsPole, double.Hypot(towardsZero, towardsEast)));
        var (sin, cos) = double.SinCosPi(latitude / 180);
        return this with { Middle = (Round(double.Atan2Pi(towardsEast, towardsZero)), sin, cos) };

        double Round(double halfTurns) => step * Math.Round(180 * halfTurns / step);
    }

    public double[][] NewAxes(int count) => [.. Enumerable.Range(0, Dimensions).Select(_ => new double[count])];
}
