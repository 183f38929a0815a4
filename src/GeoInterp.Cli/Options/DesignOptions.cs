using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>What a design is asked to find, and the kriging that it is for.</summary>
internal static class DesignOptions
{
    private const int UsualSites = 10;
    private const int UsualBlockPoints = 16;
    private const string WithoutTarget = "use without --target-error";
    private const string Proposing = "use with --sites";

    private static readonly string[] Methods = ["ordinary", "simple", "universal"];

    private static readonly OptionSpec Sites = new(
        "sites",
        "N",
        $"Propose this many new sites. Default: {UsualSites}.",
        WithoutTarget
    );
    private static readonly OptionSpec Criterion = new(
        "criterion",
        "NAME",
        "Lower the mean variance (mean, the default) or the largest (max).",
        Proposing
    );
    private static readonly OptionSpec ClosePairs = new(
        "close-pairs",
        "SHARE",
        "Put this share of the sites close to another, to estimate the nugget. Try 0.1.",
        Proposing
    );
    private static readonly OptionSpec PairDistance = new(
        "pair-distance",
        "DISTANCE",
        "How close. Default: a tenth of the sites' spacing, or of the range if less.",
        "use with --close-pairs"
    );
    private static readonly SecondSource Candidates = new(
        new("candidates", "POINTS", "Choose among these points, and copy their fields.", Proposing)
    );
    private static readonly SecondSource Planned = new(
        new("planned", "POINTS", "Sites that are settled, and count beside the INPUT's.", WithoutTarget)
    );
    private static readonly OptionSpec TargetError = new(
        "target-error",
        "ERROR",
        "Find the spacing whose largest standard error is this."
    );
    private static readonly OptionSpec Pattern = new(
        "pattern",
        "NAME",
        "The grid of sites to lay out: square (default) or triangular.",
        "--target-error with -o, --variance or an area"
    );
    private static readonly OptionSpec BlockSize = new(
        "block-size",
        "DISTANCE",
        "The target is for averages over squares with this side.",
        "use with --target-error"
    );
    private static readonly OptionSpec Block = new(
        "block",
        "N",
        $"Average over N x N points in each. Default: {UsualBlockPoints}.",
        "use with --block-size"
    );
    private static readonly OptionSpec Method = new(
        "method",
        "NAME",
        "ordinary (default), simple or universal kriging. --mean or --trend implies one."
    );
    private static readonly OptionSpec Mean = CovariateOptions.Mean with
    {
        Help = "A known mean, for simple kriging. Its value changes no variance.",
    };

    public static OptionGroup[] Groups =>
        [
            new("New sites", [Sites, Criterion, ClosePairs, PairDistance, .. Candidates.Options]),
            new("Planned sites", Planned.Options),
            new("Spacing of a grid of sites", TargetError, Pattern, BlockSize, Block),
            new(
                "Kriging",
                Method,
                KrigingOptions.Model,
                LagOptions.Fit,
                LagOptions.FitCloud,
                Mean,
                KrigingOptions.Trend with
                {
                    Help = "The degree of a polynomial that the mean follows.",
                    AppliesTo = "--method universal",
                },
                CovariateOptions.Drift,
                CovariateOptions.Resampling,
                CovariateOptions.ErrorVariance,
                KrigingOptions.Transform,
                KrigingOptions.Lambda,
                KrigingOptions.Decluster
            ),
            new(
                "Window of the variance (by default, the one that a map of all sites would get)",
                [
                    .. WindowOptions.Group.Options.Where(option =>
                        option.Name is "max-neighbours" or "sectors" or "search-ellipse"
                    ),
                ]
            ),
        ];

    public static Kriging ReadMethod(GivenOptions given)
    {
        var name = given.Text(Method)?.ToLowerInvariant()
            ?? (
                given.Peek(Mean) ? "simple"
                : given.Peek(KrigingOptions.Trend) ? "universal"
                : "ordinary"
            );
        var kriging = Methods.Contains(name)
            ? KrigingOptions.Read(given, name, extras: false).First()
            : throw GivenOptions.NotAmong(Method, name, Methods);
        InputException.Unless(
            kriging.Transform == Transform.None || given.Peek(InputOptions.Value),
            "--transform applies to values. Name a field with --value, or leave it out: --model then sets the scale."
        );
        return kriging;
    }

    public static SourceRequest? ReadPlanned(GivenOptions given, SourceRequest samples) =>
        given.Peek(Planned.Source) ? Planned.Read(given, samples) : null;

    public static ProposalRequest? ReadProposal(GivenOptions given, SourceRequest samples, bool byDefault) =>
        (given.Integer(Sites) ?? (byDefault ? UsualSites : null)) is { } count
            ? new(count, given.Choice<Criterion>(Criterion) ?? default)
            {
                Candidates = given.Peek(Candidates.Source) ? Candidates.Read(given, samples) : null,
                PairShare = given.Number(ClosePairs) ?? 0,
                PairDistance = given.Number(ClosePairs) > 0 ? given.Number(PairDistance) : null,
            }
            : null;

    public static SpacingRequest? ReadSpacing(GivenOptions given) =>
        given.Number(TargetError) is { } target
            ? new(
                target,
                default,
                given.Number(BlockSize) is { } side
                    ? new()
                    {
                        Width = side,
                        Height = side,
                        Points = given.Integer(Block) ?? UsualBlockPoints,
                    }
                    : null
            )
            : null;

    public static SpacingRequest? WithPattern(SpacingRequest? spacing, GivenOptions given) =>
        spacing is null ? null : spacing with { Pattern = given.Choice<Pattern>(Pattern) ?? default };
}
