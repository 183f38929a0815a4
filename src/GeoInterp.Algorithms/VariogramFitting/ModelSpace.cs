namespace GeoInterp.Algorithms;

/// <summary>The open parameters of a model of one variable, mostly as logarithms.</summary>
/// <remarks>
/// Terms that leave both azimuth and ratio open share them, as log(1/ratio) × (cos, sin) of twice the azimuth. That
/// pair passes smoothly through isotropy, where an azimuth means nothing.
/// </remarks>
internal sealed class ModelSpace : IParameterSpace
{
    /// <summary>A fitted nugget is at least this share of the sill, which keeps smooth models solvable.</summary>
    private const double LeastNugget = 1e-7;

    private readonly DataScales _scales;
    private readonly List<(int Term, Kind Kind, double Lower, double Upper)> _parameters = [];

    public ModelSpace(VariogramModel template, DataScales scales, bool hasUnitSill = false)
    {
        template = new(template.Terms.Select(scales.WithOpenVerticalRatio));
        Template = template;
        _scales = scales;
        HasOpenSill = template.Terms.All(term => Term.IsOpen(term.Coefficient) || term.Family == Family.Separable);
        HasUnitSill = hasUnitSill && template.HasSill && HasOpenSill;
        for (var i = 0; i < template.Terms.Count; i++)
        {
            var term = template.Terms[i];
            var (leastShape, mostShape) = (term.Family.Shape?.LeastFitted ?? 1, term.Family.Shape?.MostFitted ?? 1);
            var isFirstShared = SharesAnisotropy(term) && !template.Terms.Take(i).Any(SharesAnisotropy);
            AddIf(Term.IsOpen(term.Shape), Kind.Shape, Math.Log(leastShape), Math.Log(mostShape));
            AddIf(Term.IsOpen(term.Coefficient), Kind.Coefficient, -25, 14);
            AddIf(Term.IsOpen(term.Length), Kind.Range, scales.Along(term).LeastLog, 0);
            AddIf((term.VerticalRatio ?? term.Speed) is Term.Open, Kind.ThirdRange, scales.Third?.LeastLog ?? 0, 0);
            AddIf(Term.IsOpen(term.Dip), Kind.Dip, -1.57, 1.57);
            AddIf(Term.IsOpen(term.Plunge), Kind.Plunge, -1.57, 1.57);
            AddIf(Term.IsOpen(term.Azimuth) && !SharesAnisotropy(term), Kind.Azimuth, -10, 10);
            AddIf(Term.IsOpen(term.Ratio) && !SharesAnisotropy(term), Kind.Ratio, -4, 0);
            AddIf(isFirstShared, Kind.StretchCos, -3, 3);
            AddIf(isFirstShared, Kind.StretchSin, -3, 3);

            void AddIf(bool isOpen, Kind kind, double lower, double upper)
            {
                if (isOpen)
                {
                    _parameters.Add((i, kind, lower, upper));
                }
            }
        }
    }

    private enum Kind
    {
        Shape,
        Coefficient,
        Range,
        Azimuth,
        Ratio,
        StretchCos,
        StretchSin,
        ThirdRange,
        Dip,
        Plunge,
    }

    public VariogramModel Template { get; }

    public bool HasUnitSill { get; }

    /// <summary>Whether no coefficient is given.</summary>
    public bool HasOpenSill { get; }

    public int Count => _parameters.Count;

    public IEnumerable<Ridge> Ridges =>
        from term in Enumerable.Range(0, Template.Terms.Count)
        where Term.IsOpen(Template.Terms[term].Coefficient)
        from ridge in RidgeOf(term, [IndexOf(term, Kind.Coefficient)])
        select ridge;

    /// <summary>The ridge of a term whose sills are the given parameters, if it has one.</summary>
    public Ridge[] RidgeOf(int term, int[] sills)
    {
        var range = IndexOf(term, Kind.Range);
        var longest = Math.Log(_scales.Diameter / _scales.LongestRange);
        return Template.Terms[term].Family.HasEdge && range >= 0 ? [new(range, sills, longest)] : [];
    }

    private double LongestThirdRange => (_scales.Third ?? _scales).LongestRange;

    public (double Lower, double Upper) Bounds(int parameter) =>
        (_parameters[parameter].Lower, _parameters[parameter].Upper);

    /// <summary>The nearest point to a complete model that has the template's terms.</summary>
    public double[] Encode(VariogramModel model) =>
        [.. _parameters.Select(one => Math.Clamp(Encode(model, one.Term, one.Kind), one.Lower, one.Upper))];

    public VariogramModel Decode(double[] point)
    {
        var terms = Template.Terms.ToArray();
        foreach (var (i, (term, kind, _, _)) in _parameters.Index())
        {
            terms[term] = Decode(terms[term], kind, point[i]);
        }

        terms = Normalised(terms);
        var shared = _parameters.FindIndex(one => one.Kind == Kind.StretchCos);
        var sill = terms.Sum(term => term.IsStructure ? term.Coefficient * _scales.Reach(term) : 0);
        foreach (var (i, open) in Template.Terms.Index())
        {
            if (open.IsNugget && Term.IsOpen(open.Coefficient))
            {
                terms[i] = terms[i] with { Coefficient = terms[i].Coefficient + (LeastNugget * sill) };
            }
            else if (SharesAnisotropy(open))
            {
                terms[i] = Stretched(terms[i], point[shared], point[shared + 1], Term.IsOpen(open.Length));
            }

            var third = IndexOf(i, Kind.ThirdRange);
            if (third >= 0)
            {
                terms[i] = _scales.WithThirdRange(terms[i], Math.Exp(point[third]) * LongestThirdRange);
            }
        }

        return new(terms);
    }

    /// <summary>What a term's coefficient is multiplied by when the model's variance is.</summary>
    public double Unit(Term term, double variance) => Math.Pow(variance, SpaceTime.UnitOf(term, Template));

    /// <summary>Shortens the fitted numbers. The model that is printed is the one that is used.</summary>
    public VariogramModel Round(VariogramModel model) => new(model.Terms.Zip(Template.Terms, (term, open) =>
            {
                var ratio = Shorten(term.Ratio, open.Ratio, 4);
                return term with
                {
                    Coefficient = Shorten(term.Coefficient, open.Coefficient, 5),
                    Length = Shorten(term.Length, open.Length, 5),
                    Shape = Shorten(term.Shape, open.Shape, 4),
                    Azimuth = (term with { Ratio = ratio }).IsIsotropic ? 0 : Shorten(term.Azimuth, open.Azimuth, 4),
                    Ratio = ratio,
                    VerticalRatio = term.VerticalRatio is { } share ? Shorten(share, open.VerticalRatio ?? 1, 4) : null,
                    Speed = term.Speed is { } speed ? Shorten(speed, open.Speed ?? 1, 4) : null,
                    Dip = Shorten(term.Dip, open.Dip, 4),
                    Plunge = Shorten(term.Plunge, open.Plunge, 4),
                };
            }));

    private int IndexOf(int term, Kind kind) => _parameters.FindIndex(one => one.Term == term && one.Kind == kind);

    private double Encode(VariogramModel model, int index, Kind kind)
    {
        var term = model.Terms[index];
        var meanOverLongest = SharesAnisotropy(Template.Terms[index]) ? Math.Sqrt(term.Ratio) : 1;
        return kind switch
        {
            Kind.Shape => Math.Log(term.Shape),
            Kind.Coefficient => Math.Log(term.Coefficient * _scales.Reach(term) / Unit(term, _scales.Variance)),
            Kind.Range => Math.Log(term.Range * meanOverLongest / _scales.Along(term).LongestRange),
            Kind.ThirdRange => Math.Log(_scales.ThirdRange(term) / LongestThirdRange),
            Kind.Dip => double.DegreesToRadians(term.Dip),
            Kind.Plunge => double.DegreesToRadians(term.Plunge),
            Kind.Azimuth => double.DegreesToRadians(term.Azimuth),
            Kind.Ratio => Math.Log(term.Ratio),
            Kind.StretchCos => -Math.Log(term.Ratio) * double.CosPi(term.Azimuth / 90),
            Kind.StretchSin => -Math.Log(term.Ratio) * double.SinPi(term.Azimuth / 90),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
    }

    /// <summary>Sets one parameter. The shared anisotropy and the third range need the others, and wait.</summary>
    private Term Decode(Term term, Kind kind, double value) =>
        kind switch
        {
            Kind.Shape => term with { Shape = Math.Exp(value) },
            Kind.Coefficient => term with
            {
                Coefficient = Math.Exp(value) * Unit(term, _scales.Variance) / _scales.Reach(term),
            },
            Kind.Range => term with { Length = Math.Exp(value) * _scales.Along(term).LongestRange },
            Kind.Dip => term with { Dip = double.RadiansToDegrees(value) },
            Kind.Plunge => term with { Plunge = double.RadiansToDegrees(value) },
            Kind.Azimuth when term is { Dip: 0, Plunge: 0 } => term with { Azimuth = HalfTurn(value) },
            Kind.Azimuth => term with { Azimuth = (double.RadiansToDegrees(value) + 720) % 360 },
            Kind.Ratio => term with { Ratio = Math.Exp(value) },
            Kind.StretchCos or Kind.StretchSin or Kind.ThirdRange => term,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>Sets the shared anisotropy. An open range was the geometric mean of the two axes.</summary>
    private static Term Stretched(Term term, double cos, double sin, bool hasOpenRange)
    {
        var ratio = Math.Exp(-double.Hypot(cos, sin));
        var length = hasOpenRange ? term.Length / Math.Sqrt(ratio) : term.Length;
        return term with { Azimuth = HalfTurn(Math.Atan2(sin, cos) / 2), Ratio = ratio, Length = length };
    }

    /// <summary>
    /// Gives a sill of 1 to the time of a separable model whose space is open too, and if asked to all.
    /// </summary>
    private Term[] Normalised(Term[] terms)
    {
        if (
            Template.Coupling?.Family == Family.Separable
            && Template.Terms.All(term => term.Domain == Domain.Whole || Term.IsOpen(term.Coefficient))
        )
        {
            var time = SpaceTime.Sill(terms, Domain.Time);
            terms = Array.ConvertAll(terms, term =>
                term.Domain == Domain.Time ? term.Scaled(term.Coefficient / time) : term
            );
        }

        var total = HasUnitSill ? new VariogramModel(terms).Sill : 1;
        return HasUnitSill ? Array.ConvertAll(terms, term => term.Scaled(term.Coefficient / Unit(term, total))) : terms;
    }

    private static double Shorten(double value, double given, int digits) =>
        Term.IsOpen(given) ? Text.Round(value, digits) : value;

    private static bool SharesAnisotropy(Term term) =>
        Term.IsOpen(term.Azimuth) && Term.IsOpen(term.Ratio) && term is { Dip: 0, Plunge: 0 };

    private static double HalfTurn(double radians) => ((double.RadiansToDegrees(radians) % 180) + 180) % 180;
}
