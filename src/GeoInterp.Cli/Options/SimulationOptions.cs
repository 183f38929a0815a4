using GeoInterp.Algorithms;
using static GeoInterp.Cli.KrigingOptions;

namespace GeoInterp.Cli;

/// <summary>What to simulate, and how often.</summary>
internal static class SimulationOptions
{
    private const int DefaultForSummaries = 100;

    private static readonly string[] Names = ["ordinary", "simple", "universal", "indicator"];

    private static readonly OptionSpec Realisations = new(
        "realisations",
        "N",
        $"Default: 1, or {DefaultForSummaries} with --summaries."
    );
    private static readonly OptionSpec Summaries = new(
        "summaries",
        "",
        "Write the mean and the variance, or each class's probability, in place of the realisations."
    );
    private static readonly OptionSpec Unconditional = new(
        "unconditional",
        "",
        "Take only the model and the histogram from the samples."
    );
    private static readonly OptionSpec Method = new(
        "method",
        "NAME",
        "ordinary (default), simple (default with --mean), universal or indicator."
    );

    public static OptionGroup Group { get; } =
        new(
            "Simulation",
            Realisations,
            LagOptions.Seed with
            {
                Help = "One seed gives the same realisations. Default: one is drawn, and printed.",
            },
            Summaries,
            Unconditional
        );

    public static OptionGroup MethodGroup { get; } =
        new(
            "Method",
            Method,
            Model,
            LagOptions.Fit,
            LagOptions.FitCloud,
            CovariateOptions.Mean with
            {
                Help = "The known mean: a number, or [FIELD=]RASTER. Unconditional runs need it.",
            },
            Trend with
            {
                Help = "The polynomial that the mean follows.",
            },
            CovariateOptions.Drift,
            CovariateOptions.Resampling,
            CovariateOptions.ErrorVariance,
            KrigingOptions.Transform with
            {
                Help = "Simulate on another scale: log, box-cox, normal-score or none.",
            },
            Lambda,
            Decluster,
            Threshold with
            {
                Help =
                    "Give the probability and the area above this value; or, for indicator, a class limit. May be "
                    + "repeated.",
            },
            Categories
        );

    public static Simulation Read(GivenOptions given)
    {
        var isUnconditional = given.Flag(Unconditional);
        var hasScores = "normal-score".Equals(
            given.PeekText(KrigingOptions.Transform),
            StringComparison.OrdinalIgnoreCase
        );
        var name = given.Text(Method)?.ToLowerInvariant()
            ?? (
                given.Peek(Categories) ? "indicator"
                : given.Peek(CovariateOptions.Mean) || (isUnconditional && hasScores) ? "simple"
                : given.Peek(Trend) ? "universal"
                : "ordinary"
            );
        var method = KrigingOptions
            .Read(given, Names.Contains(name) ? name : throw GivenOptions.NotAmong(Method, name, Names), extras: false)
            .Single();
        var isSummarised = given.Flag(Summaries);
        var seed = given.Integer(LagOptions.Seed) ?? Random.Shared.Next(1, 1_000_000);
        if (method.Indicators is not null && given.Peek(CovariateOptions.Mean))
        {
            var known = CovariateOptions.Read(given, isSimple: true);
            method = method with { Mean = known.Mean, VaryingMean = known.VaryingMean };
        }

        return new(method, given.Integer(Realisations) ?? (isSummarised ? DefaultForSummaries : 1), seed)
        {
            IsUnconditional = isUnconditional,
            IsSummarised = isSummarised,
            Outputs =
                ReadOutputs(given) is var outputs && method.Indicators is not null
                    ? outputs with
                    {
                        Thresholds = [],
                    }
                    : outputs,
        };
    }
}
