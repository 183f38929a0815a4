namespace GeoInterp.Algorithms;

/// <summary>The probability of exceeding each of some thresholds, or that of each category.</summary>
internal sealed record IndicatorKriging(Kriging Template) : CompositeKriging(Template)
{
    public const int MaxClasses = 100;

    /// <summary>Ascending.</summary>
    public IReadOnlyList<double> Thresholds { get; init; } = [];

    /// <summary>With these, a sample's value is the index of its category. Empty until the samples are read.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>The models of each indicator in turn, or one set for all. By default they are fitted.</summary>
    public IReadOnlyList<ModelSet> Models { get; init; } = [];

    public int Count => Categories?.Count ?? Thresholds.Count;

    internal override IReadOnlyList<Band> Bands =>
        [
            .. Enumerable.Range(0, Math.Max(1, Count)).SelectMany(BandsOf),
            .. Categories is null ? (Band[])[] : [new(Product.Category, "category", "most likely {0}")],
        ];

    public string Label(int indicator) =>
        Categories is null ? $"threshold {Text.Exact(Thresholds[indicator])}" : $"category {Categories[indicator]}";

    /// <summary>What sets an indicator's columns apart from the others'.</summary>
    public string Suffix(int indicator) =>
        Categories is not null ? $"_{Categories[indicator]}"
        : Count > 1 ? $"_{Band.Suffix(Thresholds[indicator])}"
        : "";

    /// <summary>1 where a sample exceeds the threshold or is of the category. Repeats give a share.</summary>
    public Samples Indicate(Samples samples, int indicator) =>
        samples.Map(
            value => (Categories is null ? value > Thresholds[indicator] : value == indicator) ? 1 : 0,
            ofRepeats: Categories is not null || Part(indicator).HasErrorTerm
        );

    public Kriging Part(int indicator)
    {
        var part = Core with
        {
            Fitting = Template.Fitting with { OfIndicator = true },
            ExpectedTargets = Template.ExpectedTargets * Math.Max(1, Count),
        };
        return Models.Count == 0 ? part : Models[Math.Min(indicator, Models.Count - 1)].ApplyTo(part);
    }

    internal override void Check()
    {
        InputException.Unless(
            Thresholds.Count > 0 != Categories is not null,
            $"Indicator kriging needs either {Setting.Threshold}, which may be repeated, or {Setting.Categories}."
        );
        InputException.Unless(
            Count <= MaxClasses,
            $"There are {Text.Count(Count)} {(Categories is null ? "thresholds" : "categories")}, and the limit is "
                + $"{MaxClasses}. "
                + (
                    Categories is null
                        ? "Give fewer."
                        : $"If the field holds measurements, give {Setting.Threshold} instead."
                )
        );
        InputException.Unless(
            Models.Count <= 1 || Models.Count == Count || Count == 0,
            $"{Setting.Model} holds {Models.Count} models between bars, for {Text.Count(Count, "indicator")}. Give one "
                + "for all, or one for each in ascending order."
        );
        foreach (var indicator in Enumerable.Range(0, Math.Max(1, Models.Count)))
        {
            Part(indicator).Check();
        }
    }

    internal override Interpolator Settle(Samples samples, Workers workers, FitReport report)
    {
        InputException.Unless(
            samples.Errors is null,
            "An error of the values says nothing simple about an indicator of them. Leave out "
                + $"{Setting.ErrorVariance}, or give {Setting.Threshold} to {Setting.Method} ordinary, which allows "
                + "for it."
        );
        report.Warnings.AddRange(Exceedance.Warnings(Thresholds, samples));

        // The indicator that splits the samples most evenly chooses the window, which all then share.
        var indicators = Enumerable.Range(0, Count).Select(indicator => Indicate(samples, indicator)).ToArray();
        var settled = new (Kriging Kriging, FitReport Findings)[Count];
        var window = Window;
        foreach (
            var indicator in Enumerable.Range(0, Count).OrderBy(one => Math.Abs(indicators[one].Values.Average() - 0.5))
        )
        {
            var found = new FitReport();
            settled[indicator] = (
                (Part(indicator) with { Window = window }).Settle(indicators[indicator], workers, found),
                found
            );
            window = settled[indicator].Kriging.Window;
            window = Count > 1 ? window with { Ellipse = Window.Ellipse } : window;
        }

        foreach (var (indicator, part) in settled.Index())
        {
            report.Adopt(part.Findings, Count > 1 ? Label(indicator) : "");
        }

        return this with
        {
            Window = window,
            Models = [.. settled.Select(part => ModelSet.Of(part.Kriging))],
        };
    }

    internal override Func<IEstimator> Bind(Surface surface)
    {
        var parts = Enumerable
            .Range(0, Count)
            .Select(one => new Surface(Indicate(surface.Samples, one), Part(one), surface.Kind))
            .ToArray();
        return () => new IndicatorEstimator(new(parts), Categories is not null);
    }

    private IEnumerable<Band> BandsOf(int indicator)
    {
        var (suffix, description) =
            Count == 0 ? ("", "{0}")
            : Categories is null ? (Suffix(indicator), Exceedance.Describe(Thresholds[indicator]))
            : (Suffix(indicator), $"probability that {{0}} is {Categories[indicator]}");
        return
        [
            new(Product.Estimate, $"estimate{suffix}", description),
            new(Product.Variance, $"variance{suffix}", $"variance of the {description}"),
        ];
    }
}
