namespace GeoInterp.Algorithms;

/// <summary>
/// The open parameters of a model of one variable, mostly as logarithms.
/// </summary>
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
        template = new(template.Terms.Select(scales.Opened));
        Template = template;
        _scales = scales;
        HasOpenSill = template.Terms.All(term => double.IsNaN(term.Coefficient) || term.Family == Family.Separable);
        HasUnitSill = hasUnitSill && template.HasSill && HasOpenSill;
        for (var i = 0; i < template.Terms.Count; i++)
        {
            var term = template.Terms[i];
            var shape = template.Terms[i].Family.Shape;
            var isFirstShared = SharesAnisotropy(term) && !template.Terms.Take(i).Any(SharesAnisotropy);
            AddIf(
                double.IsNaN(term.Shape),
                Kind.Shape,
                Math.Log(shape?.LeastFitted ?? 1),
                Math.Log(shape?.MostFitted ?? 1)
            );
            AddIf(double.IsNaN(term.Coefficient), Kind.Coefficient, -25, 14);
            AddIf(double.IsNaN(term.Length), Kind.Range, scales.Along(term).LeastLog, 0);
            AddIf((term.VerticalRatio ?? term.Speed) is double.NaN, Kind.ThirdRange, scales.Third?.LeastLog ?? 0, 0);
            AddIf(double.IsNaN(term.Dip), Kind.Dip, -1.57, 1.57);
            AddIf(double.IsNaN(term.Plunge), Kind.Plunge, -1.57, 1.57);
            AddIf(double.IsNaN(term.Azimuth) && !SharesAnisotropy(term), Kind.Azimuth, -10, 10);
            AddIf(double.IsNaN(term.Ratio) && !SharesAnisotropy(term), Kind.Ratio, -4, 0);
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
        where double.IsNaN(Template.Terms[term].Coefficient)
        from ridge in RidgeOf(term, [_parameters.FindIndex(one => one.Term == term && one.Kind == Kind.Coefficient)])
        select ridge;

    /// <summary>The ridge of a term whose sills are the given parameters, if it has one.</summary>
    public Ridge[] RidgeOf(int term, int[] sills) =>
        Template.Terms[term].Family.HasEdge
        && _parameters.FindIndex(one => one.Term == term && one.Kind == Kind.Range) is var range and >= 0
            ? [new(range, sills, Math.Log(_scales.Diameter / _scales.LongestRange))]
            : [];

    public double Lower(int parameter) => _parameters[parameter].Lower;

    public double Upper(int parameter) => _parameters[parameter].Upper;

    /// <summary>The nearest point to a complete model that has the template's terms.</summary>
    public double[] Encode(VariogramModel model) =>
        [
            .. _parameters.Select(parameter =>
            {
                var term = model.Terms[parameter.Term];
                var meanOverLongest = SharesAnisotropy(Template.Terms[parameter.Term]) ? Math.Sqrt(term.Ratio) : 1;
                return Math.Clamp(
                    parameter.Kind switch
                    {
                        Kind.Shape => Math.Log(term.Shape),
                        Kind.Coefficient => Math.Log(
                            term.Coefficient * _scales.Reach(term) / Unit(term, _scales.Variance)
                        ),
                        Kind.Range => Math.Log(term.Range * meanOverLongest / _scales.Along(term).LongestRange),
                        Kind.ThirdRange => Math.Log(_scales.ThirdRange(term) / _scales.Third!.LongestRange),
                        Kind.Dip => double.DegreesToRadians(term.Dip),
                        Kind.Plunge => double.DegreesToRadians(term.Plunge),
                        Kind.Azimuth => double.DegreesToRadians(term.Azimuth),
                        Kind.Ratio => Math.Log(term.Ratio),
                        Kind.StretchCos => -Math.Log(term.Ratio) * double.CosPi(term.Azimuth / 90),
                        _ => -Math.Log(term.Ratio) * double.SinPi(term.Azimuth / 90),
                    },
                    parameter.Lower,
                    parameter.Upper
                );
            }),
        ];

    public VariogramModel Decode(double[] point)
    {
        var terms = Template.Terms.ToArray();
        var stretchCos = 0.0;
        var stretchSin = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            ref var term = ref terms[_parameters[i].Term];
            var kind = _parameters[i].Kind;
            var value = Math.Exp(point[i]);
            stretchCos = kind == Kind.StretchCos ? point[i] : stretchCos;
            stretchSin = kind == Kind.StretchSin ? point[i] : stretchSin;
            term = kind switch
            {
                Kind.Shape => term with { Shape = value },
                Kind.Coefficient => term with
                {
                    Coefficient = value * Unit(term, _scales.Variance) / _scales.Reach(term),
                },
                Kind.Range => term with { Length = value * _scales.Along(term).LongestRange },
                Kind.Dip => term with { Dip = double.RadiansToDegrees(point[i]) },
                Kind.Plunge => term with { Plunge = double.RadiansToDegrees(point[i]) },
                Kind.Azimuth when term is { Dip: 0, Plunge: 0 } => term with { Azimuth = HalfTurn(point[i]) },
                Kind.Azimuth => term with { Azimuth = (double.RadiansToDegrees(point[i]) + 720) % 360 },
                Kind.Ratio => term with { Ratio = value },
                _ => term,
            };
        }

        terms = Normalised(terms);
        var ratio = Math.Exp(-double.Hypot(stretchCos, stretchSin));
        var sill = terms.Sum(term => term.IsStructure ? term.Coefficient * _scales.Reach(term) : 0);
        terms = [.. terms.Zip(Template.Terms, (term, open) => open.IsNugget && double.IsNaN(open.Coefficient)
                    ? term with
                    {
                        Coefficient = term.Coefficient + (LeastNugget * sill),
                    }
                : SharesAnisotropy(open)
                    ? term with
                    {
                        Azimuth = HalfTurn(Math.Atan2(stretchSin, stretchCos) / 2),
                        Ratio = ratio,
                        Length = double.IsNaN(open.Length) ? term.Length / Math.Sqrt(ratio) : term.Length,
                    }
                : term)];
        foreach (var (i, parameter) in _parameters.Index().Where(pair => pair.Item.Kind == Kind.ThirdRange))
        {
            var range = Math.Exp(point[i]) * _scales.Third!.LongestRange;
            terms[parameter.Term] = _scales.WithThirdRange(terms[parameter.Term], range);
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

    /// <summary>
    /// Gives a sill of 1 to the time of a separable model whose space is open too, and if asked to all.
    /// </summary>
    private Term[] Normalised(Term[] terms)
    {
        if (
            Template.Coupling?.Family == Family.Separable
            && Template.Terms.All(term => term.Domain == Domain.Whole || double.IsNaN(term.Coefficient))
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
        double.IsNaN(given) ? Text.Round(value, digits) : value;

    private static bool SharesAnisotropy(Term term) =>
        double.IsNaN(term.Azimuth) && double.IsNaN(term.Ratio) && term is { Dip: 0, Plunge: 0 };

    private static double HalfTurn(double radians) => ((double.RadiansToDegrees(radians) % 180) + 180) % 180;
}
