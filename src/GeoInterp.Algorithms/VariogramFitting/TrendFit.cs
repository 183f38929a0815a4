namespace GeoInterp.Algorithms;

/// <summary>
/// One term of a mean: a monomial, or a covariate that is centred and scaled. Monomial 0 is the constant.
/// </summary>
internal sealed record TrendTerm(string Name, int Variable, int Monomial)
{
    public string? Covariate { get; init; }

    public double Centre { get; init; }

    public double Scale { get; init; } = 1;
}

/// <summary>The mean of each variable over all its samples, fitted by ordinary least squares. Immutable.</summary>
internal sealed class TrendFit
{
    private readonly int _degree;

    /// <summary><paramref name="samples"/> are a stack, where there are covariables.</summary>
    public TrendFit(Samples samples, KrigingSettings kriging)
    {
        Frame = new FlatFrame(samples);
        _degree = kriging.Trend;
        int[] variables = samples.Variables is null ? [0] : [.. samples.Variables.Distinct().Select(one => (int)one)];
        var own = samples.Variables?.AsSpan().Count(0.0) ?? samples.Count;
        List<TrendTerm> terms =
        [
            .. variables.Select(variable => new TrendTerm("1", variable, 0)),
            .. kriging.Drifts.Select(drift =>
            {
                var moments = Moments.Of(samples.Covariates[drift.Key].AsSpan(0, own));
                var scale = Math.Sqrt(moments.Variance) + (0.3 * Math.Abs(moments.Mean));
                return new TrendTerm(drift.Name, 0, 0)
                {
                    Covariate = drift.Key,
                    Centre = moments.Mean,
                    Scale = scale > 0 ? scale : 1,
                };
            }),
            .. from monomial in Polynomial.TermNames(_degree, Frame).Index().Skip(1)
            from variable in variables
            select new TrendTerm(monomial.Item, variable, monomial.Index),
        ];
        Terms = terms;
        var fit = Fit(samples);
        while (Enumerable.Range(0, terms.Count).FirstOrDefault(term => IsDependent(fit, term), -1) is var lost and >= 0)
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

    /// <summary>The first is the constant of the first variable.</summary>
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

    /// <summary>The scale of a covariate includes its size, so that the rounding of a float32 is no novelty.</summary>
    private bool IsDependent(RunningLeastSquares fit, int term)
    {
        var constant = Enumerable.Range(0, Terms.Count).First(one => Terms[one].Variable == Terms[term].Variable);
        return fit.OrthogonalLength(term)
            <= 1e-6 * Math.Max(fit.Length(term), Terms[term].Monomial > 2 ? 0 : fit.Length(constant));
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
