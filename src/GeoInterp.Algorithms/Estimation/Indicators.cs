namespace GeoInterp.Algorithms;

/// <summary>
/// The classes of indicator kriging: the values above each of some thresholds, or each category. An indicator is 1
/// where a sample is in its class, and otherwise 0.
/// </summary>
internal sealed record Indicators
{
    public const int MaxCount = 100;

    /// <summary>The thresholds, ascending.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>
    /// The categories, into which a sample's value is an index. Null for thresholds, and empty until samples are read.
    /// </summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The models of each indicator in turn, or one set for all. By default they are fitted.</summary>
    public IReadOnlyList<ModelSet> Models { get; init; } = [];

    /// <summary>The number of indicators.</summary>
    public int Count => Categories?.Count ?? Thresholds.Count;

    /// <summary>Each indicator's probability and variance, and then any most likely category.</summary>
    public IReadOnlyList<Band> Bands
    {
        get
        {
            List<Band> bands = [.. Enumerable.Range(0, Math.Max(1, Count)).SelectMany(BandsOf)];
            if (Categories is not null)
            {
                bands.Add(new(Product.Category, "category", "most likely {0}"));
            }

            return bands;
        }
    }

    public string Label(int indicator) =>
        Categories is null ? $"threshold {Text.Exact(Thresholds[indicator])}" : $"category {Categories[indicator]}";

    /// <summary>What sets an indicator's columns apart from the others'.</summary>
    public string Suffix(int indicator) =>
        Categories is not null ? $"_{Categories[indicator]}"
        : Count > 1 ? $"_{Band.Suffix(Thresholds[indicator])}"
        : "";

    /// <summary>An indicator's models. Null while they are still to be fitted.</summary>
    public ModelSet? ModelsOf(int indicator) =>
        Models.Count == 0 ? null : Models[Math.Min(indicator, Models.Count - 1)];

    /// <summary>
    /// The samples' indicator. Repeated measurements give a share, for categories or under an error term.
    /// </summary>
    public Samples Indicate(Samples samples, int indicator) =>
        Categories is null
            ? samples.Map(
                value => value > Thresholds[indicator] ? 1 : 0,
                ofRepeats: ModelsOf(indicator)?.All.Any(model => model.HasError) == true
            )
            : samples.Map(value => value == indicator ? 1 : 0, ofRepeats: true);

    public void Check()
    {
        var hasThresholds = Thresholds.Count > 0;
        var hasCategories = Categories is not null;
        InputException.Unless(
            hasThresholds != hasCategories,
            $"Indicator kriging needs either {Setting.Threshold}, which may be repeated, or {Setting.Categories}."
        );
        InputException.Unless(
            Count <= MaxCount,
            $"There are {Text.Count(Count)} {(hasCategories ? "categories" : "thresholds")}, and the limit is "
                + $"{MaxCount}. "
                + (
                    hasCategories
                        ? $"If the field holds measurements, give {Setting.Threshold} instead."
                        : "Give fewer."
                )
        );
        InputException.Unless(
            Models.Count <= 1 || Models.Count == Count || Count == 0,
            $"{Setting.Model} holds {Models.Count} models between bars, for {Text.Count(Count, "indicator")}. Give one "
                + "for all, or one for each in ascending order."
        );
    }

    private IEnumerable<Band> BandsOf(int indicator)
    {
        var suffix = Count == 0 ? "" : Suffix(indicator);
        var description =
            Count == 0 ? "{0}"
            : Categories is null ? Exceedance.Describe(Thresholds[indicator])
            : $"probability that {{0}} is {Categories[indicator]}";
        return
        [
            new(Product.Estimate, $"estimate{suffix}", description),
            new(Product.Variance, $"variance{suffix}", $"variance of the {description}"),
        ];
    }
}
