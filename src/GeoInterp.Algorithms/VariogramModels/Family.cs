using System.Collections.Concurrent;

namespace GeoInterp.Algorithms;

/// <summary>The third parameter of some families, with its valid values and the span that a fit searches.</summary>
internal sealed record ShapeParameter(
    string Name,
    string Rule,
    Func<double, bool> IsValid,
    double LeastFitted,
    double MostFitted
);

/// <summary>A named kind of variogram term.</summary>
internal sealed class Family(
    string name,
    Func<double, Curve>? curve = null,
    Func<double, double>? rangeOverScale = null,
    ShapeParameter? shape = null
)
{
    private readonly ConcurrentDictionary<double, Bound> _recent = new();

    public static Family Nugget { get; } = new("nugget");

    /// <summary>Measurement error: a nugget of the samples that the ground does not have.</summary>
    public static Family Error { get; } = new("error");

    public static Family Spherical { get; } = new("spherical", _ => Curve.Of(new Spherical()), _ => 1);

    public static Family Exponential { get; } = new("exponential", _ => Curve.Of(new Exponential()), _ => 3);

    public static Family Gaussian { get; } = new("gaussian", _ => Curve.Of(new Gaussian()), _ => Math.Sqrt(3));

    public static Family Stable { get; } =
        new(
            "stable",
            exponent => Curve.Of(new Stable(exponent)),
            exponent => Math.Pow(3, 1 / exponent),
            new("exponent", "from 0.05 to 2", exponent => exponent is >= 0.05 and <= 2, 0.2, 2)
        );

    public static Family Matern { get; } =
        new(
            "matern",
            MaternCurve,
            Algorithms.Matern.PracticalRange,
            new("smoothness", "from 0.01 to 20", smoothness => smoothness is >= 0.01 and <= 20, 0.1, 10)
        );

    public static Family Circular { get; } = new("circular", _ => Curve.OfScalar(new Circular()), _ => 1);

    public static Family Pentaspherical { get; } = new("pentaspherical", _ => Curve.Of(new Pentaspherical()), _ => 1);

    public static Family Hole { get; } = new("hole", _ => Curve.OfScalar(new Hole()), _ => Math.PI);

    public static Family Linear { get; } = new("linear", _ => Curve.Of(new Linear()));

    public static Family Power { get; } =
        new(
            "power",
            exponent => Curve.Of(new Power(exponent)),
            null,
            new("exponent", "above 0 and below 2", exponent => exponent is > 0 and < 2, 0.05, 1.95)
        );

    /// <summary>This and the next three are radial basis functions, which a model cannot name.</summary>
    public static Family Multiquadric { get; } = new("multiquadric", _ => Curve.Of(new Multiquadric()));

    public static Family InverseMultiquadric { get; } =
        new("inverse-multiquadric", _ => Curve.Of(new InverseMultiquadric()), _ => 20);

    public static Family ThinPlate { get; } = new("thin-plate", _ => Curve.Of(new ThinPlate()));

    public static Family Tension { get; } = new("tension", _ => Curve.OfScalar(new Tabulated(Algorithms.Tension.At)));

    /// <summary>A nugget in space alone, which a station keeps at all times; or one in time alone.</summary>
    public static Family Spike { get; } = new("nugget", _ => Curve.Of(new Spike()));

    /// <summary>Adds a multiple of the product of the covariances in space and in time.</summary>
    public static Family Product { get; } = new("product");

    /// <summary>Replaces the covariances in space and in time by their product.</summary>
    public static Family Separable { get; } = new("separable");

    public static IReadOnlyList<Family> All { get; } =
    [Nugget, Error, Spherical, Exponential, Gaussian, Stable, Matern, Circular, Pentaspherical, Hole, Linear, Power];

    public string Name => name;

    public ShapeParameter? Shape => shape;

    public bool HasRange => rangeOverScale is not null;

    /// <summary>Whether the covariance ends at the range.</summary>
    public bool HasEdge => this == Spherical || this == Circular || this == Pentaspherical;

    public bool HasSill => HasRange || curve is null || this == Spike;

    /// <summary>The shape's value at no distance.</summary>
    public double AtZero =>
        this == Multiquadric ? -1
        : HasSill ? 1
        : 0;

    public string CoefficientName => HasSill ? "psill" : "slope";

    public double RangeOverScale(double shape) => Term.IsOpen(shape) ? Term.Open : Bind(shape).RangeOverScale;

    public Curve CurveFor(double shape) => Bind(shape).Curve;

    private static Curve MaternCurve(double smoothness) =>
        smoothness switch
        {
            0.5 => Curve.Of(new Exponential()),
            1.5 => Curve.Of(new HalfIntegerMatern(0)),
            2.5 => Curve.Of(new HalfIntegerMatern(1.0 / 3)),
            _ => Curve.OfScalar(new Tabulated(squared => Algorithms.Matern.At(smoothness, squared))),
        };

    /// <summary>Remembers recent shapes, because a Matérn curve is costly to set up.</summary>
    private Bound Bind(double shape)
    {
        if (_recent.TryGetValue(shape, out var bound))
        {
            return bound;
        }

        if (_recent.Count > 32)
        {
            _recent.Clear();
        }

        var made = curve?.Invoke(shape) ?? throw new InvalidOperationException($"A {name} term has no curve.");
        return _recent[shape] = new Bound(made, rangeOverScale?.Invoke(shape) ?? 1);
    }

    private sealed record Bound(Curve Curve, double RangeOverScale);
}
