using GeoInterp.Algorithms;

namespace GeoInterp.Cli;

/// <summary>The experimental variogram, and how a model is fitted.</summary>
internal static class LagOptions
{
    private const string WithLags = "a model with open parameters and --fit wls or ols, or the variogram command";
    private const string LagsWithZ = $"--z with {WithLags}";
    private const string LagsWithTime = $"--time with {WithLags}";

    public static readonly OptionSpec Fit = new(
        "fit",
        "METHOD",
        "How to fit open parameters: reml (default), wls or ols.",
        "kriging with a model that has open parameters"
    );
    public static readonly OptionSpec FitCloud = new(
        "fit-cloud",
        "",
        "With wls or ols, fit single pairs in place of lags.",
        "--fit wls or ols"
    );
    public static readonly OptionSpec Seed = new(
        "seed",
        "N",
        "Seeds the random choice of folds, or of samples for capped lags. Default: 1.",
        "folds and capped lags"
    );

    private static readonly OptionSpec LagSize = Lag("lag-size", "DISTANCE", "The width of a lag.");
    private static readonly OptionSpec Lags = Lag("lags", "N", "The number of lags. Default: 15.");
    private static readonly OptionSpec Cutoff = Lag(
        "cutoff",
        "DISTANCE",
        "The longest lag. Default: a third of the diagonal."
    );
    private static readonly OptionSpec HalfFirstLag = Lag("half-first-lag", "", "Make the first lag half as wide.");
    private static readonly OptionSpec Azimuth = Lag(
        "azimuth",
        "DEGREES",
        "A direction, clockwise from north. May be repeated."
    ) with
    {
        Repeats = true,
    };
    private static readonly OptionSpec Tolerance = Lag(
        "tolerance",
        "DEGREES",
        "How far from it a pair may point. Default: 22.5."
    );
    private static readonly OptionSpec Bandwidth = Lag(
        "bandwidth",
        "DISTANCE",
        "How far from its line a pair may end."
    );
    private static readonly OptionSpec Dip = new(
        "dip",
        "DEGREES",
        "With --z, a direction above the horizontal. May be repeated. Default: 0 and 90.",
        LagsWithZ
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec DipTolerance = new(
        "dip-tolerance",
        "DEGREES",
        "How far from it a pair may point. Default: 22.5.",
        LagsWithZ
    );
    private static readonly OptionSpec DipBandwidth = new(
        "dip-bandwidth",
        "DISTANCE",
        "How far from its line a pair may end. Default: a fiftieth of the samples' height.",
        LagsWithZ
    );
    private static readonly OptionSpec TimeLagSize = new(
        "time-lag-size",
        "DAYS",
        "With --time, the width of a lag in time. Default: the usual step.",
        LagsWithTime
    );
    private static readonly OptionSpec TimeLags = new("time-lags", "N", "Their number. Default: 6.", LagsWithTime);
    private static readonly OptionSpec Estimator = Lag("estimator", "NAME", "classical (default) or robust.");
    private static readonly OptionSpec MaxPairs = Lag(
        "max-pairs",
        "N|all",
        "Thin a lag that has more pairs. Default: 100000000."
    );

    public static OptionGroup Group { get; } =
        new(
            "Variogram",
            [LagSize, Lags, Cutoff, HalfFirstLag, Azimuth, Tolerance, Bandwidth, .. OfThird, Estimator, MaxPairs, Seed]
        );

    public static OptionSpec[] OfThird => [Dip, DipTolerance, DipBandwidth, TimeLagSize, TimeLags];

    public static OptionGroup Without(params OptionSpec[] options) =>
        Group with
        {
            Options = [.. Group.Options.Except(options)],
        };

    public static LagSettings ReadLags(GivenOptions given) =>
        new()
        {
            LagSize = given.Number(LagSize),
            Lags = given.Integer(Lags),
            Cutoff = given.Number(Cutoff),
            HalfFirstLag = given.Flag(HalfFirstLag),
            Azimuths = [.. given.Numbers(Azimuth).Distinct()],
            Tolerance = given.Number(Tolerance),
            Bandwidth = given.Number(Bandwidth),
            Dips = given.Peek(ThirdOptions.Z) ? [.. given.Numbers(Dip).Distinct()] : [],
            DipTolerance = given.Peek(ThirdOptions.Z) ? given.Number(DipTolerance) : null,
            DipBandwidth = given.Peek(ThirdOptions.Z) ? given.Number(DipBandwidth) : null,
            TimeLagSize = given.Peek(ThirdOptions.Time) ? given.Number(TimeLagSize) : null,
            TimeLags = given.Peek(ThirdOptions.Time) ? given.Integer(TimeLags) : null,
            Estimator = given.Choice<Estimator>(Estimator) ?? default,
            MaxPairs = given.Long(MaxPairs, "all", long.MaxValue) ?? LagSettings.DefaultMaxPairs,
            Seed = given.Integer(Seed) ?? Seeded.DefaultSeed,
        };

    public static FitSettings ReadFit(GivenOptions given, VariogramModel? model) =>
        model is { IsComplete: false } && given.Choice<FitMethod>(Fit) is { } method and not FitMethod.Reml
            ? new()
            {
                Method = method,
                Lags = ReadLags(given),
                OnCloud = given.Flag(FitCloud),
            }
            : new();

    private static OptionSpec Lag(string name, string values, string help) => new(name, values, help, WithLags);
}
