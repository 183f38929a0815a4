namespace GeoInterp.Algorithms;

/// <summary>The part of a lag that a term sees.</summary>
internal enum Domain
{
    Whole,
    Space,
    Time,
}

/// <summary>One term of a variogram model. A parameter that is NaN is left for a fit to find.</summary>
internal sealed record Term(Family Family)
{
    /// <summary>The partial sill, or the slope of a family with no sill.</summary>
    public double Coefficient { get; init; } = double.NaN;

    /// <summary>
    /// For several variables, the lower triangle of the coefficients, row by row. It starts with
    /// <see cref="Coefficient"/>.
    /// </summary>
    public IReadOnlyList<double>? Matrix { get; private init; }

    public int Variables => Matrix is null ? 1 : (int)Math.Sqrt(2 * Matrix.Count);

    /// <summary>The range or the scale, whichever was given: converting would change the last digit.</summary>
    public double Length { get; init; } = Family.HasRange ? double.NaN : 1;

    public bool LengthIsScale { get; init; }

    public double Shape { get; init; } = Family.Shape is null ? 0 : double.NaN;

    public double Azimuth { get; init; }

    public double Ratio { get; init; } = 1;

    /// <summary>True when the term varies along its azimuth only.</summary>
    public bool IsZonal { get; init; }

    /// <summary>The vertical range over that along the azimuth. Null is 1, but is fitted where the range is.</summary>
    public double? VerticalRatio { get; init; }

    /// <summary>How far the long axis rises along the azimuth, in degrees.</summary>
    public double Dip { get; init; }

    /// <summary>How far the other two axes are turned about the long one, in degrees.</summary>
    public double Plunge { get; init; }

    public Domain Domain { get; init; }

    /// <summary>The distance that a unit of time counts for, in a term that joins the two.</summary>
    public double? Speed { get; init; }

    public bool HasHeight => VerticalRatio is not null || Dip != 0 || Plunge != 0;

    public bool HasTime => Domain != Domain.Whole || Speed is not null;

    /// <summary>Whether it multiplies the terms in space by those in time.</summary>
    public bool IsCoupling => Family == Family.Product || Family == Family.Separable;

    public bool IsNugget => Family == Family.Nugget;

    public bool IsError => Family == Family.Error;

    /// <summary>Whether it has a curve, as all but the nugget, the error and a coupling do.</summary>
    public bool IsStructure => !IsNugget && !IsError && !IsCoupling;

    public bool IsIsotropic => Ratio == 1 && !IsZonal && Dip == 0 && Plunge == 0;

    /// <summary>
    /// Whether the variogram starts flat, so that near samples with different values force steep slopes.
    /// </summary>
    public bool IsSmooth =>
        Family == Family.Gaussian || Family == Family.Hole || (Family == Family.Matern ? Shape >= 1 : Shape > 1.5);

    public bool IsComplete =>
        !double.IsNaN(Coefficient + Length + Shape + Azimuth + Ratio + Dip + Plunge + (VerticalRatio ?? Speed ?? 0));

    public double Scale => LengthIsScale ? Length : Length / Family.RangeOverScale(Shape);

    public double Range => LengthIsScale ? Length * Family.RangeOverScale(Shape) : Length;

    public static Term Nugget(double sill) => new(Family.Nugget) { Coefficient = sill };

    public static Term Error(double variance) => new(Family.Error) { Coefficient = variance };

    public double Entry(int a, int b) =>
        Matrix?[(Math.Max(a, b) * (Math.Max(a, b) + 1) / 2) + Math.Min(a, b)] ?? (a + b == 0 ? Coefficient : 0);

    public Term WithMatrix(double[] matrix) =>
        this with
        {
            Coefficient = matrix[0],
            Matrix = matrix.Length > 1 ? matrix : null,
        };

    /// <summary>The same shape for one variable.</summary>
    public Term Scaled(double coefficient) => WithMatrix([coefficient]);

    public override string ToString()
    {
        var coefficient = Matrix is null
            ? Text.Exact(Coefficient)
            : $"[{string.Join(", ", Matrix.Select(Text.Exact))}]";
        if (!IsStructure || Family == Family.Spike)
        {
            return double.IsNaN(Coefficient) ? Family.Name : $"{Family.Name}({coefficient})";
        }

        List<string> given = double.IsNaN(Coefficient) ? [] : [$"{Family.CoefficientName}={coefficient}"];
        Add(LengthIsScale ? "scale" : "range", Length, when: Family.HasRange && !double.IsNaN(Length));
        Add(Family.Shape?.Name, Shape, when: Family.Shape is not null && !double.IsNaN(Shape));
        Add("zonal", Azimuth, when: IsZonal);
        Add("azimuth", Azimuth, when: !IsZonal && !IsIsotropic);
        Add("ratio", Ratio, when: !IsZonal && !IsIsotropic);
        Add("vertical_ratio", VerticalRatio ?? 1, when: VerticalRatio is not null);
        Add("dip", Dip, when: Dip != 0);
        Add("plunge", Plunge, when: Plunge != 0);
        Add("speed", Speed ?? 0, when: Speed is not null);
        return given.Count == 0 ? Family.Name : $"{Family.Name}({string.Join(", ", given)})";

        void Add(string? name, double value, bool when)
        {
            if (when)
            {
                given.Add($"{name}={(double.IsNaN(value) ? "auto" : Text.Exact(value))}");
            }
        }
    }
}
