namespace GeoInterp.Algorithms;

/// <summary>Values above one number and at most another, whose probability or area is wanted.</summary>
/// <param name="Above">The lower end, which is left out.</param>
/// <param name="AtMost">The upper end.</param>
/// <param name="Column">Its name in a table.</param>
/// <param name="Clause">What it says of a field, such as "exceeds 5".</param>
internal sealed record Condition(double Above, double AtMost, string Column, string Clause)
{
    /// <summary>The band of its probability.</summary>
    public Band Band => new(Product.Estimate, Column, $"probability that {{0}} {Clause}");

    public bool Holds(double value) => value > Above && value <= AtMost;
}

/// <summary>What to simulate. <paramref name="Method"/> is a kriging of one variable, or of indicators.</summary>
internal sealed record Simulation(Kriging Method, int Count, long Seed)
{
    /// <summary>The samples give the model and the histogram, but the realisations do not honour them.</summary>
    public bool IsUnconditional { get; init; }

    /// <summary>Whether summaries of the realisations are given in their place.</summary>
    public bool IsSummarised { get; init; }

    /// <summary>Summaries beside the mean and the variance, or beside the realisations.</summary>
    public DistributionOutputs Outputs { get; init; } = DistributionOutputs.None;

    /// <summary>Whether a value stands for a class, so that its mean says nothing.</summary>
    public bool HasClasses => Method.Indicators is not null;

    public IReadOnlyList<Condition> Conditions =>
        Method.Indicators switch
        {
            { Categories: { } names } =>
            [
                .. names.Select((name, i) => new Condition(i, i + 1, $"is_{name}", $"is {name}")),
            ],
            { } indicators =>
            [
                .. indicators.Thresholds.Select((threshold, i) => Exceeding(threshold) with { Above = i }),
            ],
            _ => [.. Outputs.Thresholds.Select(Exceeding)],
        };

    /// <summary>The realisations, if they are kept, and then the summaries.</summary>
    public IReadOnlyList<Band> Bands =>
        [
            .. Enumerable
                .Range(1, IsSummarised ? 0 : Count)
                .Select(number => new Band(Product.Estimate, $"sim_{number}", $"{Meaning}, realisation {number}")),
            .. SummaryBands,
        ];

    public IReadOnlyList<Band> SummaryBands
    {
        get
        {
            if (!HasClasses)
            {
                Band[] moments = IsSummarised ? [new(Product.Estimate, "mean", "{0} mean"), Band.Plain[1]] : [];
                return [.. moments, .. Outputs.Bands(namesMean: true).Skip(2)];
            }

            var shares = Conditions.DefaultIfEmpty(Exceeding(0)).Select(one => one.Band);
            return IsSummarised ? [.. shares, .. Method.Bands.Where(band => band.Product == Product.Category)] : [];
        }
    }

    private string Meaning =>
        Method.Indicators is { Categories: null } indicators
            ? $"how many of {string.Join(", ", indicators.Thresholds.Select(Text.Exact))} {{0}} exceeds"
            : "{0}";

    public static int DefaultNeighbours(long nodes) => nodes <= 1_000_000 ? 64 : 32;

    /// <summary>The window of sequential simulation. Its search follows the model's anisotropy.</summary>
    public static Window WindowFor(Kriging fitted, Samples points, long nodes)
    {
        var model = fitted.Indicators?.ModelsOf(0)?.Model ?? fitted.Model;
        return ThirdAxisStretch.Following(model, points, fitted.Window) with
        {
            MaxNeighbours = fitted.Window.MaxNeighbours ?? DefaultNeighbours(nodes),
            Ellipse = fitted.Window.Ellipse ?? WindowChoice.EllipseOf(points, model),
        };
    }

    private static Condition Exceeding(double threshold) =>
        new(threshold, double.PositiveInfinity, $"above_{Band.Suffix(threshold)}", $"exceeds {Text.Exact(threshold)}");
}
