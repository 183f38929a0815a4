namespace GeoInterp.Algorithms;

/// <summary>
/// The open parameters of a model of several variables. Its shapes come first, as in a model of one. Each open
/// matrix follows, as log variances over the variables' own and as partial correlations. Every point is a valid model,
/// and units play no part.
/// </summary>
internal sealed class CoregionalisationSpace : IParameterSpace
{
    /// <summary>The hyperbolic tangent of this is 0.9993.</summary>
    private const double MostCorrelation = 4;

    private readonly VariogramModel _template;
    private readonly double[] _variances;
    private readonly DataScales _scales;
    private readonly ModelSpace _shapes;
    private readonly (int A, int B)[] _entries;

    public CoregionalisationSpace(VariogramModel template, double[] variances, DataScales scales)
    {
        _template = template;
        _variances = variances;
        _scales = scales;
        _shapes = new ModelSpace(new(template.Terms.Select(term => term.Scaled(1))), scales);
        _entries =
        [
            .. from a in Enumerable.Range(0, variances.Length) from b in Enumerable.Range(0, a + 1) select (a, b),
        ];
        Count = _shapes.Count + (_entries.Length * template.Terms.Count(IsOpen));
    }

    public int Count { get; }

    public IEnumerable<Ridge> Ridges =>
        Enumerable
            .Range(0, _template.Terms.Count)
            .Where(term => IsOpen(_template.Terms[term]))
            .SelectMany(
                (term, open) =>
                    _shapes.RidgeOf(
                        term,
                        [
                            .. Enumerable
                                .Range(_shapes.Count + (open * _entries.Length), _entries.Length)
                                .Where(IsVariance),
                        ]
                    )
            );

    public double Lower(int parameter) =>
        parameter < _shapes.Count ? _shapes.Lower(parameter)
        : IsVariance(parameter) ? -14
        : -MostCorrelation;

    public double Upper(int parameter) =>
        parameter < _shapes.Count ? _shapes.Upper(parameter)
        : IsVariance(parameter) ? 12
        : MostCorrelation;

    /// <summary>Uncorrelated variables that each have the shape of a model of one, whose variance is given.</summary>
    public double[] Start(VariogramModel single, double variance) =>
        [
            .. _shapes.Encode(single),
            .. from pair in _template.Terms.Zip(single.Terms)
            where IsOpen(pair.First)
            let share = Math.Clamp(pair.Second.Coefficient * _scales.Reach(pair.Second) / variance, 0.05, 100)
            from entry in _entries
            select entry.A == entry.B ? Math.Log(share) : 0,
        ];

    public VariogramModel Decode(double[] point)
    {
        var terms = _shapes.Decode(point[.._shapes.Count]).Terms.ToArray();
        var next = _shapes.Count;
        for (var i = 0; i < terms.Length; i++)
        {
            var open = _template.Terms[i];
            terms[i] = terms[i]
                .WithMatrix(IsOpen(open) ? Matrix(point.AsSpan(next, _entries.Length), terms[i]) : [.. open.Matrix!]);
            next += IsOpen(open) ? _entries.Length : 0;
        }

        return new(terms);
    }

    /// <summary>Shortens the fitted numbers as far as their matrices stay valid.</summary>
    public VariogramModel Round(VariogramModel model) =>
        new(
            _shapes
                .Round(model)
                .Terms.Zip(_template.Terms, (term, open) =>
                    !IsOpen(open)
                        ? term
                        : Enumerable
                            .Range(5, 13)
                            .Select(digits =>
                                term.WithMatrix([.. term.Matrix!.Select(entry => Text.Round(entry, digits))])
                            )
                            .FirstOrDefault(rounded => CoefficientMatrix.Invalidity(rounded) is null, term)
                )
        );

    private static bool IsOpen(Term term) => double.IsNaN(term.Coefficient);

    private bool IsVariance(int parameter) =>
        _entries[(parameter - _shapes.Count) % _entries.Length] is var (a, b) && a == b;

    private double[] Matrix(ReadOnlySpan<double> parameters, Term term)
    {
        var factor = new double[_variances.Length, _variances.Length];
        var left = 1.0;
        var spreads = new double[_variances.Length];
        foreach (var (index, (a, b)) in _entries.Index())
        {
            // Each row of the correlations' Cholesky factor has length 1, which its entries share out.
            factor[a, b] = a == b ? left : left * Math.Tanh(parameters[index]);
            left = a == b ? 1 : left / Math.Cosh(parameters[index]);
            spreads[a] = Math.Sqrt(Math.Exp(parameters[index]) * _variances[a] / _scales.Reach(term));
        }

        return CoefficientMatrix.Of(spreads.Length, (a, b) =>
            spreads[a] * spreads[b] * Enumerable.Range(0, b + 1).Sum(k => factor[a, k] * factor[b, k])
        );
    }
}
