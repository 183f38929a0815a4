namespace GeoInterp.Algorithms;

/// <summary>A transform with its parameters. Those that are null are still to be fitted.</summary>
internal sealed record Transformation(Transform Kind)
{
    public static Transformation None { get; } = new(Transform.None);

    /// <summary>The power of a Box-Cox transform.</summary>
    public double? Lambda { get; init; }

    /// <summary>The side of the cells that decluster a histogram, or 0 for none.</summary>
    public double? Decluster { get; init; }

    /// <summary>Whether each stratum has a histogram of its own.</summary>
    public bool IsByStratum { get; init; }

    /// <summary>
    /// Whether repeated measurements are transformed before they are averaged, as under an error term.
    /// </summary>
    public bool OfRepeats { get; init; }

    /// <summary>
    /// Whether it follows the samples' histogram, so that every sample bears on every estimate. The others are
    /// formulas, and are listed here.
    /// </summary>
    public bool UsesHistogram => Kind is not (Transform.None or Transform.Log or Transform.BoxCox);

    /// <summary>Refuses values that the transform cannot take, and fits its open parameters.</summary>
    public Transformation Fit(Samples samples)
    {
        var values = samples.Measurements?.Values ?? samples.Values;
        switch (Kind)
        {
            case Transform.None:
                return this;
            case Transform.Log:
                CheckSigns(values);
                return this;
            case Transform.BoxCox:
                CheckSigns(values);
                return this with { Lambda = FitPower(samples, values) };
            case Transform.NormalScore or Transform.Rank:
                return this with { Decluster = Decluster ?? Declustering.UsualSize(samples) };
            default:
                throw new InputException($"{Setting.Transform} is not one of those known.");
        }
    }

    /// <summary>The fitted transform as a function, for these samples.</summary>
    public Anamorphosis For(Samples samples) =>
        this switch
        {
            { Kind: Transform.None } => new Anamorphosis.Identity(),
            { Kind: Transform.Log } or { Kind: Transform.BoxCox, Lambda: 0 } => new Anamorphosis.Logarithm(),
            { Kind: Transform.BoxCox, Lambda: { } lambda } => new BoxCox(lambda),
            { Kind: Transform.NormalScore or Transform.Rank } => new NormalScores(
                new DeclusteredHistogram(samples, this),
                byRank: Kind == Transform.Rank
            ),
            _ => throw new InvalidOperationException($"The {Kind} transform is not fitted."),
        };

    private double FitPower(Samples samples, double[] values)
    {
        var lambda = Lambda ?? BoxCox.Fit(values);
        InputException.Unless(
            Math.Pow(values.Max(), lambda) > 1e-8 || samples.IsConstant,
            $"Values up to {Text.Short(values.Max())} lose their digits in a Box-Cox transform of power "
                + $"{Text.Exact(lambda)}. Give them in a smaller unit, or use {Setting.Transform} normal-score."
        );
        return lambda;
    }

    private void CheckSigns(double[] values)
    {
        var zeros = Lambda > 0 ? 0 : values.AsSpan().Count(0.0);
        var negatives = values.Count(value => value < 0);
        (int Count, string Name)[] unfit = [(zeros, "zero"), (negatives, "negative value")];
        if (zeros + negatives == 0)
        {
            return;
        }

        var found = Text.List(unfit.Where(kind => kind.Count > 0).Select(kind => Text.Count(kind.Count, kind.Name)));
        var name = Kind == Transform.Log ? "the logarithm" : "this Box-Cox transform";
        var other = negatives == 0 ? $", or box-cox with {Setting.Lambda} 0.25" : "";
        throw new InputException(
            $"The samples hold {found}, which {name} cannot take. Use {Setting.Transform} normal-score or rank, which "
                + $"take any value{other}. If they mark missing values, give them to {Setting.Missing}."
        );
    }
}
