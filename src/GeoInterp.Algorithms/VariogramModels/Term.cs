namespace GeoInterp.Algorithms;

/// <summary>The part of a lag that a term sees.</summary>
internal enum Domain
{
    Whole,
    Space,
    Time,
}

/// <summary>One term of a variogram model. Any of its parameters may be <see cref="Open"/>.</summary>
internal sealed record Term(Family Family)
{
    /// <summary>The value of a parameter that is left for a fit to find. See <see cref="IsOpen"/>.</summary>
    public const double Open = double.NaN;

    /// <summary>The partial sill, or the slope of a family with no sill.</summary>
    public double Coefficient { get; init; } = Open;

    /// <summary>The lower triangle of several variables' coefficients, row by row, or null for one variable.</summary>
    public IReadOnlyList<double>? Matrix { get; private init; }

    public int Variables => Matrix is null ? 1 : (int)Math.Sqrt(2 * Matrix.Count);

    /// <summary>The range or the scale, whichever was given: converting would change the last digit.</summary>
    public double Length { get; init; } = Family.HasRange ? Open : 1;

    public bool LengthIsScale { get; init; }

    public double Shape { get; init; } = Family.Shape is null ? 0 : Open;

    public double Azimuth { get; init; }

    public double Ratio { get; init; } = 1;

    /// <summary>True when the term varies along its azimuth only.</summary>
    public bool IsZonal { get; init; }

    /// <summary>The vertical range over that along the azimuth. Null is 1, but is fitted if the range is.</summary>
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

    /// <summary>Whether the variogram starts flat, so that near samples that differ force steep slopes.</summary>
    public bool IsSmooth =>
        Family == Family.Gaussian || Family == Family.Hole || (Family == Family.Matern ? Shape >= 1 : Shape > 1.5);

    public bool IsComplete =>
        !IsOpen(Coefficient + Length + Shape + Azimuth + Ratio + Dip + Plunge + (VerticalRatio ?? Speed ?? 0));

    public double Scale => LengthIsScale ? Length : Length / Family.RangeOverScale(Shape);

    public double Range => LengthIsScale ? Length * Family.RangeOverScale(Shape) : Length;

    public static bool IsOpen(double parameter) => double.IsNaN(parameter);

    public static Term Nugget(double sill) => new(Family.Nugget) { Coefficient = sill };

    public static Term Error(double variance) => new(Family.Error) { Coefficient = variance };

    /// <summary>The coefficient between two variables, which are counted from 0.</summary>
    public double Entry(int a, int b) =>
        Matrix?[(Math.Max(a, b) * (Math.Max(a, b) + 1) / 2) + Math.Min(a, b)] ?? (a + b == 0 ? Coefficient : 0);

    public Term WithMatrix(double[] matrix) =>
        this with
        {
            Coefficient = matrix[0],
            Matrix = matrix.Length > 1 ? matrix : null,
        };

    /// <summary>The same term for one variable, with another coefficient.</summary>
    public Term Scaled(double coefficient) => WithMatrix([coefficient]);

    public override string ToString()
    {
        var coefficient = Matrix is null
            ? Text.Exact(Coefficient)
            : $"[{string.Join(", ", Matrix.Select(Text.Exact))}]";
        if (!IsStructure || Family == Family.Spike)
        {
            return IsOpen(Coefficient) ? Family.Name : $"{Family.Name}({coefficient})";
        }

        List<string> given = IsOpen(Coefficient) ? [] : [$"{Family.CoefficientName}={coefficient}"];
        (string? Name, double Value, bool IsWritten)[] parameters =
        [
            (LengthIsScale ? "scale" : "range", Length, Family.HasRange && !IsOpen(Length)),
            (Family.Shape?.Name, Shape, Family.Shape is not null && !IsOpen(Shape)),
            (IsZonal ? "zonal" : "azimuth", Azimuth, !IsIsotropic),
            ("ratio", Ratio, !IsZonal && !IsIsotropic),
            ("vertical_ratio", VerticalRatio ?? 1, VerticalRatio is not null),
            ("dip", Dip, Dip != 0),
            ("plunge", Plunge, Plunge != 0),
            ("speed", Speed ?? 0, Speed is not null),
        ];
        foreach (var (name, value, isWritten) in parameters)
        {
            if (isWritten)
            {
                given.Add($"{name}={(IsOpen(value) ? "auto" : Text.Exact(value))}");
            }
        }

        return given.Count == 0 ? Family.Name : $"{Family.Name}({string.Join(", ", given)})";
    }
}
