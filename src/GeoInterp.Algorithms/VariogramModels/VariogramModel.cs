namespace GeoInterp.Algorithms;

/// <summary>A sum of variogram terms. Parameters that are left out get fitted. Immutable.</summary>
/// <remarks>Models compare by value: two are equal when <see cref="ToString"/> writes them alike.</remarks>
public sealed class VariogramModel : IEquatable<VariogramModel>
{
    internal VariogramModel(IEnumerable<Term> terms, bool isAuto = false)
    {
        Terms = [.. terms];
        IsAuto = isAuto;
        Structures = [.. Terms.Where(term => term.IsStructure)];
        foreach (var term in Terms)
        {
            Nugget += term.IsNugget ? term.Coefficient : 0;
            Variables = Math.Max(Variables, term.Variables);
            if (term.IsError)
            {
                HasError = true;
                Error = term.Coefficient;
            }
            else if (term.IsCoupling)
            {
                Coupling = term;
            }
            else
            {
                Sill += term.Family.HasSill ? term.Coefficient : double.PositiveInfinity;
            }
        }

        Sill += Coupling is null ? 0 : SpaceTime.AddedSill(Terms);
        if (isAuto)
        {
            Nugget = Term.Open;
            Sill = Term.Open;
        }
    }

    /// <summary>Leaves the families to be chosen from the data too.</summary>
    public static VariogramModel Auto { get; } = new([], isAuto: true);

    internal IReadOnlyList<Term> Terms { get; }

    /// <summary>The terms that have a curve.</summary>
    internal IReadOnlyList<Term> Structures { get; }

    /// <summary>The term that multiplies those in space by those in time, if there is one.</summary>
    internal Term? Coupling { get; }

    internal bool HasHeight => Terms.Any(term => term.HasHeight);

    internal bool HasTime => Terms.Any(term => term.HasTime);

    /// <summary>Whether the terms are still to be chosen. Such a model holds an error term at most.</summary>
    internal bool IsAuto { get; }

    /// <summary>How many variables its coefficients are for.</summary>
    internal int Variables { get; } = 1;

    internal bool HasError { get; }

    /// <summary>The variance of the first variable's measurement error.</summary>
    internal double Error { get; }

    /// <summary>The power of the terms' covariance, which is 1 except after <see cref="Raised"/>.</summary>
    internal int Power { get; private init; } = 1;

    internal bool IsComplete => !IsAuto && Terms.All(term => term.IsComplete);

    internal bool IsZero => !IsAuto && Terms.All(term => term.Coefficient == 0 || term.IsError || term.IsCoupling);

    internal bool IsIsotropic => Terms.All(term => term.IsIsotropic);

    internal bool HasSill => Terms.All(term => term.Family.HasSill);

    internal bool IsSmooth =>
        Structures.Any(term => term.Coefficient > 0) && Structures.All(term => term.IsSmooth || term.Coefficient == 0);

    /// <summary>The jump at the origin, without any error term. It is NaN while it is left to be fitted.</summary>
    public double Nugget { get; }

    /// <summary>
    /// The total sill: the nugget and the partial sills, without any error term. It is infinite for a model that never
    /// levels off, and NaN while a part of it is left to be fitted.
    /// </summary>
    public double Sill { get; }

    /// <summary>
    /// The longest practical range of the terms, along the long axis of any anisotropy. It is 0 for a pure nugget,
    /// infinite for a model with no sill, and NaN while a range is left to be fitted.
    /// </summary>
    public double Range =>
        this switch
        {
            { IsAuto: true } => Term.Open,
            { HasSill: false } => double.PositiveInfinity,
            _ => Structures.Where(HasRangeOnGround).Select(term => term.Range).Aggregate(0.0, Math.Max),
        };

    /// <summary>Reads a model such as <c>nugget(18) + gaussian(psill=346, range=1890)</c>.</summary>
    /// <exception cref="InputException">The text is not a model. The message points at the place.</exception>
    public static VariogramModel Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return ModelParser.Parse(text);
    }

    /// <summary>
    /// The semivariance of two measurements that lie a distance apart. It is 0 at a distance of 0, and beyond that it
    /// holds any error term. Of several variables, it is the first one's.
    /// </summary>
    /// <param name="distance">In the units of the coordinates, or in metres for longitude and latitude.</param>
    /// <param name="azimuth">The direction in degrees clockwise from north, which matters under anisotropy.</param>
    /// <exception cref="InputException">A parameter is left to be fitted, or an argument is out of range.</exception>
    public double Gamma(double distance, double azimuth = 0)
    {
        InputException.Unless(
            IsComplete,
            $"'{this}' leaves parameters to be fitted, so it has no gamma yet. Fit it, and take the fitted model."
        );
        InputException.Unless(
            distance >= 0 && double.IsFinite(distance + azimuth),
            "Give a finite distance of 0 or more, and a finite azimuth."
        );
        return distance == 0 ? 0 : Between(0, 0).Gamma([distance], azimuth, HasTime ? [0] : null)[0];
    }

    /// <summary>Text that <see cref="Parse"/> reads back as exactly this model.</summary>
    public override string ToString()
    {
        var parts = SpaceTime.Write(this, term => term.ToString());
        return string.Join(" + ", IsAuto ? parts.Append("auto") : parts);
    }

    /// <summary>Whether both have the same terms, and the same parameters given or left to be fitted.</summary>
    public bool Equals(VariogramModel? other) =>
        ReferenceEquals(this, other) || (other is not null && Power == other.Power && ToString() == other.ToString());

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as VariogramModel);

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>Whether two models are equal by value.</summary>
    public static bool operator ==(VariogramModel? left, VariogramModel? right) => Equals(left, right);

    /// <summary>Whether two models differ by value.</summary>
    public static bool operator !=(VariogramModel? left, VariogramModel? right) => !Equals(left, right);

    internal VariogramModel WithNugget(double nugget) =>
        new([Term.Nugget(nugget), .. Terms.Where(term => !term.IsNugget)]);

    /// <summary>The model of variables that are uncorrelated, with each other and in space.</summary>
    internal static VariogramModel UnitNugget(int variables) =>
        new([Term.Nugget(1).WithMatrix(CoefficientMatrix.Of(variables, (a, b) => a == b ? 1 : 0))]);

    /// <summary>The variogram of one variable, or the cross-variogram of two.</summary>
    internal VariogramModel Between(int a, int b) =>
        Variables == 1 ? this : new(Terms.Select(term => term.Scaled(term.Entry(a, b))));

    /// <summary>The correlogram to a power, which is that of a Hermite polynomial of a normal field.</summary>
    internal VariogramModel Raised(int power) =>
        new([
            Term.Nugget(1 - Math.Pow(1 - (Nugget / Sill), power)),
            .. Structures.Select(term => term.Scaled(term.Coefficient / Sill)),
        ])
        {
            Power = power,
        };

    /// <summary>The variogram at distances above zero, in a direction given in degrees clockwise from north.</summary>
    internal double[] Gamma(double[] distances, double azimuth = 0, double[]? third = null)
    {
        var (sin, cos) = double.SinCosPi(azimuth / 180);
        return Gamma(Array.ConvertAll(distances, h => h * sin), Array.ConvertAll(distances, h => h * cos), third);
    }

    /// <summary>The variogram in a direction or, with none, averaged over all, as pooled lags see it.</summary>
    internal double[] MeanGamma(double[] distances, double? azimuth, double[]? third = null)
    {
        const int Directions = 18;
        var curves = Enumerable
            .Range(0, azimuth is null && !IsIsotropic ? Directions : 1)
            .Select(turn => Gamma(distances, azimuth ?? (180.0 * turn / Directions), third))
            .ToArray();
        return [.. distances.Select((_, i) => curves.Average(curve => curve[i]))];
    }

    /// <summary>The variogram at one distance east, north and, where there is one, along the third axis.</summary>
    internal double[] GammaAlongAxes(double distance, Space space) =>
        space.HasThird
            ? Gamma([distance, 0, 0], [0, distance, 0], [0, 0, distance])
            : Gamma([distance, 0], [0, distance]);

    internal double[] Gamma(double[] east, double[] north, double[]? third = null)
    {
        if (HasHeight)
        {
            third ??= new double[east.Length];
        }

        var gamma = new double[east.Length];
        if (Lanes.Prefer512)
        {
            new Covariance<Lanes512>(this).Variogram(east, north, third, gamma);
        }
        else
        {
            new Covariance<LanesAny>(this).Variogram(east, north, third, gamma);
        }

        for (var i = 0; i < gamma.Length; i++)
        {
            gamma[i] += Nugget + Error;
        }

        return gamma;
    }

    private static bool HasRangeOnGround(Term term) => term.Family.HasRange && term.Domain != Domain.Time;
}
