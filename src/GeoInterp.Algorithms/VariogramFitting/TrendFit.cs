namespace GeoInterp.Algorithms;

/// <summary>One term of a mean: a monomial, of which 0 is the constant, or a centred and scaled covariate.</summary>
internal sealed record TrendTerm(
    string Name,
    int Variable,
    int Monomial,
    string? Covariate = null,
    double Centre = 0,
    double Scale = 1
)
{
    public static TrendTerm Of(Covariate drift, ReadOnlySpan<double> values)
    {
        var moments = Moments.Of(values);
        var scale = Math.Sqrt(moments.Variance) + (0.3 * Math.Abs(moments.Mean));
        return new(drift.Name, 0, 0, drift.Key, moments.Mean, scale > 0 ? scale : 1);
    }
}

/// <summary>The mean of each variable over all its samples, fitted by ordinary least squares. Immutable.</summary>
internal sealed class TrendFit
{
    private readonly int _degree;

    /// <summary>Fits the mean. Where there are covariables, the samples are a stack of all variables.</summary>
    public TrendFit(Samples samples, KrigingSettings kriging)
    {
        Frame = new FlatFrame(samples);
        _degree = kriging.Trend;
        int[] variables = samples.Variables is null ? [0] : [.. samples.Variables.Distinct().Select(one => (int)one)];
        var own = samples.Variables?.AsSpan().Count(0.0) ?? samples.Count;
        List<TrendTerm> terms =
        [
            .. variables.Select(variable => new TrendTerm("1", variable, 0)),
            .. kriging.Drifts.Select(drift => TrendTerm.Of(drift, samples.Covariates[drift.Key].AsSpan(0, own))),
            .. from monomial in Polynomial.TermNames(_degree, Frame).Index().Skip(1)
            from variable in variables
            select new TrendTerm(monomial.Item, variable, monomial.Index),
        ];
        Terms = terms;
        var fit = Fit(samples);
        while (FirstDependent(fit) is { } lost)
        {
            Lost.Add(terms[lost]);
            terms.RemoveAt(lost);
            fit = Fit(samples);
        }

        Coefficients = fit.Solve();
        var residuals = new double[samples.Count];
        var row = new double[terms.Count];
        for (var i = 0; i < residuals.Length; i++)
        {
            FillRow(samples, i, row);
            residuals[i] = samples.Values[i];
            for (var term = 0; term < row.Length; term++)
            {
                residuals[i] -= row[term] * Coefficients[term];
            }
        }

        Residuals = samples.WithValues(residuals);
    }

    public FlatFrame Frame { get; }

    /// <summary>The terms that are fitted. The first is the constant of the first variable.</summary>
    public IReadOnlyList<TrendTerm> Terms { get; }

    /// <summary>The terms that the samples cannot tell from the others.</summary>
    public List<TrendTerm> Lost { get; } = [];

    public double[] Coefficients { get; }

    public Samples Residuals { get; }

    /// <summary>The terms at any samples of the same variables.</summary>
    public double[][] Columns(Samples samples)
    {
        var columns = TargetBatch.Columns(Terms.Count, samples.Count);
        var row = new double[Terms.Count];
        for (var i = 0; i < samples.Count; i++)
        {
            FillRow(samples, i, row);
            for (var term = 0; term < row.Length; term++)
            {
                columns[term][i] = row[term];
            }
        }

        return columns;
    }

    /// <summary>The residuals of one variable, at its own samples.</summary>
    public Samples ResidualsOf(int variable, Samples samples) =>
        Residuals.Variables is not { } variables
            ? Residuals
            : samples.WithValues(Residuals.Values.AsSpan(Array.IndexOf(variables, variable), samples.Count).ToArray());

    /// <summary>
    /// The first term that adds nothing to those before it, or null. The scale of a covariate includes its size, so
    /// that the rounding of a float32 counts as nothing.
    /// </summary>
    private int? FirstDependent(RunningLeastSquares fit)
    {
        foreach (var (i, term) in Terms.Index())
        {
            var constant = Terms.Index().First(one => one.Item.Variable == term.Variable).Index;
            if (fit.OrthogonalLength(i) <= 1e-6 * Math.Max(fit.Length(i), term.Monomial > 2 ? 0 : fit.Length(constant)))
            {
                return i;
            }
        }

        return null;
    }

    private RunningLeastSquares Fit(Samples samples)
    {
        var fit = new RunningLeastSquares(Terms.Count);
        var row = new double[Terms.Count + 1];
        for (var i = 0; i < samples.Count; i++)
        {
            FillRow(samples, i, row);
            row[^1] = samples.Values[i];
            fit.Add(row);
        }

        return fit;
    }

    [System.Runtime.CompilerServices.MethodImpl(Lanes.Hot)]
    private void FillRow(Samples samples, int sample, Span<double> row)
    {
        Span<double> monomials = stackalloc double[Polynomial.TermCount(_degree, samples.Space)];
        Polynomial.Monomials(Frame, samples.Axes, sample, _degree, monomials);
        for (var j = 0; j < Terms.Count; j++)
        {
            var term = Terms[j];
            row[j] =
                term.Variable != (samples.Variables?[sample] ?? 0) ? 0
                : term.Covariate is null ? monomials[term.Monomial]
                : (samples.Covariates[term.Covariate][sample] - term.Centre) / term.Scale;
        }
    }
}
