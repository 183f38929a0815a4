namespace GeoInterp.Algorithms;

/// <summary>
/// The open parameters of a model of several variables. Its shapes come first, as in a model of one. Each open
/// matrix follows, as log variances over the variables' own and as partial correlations. Every point is a valid model,
/// and units play no part.
/// </summary>
internal sealed class CoregionalisationSpace(VariogramModel template, double[] variances, DataScales scales)
    : IParameterSpace
{
    /// <summary>The hyperbolic tangent of this is 0.9993.</summary>
    private const double MostCorrelation = 4;

    private readonly ModelSpace _shapes = new(new(template.Terms.Select(term => term.Scaled(1))), scales);

    /// <summary>The row and column of each entry in the lower triangle of a matrix.</summary>
    private readonly (int A, int B)[] _entries =
    [
        .. from a in Enumerable.Range(0, variances.Length) from b in Enumerable.Range(0, a + 1) select (a, b),
    ];

    public int Count => _shapes.Count + (_entries.Length * template.Terms.Count(IsOpen));

    public IEnumerable<Ridge> Ridges =>
        Enumerable
            .Range(0, template.Terms.Count)
            .Where(term => IsOpen(template.Terms[term]))
            .SelectMany((term, matrix) => _shapes.RidgeOf(term, VariancesOf(matrix)));

    public (double Lower, double Upper) Bounds(int parameter) =>
        parameter < _shapes.Count ? _shapes.Bounds(parameter)
        : IsVariance(parameter) ? (-14, 12)
        : (-MostCorrelation, MostCorrelation);

    /// <summary>Uncorrelated variables that each have the shape of a model of one, whose variance is given.</summary>
    public double[] Start(VariogramModel single, double variance) =>
        [
            .. _shapes.Encode(single),
            .. from pair in template.Terms.Zip(single.Terms)
            where IsOpen(pair.First)
            let share = Math.Clamp(pair.Second.Coefficient * scales.Reach(pair.Second) / variance, 0.05, 100)
            from entry in _entries
            select entry.A == entry.B ? Math.Log(share) : 0,
        ];

    public VariogramModel Decode(double[] point)
    {
        var terms = _shapes.Decode(point[.._shapes.Count]).Terms.ToArray();
        var next = _shapes.Count;
        for (var i = 0; i < terms.Length; i++)
        {
            if (IsOpen(template.Terms[i]))
            {
                terms[i] = terms[i].WithMatrix(Matrix(point.AsSpan(next, _entries.Length), terms[i]));
                next += _entries.Length;
            }
            else
            {
                terms[i] = terms[i].WithMatrix(CoefficientMatrix.Of(variances.Length, template.Terms[i].Entry));
            }
        }

        return new(terms);
    }

    /// <summary>Shortens the fitted numbers as far as their matrices stay valid.</summary>
    public VariogramModel Round(VariogramModel model) =>
        new(_shapes.Round(model).Terms.Zip(template.Terms, (term, open) => IsOpen(open) ? RoundMatrix(term) : term));

    private Term RoundMatrix(Term term) =>
        Enumerable
            .Range(5, 13)
            .Select(digits => CoefficientMatrix.Of(variances.Length, (a, b) => Text.Round(term.Entry(a, b), digits)))
            .Select(term.WithMatrix)
            .FirstOrDefault(rounded => CoefficientMatrix.Invalidity(rounded) is null, term);

    /// <summary>The parameters that are the variances of one of the open matrices.</summary>
    private int[] VariancesOf(int matrix) =>
        [.. Enumerable.Range(_shapes.Count + (matrix * _entries.Length), _entries.Length).Where(IsVariance)];

    private static bool IsOpen(Term term) => Term.IsOpen(term.Coefficient);

    private bool IsVariance(int parameter) =>
        _entries[(parameter - _shapes.Count) % _entries.Length] is var (a, b) && a == b;

    private double[] Matrix(ReadOnlySpan<double> parameters, Term term)
    {
        var factor = new double[variances.Length, variances.Length];
        var left = 1.0;
        var spreads = new double[variances.Length];
        foreach (var (index, (a, b)) in _entries.Index())
        {
            // Each row of the correlations' Cholesky factor has length 1, which its entries share out.
            factor[a, b] = a == b ? left : left * Math.Tanh(parameters[index]);
            left = a == b ? 1 : left / Math.Cosh(parameters[index]);
            spreads[a] = Math.Sqrt(Math.Exp(parameters[index]) * variances[a] / scales.Reach(term));
        }

        return CoefficientMatrix.Of(spreads.Length, (a, b) =>
            spreads[a] * spreads[b] * Enumerable.Range(0, b + 1).Sum(k => factor[a, k] * factor[b, k])
        );
    }
}
