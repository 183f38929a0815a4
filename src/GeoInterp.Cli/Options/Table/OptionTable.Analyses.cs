using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

// The experimental variogram, validation, simulation, sampling design, series and contours.
internal static partial class OptionTable
{
    public const int DefaultRealisationsForSummaries = 100;
    public const int DefaultSites = 10;

    private const string WithLags = "a model with open parameters and --fit wls or ols, or the variogram command";
    private const string LagsWithZ = $"--z with {WithLags}";
    private const string LagsWithTime = $"--time with {WithLags}";
    private const string WithoutTarget = "use without --target-error";
    private const string Proposing = "use with --sites";
    private const string EvenSteps = "even steps, without --at";
    private const string EvenLevels = "even levels, without --level";

    public static readonly OptionGroup LagGroup = new("Variogram");
    public static readonly Option LagSize = Row(LagGroup, Setting.LagSize, "DISTANCE")
        .For(WithLags)
        .Says("The width of a lag.");
    public static readonly Option Lags = Row(LagGroup, Setting.Lags, "N")
        .For(WithLags)
        .Says("The number of lags. Default: 15.");
    public static readonly Option Cutoff = Row(LagGroup, Setting.Cutoff, "DISTANCE")
        .For(WithLags)
        .Says("The longest lag. Default: a third of the diagonal.");
    public static readonly Option HalfFirstLag = Row(LagGroup, new("HalfFirstLag"))
        .For(WithLags)
        .Says("Make the first lag half as wide.");
    public static readonly Option Azimuth = Row(LagGroup, Setting.Azimuth, "DEGREES", Repeats)
        .For(WithLags)
        .Says("A direction, clockwise from north. May be repeated.");
    public static readonly Option Tolerance = Row(LagGroup, Setting.Tolerance, "DEGREES")
        .For(WithLags)
        .Says("How far from it a pair may point. Default: 22.5.");
    public static readonly Option Bandwidth = Row(LagGroup, Setting.Bandwidth, "DISTANCE")
        .For(WithLags)
        .Says("How far from its line a pair may end.");
    public static readonly Option Dip = Row(LagGroup, Setting.Dip, "DEGREES", Repeats)
        .For(LagsWithZ)
        .Says("With --z, a direction above the horizontal. May be repeated. Default: 0 and 90.");
    public static readonly Option DipTolerance = Row(LagGroup, Setting.DipTolerance, "DEGREES")
        .For(LagsWithZ)
        .Says("How far from it a pair may point. Default: 22.5.");
    public static readonly Option DipBandwidth = Row(LagGroup, Setting.DipBandwidth, "DISTANCE")
        .For(LagsWithZ)
        .Says("How far from its line a pair may end. Default: a fiftieth of the samples' height.");
    public static readonly Option TimeLagSize = Row(LagGroup, Setting.TimeLagSize, "DAYS")
        .For(LagsWithTime)
        .Says("With --time, the width of a lag in time. Default: the usual step.");
    public static readonly Option TimeLags = Row(LagGroup, Setting.TimeLags, "N")
        .For(LagsWithTime)
        .Says("Their number. Default: 6.");
    public static readonly Option Estimator = Row(LagGroup, new("Estimator"), "NAME", typeof(Estimator))
        .For(WithLags)
        .Says("classical (default) or robust.");
    public static readonly Option MaxPairs = Row(LagGroup, Setting.MaxPairs, "N|all")
        .For(WithLags)
        .Says("Thin a lag that has more pairs. Default: 100000000.");
    public static readonly Option Seed = Row(LagGroup, Setting.Seed, "N")
        .For("folds and capped lags")
        .Says("Seeds the random choice of folds, or of samples for capped lags. Default: 1.");

    public static readonly OptionGroup PairOutputGroup = new("Output");
    public static readonly Option Cloud = Row(PairOutputGroup, Setting.Cloud, "FILE.csv", NamesFile | OfOneField)
        .Says("The single pairs. The most extreme are also printed.");
    public static readonly Option Map = Row(PairOutputGroup, new("Map"), "FILE.csv", NamesFile | OfOneField)
        .Says("The variogram by east and north lag.");

    public static readonly OptionGroup SchemeGroup = new("Scheme (default: leave out each sample in turn)");
    public static readonly Option LeaveOut = Row(SchemeGroup, Setting.LeaveOut, "UNIT")
        .For("--z or --time, without --test or --fold-size")
        .OneOf("sample", "site")
        .Says("sample, or site for a whole borehole or station. Default: site with --time, else sample.");
    public static readonly Option Folds = Row(SchemeGroup, Setting.Folds, "N", Usual)
        .Says("Leave out one of N random folds at a time.");
    public static readonly Option FoldSize = Row(SchemeGroup, Setting.FoldSize, "DISTANCE", Usual)
        .Says("Build the folds, 10 by default, from squares of this side.");
    public static readonly Option Test = Row(SchemeGroup, Setting.Test, "POINTS", Usual | NamesFile | SecondSource)
        .Says("Score against these measurements of the same field.");

    public static readonly OptionGroup SimulationGroup = new("Simulation");
    public static readonly Option Realisations = Row(SimulationGroup, Setting.Realisations, "N", Usual)
        .Says($"Default: 1, or {DefaultRealisationsForSummaries} with --summaries.");
    public static readonly Option Summaries = Row(SimulationGroup, Setting.Summaries, Flag, Usual)
        .Says("Write the mean and the variance, or each class's probability, in place of the realisations.");
    public static readonly Option Unconditional = Row(SimulationGroup, Setting.Unconditional)
        .Says("Take only the model and the histogram from the samples.");

    public static readonly OptionGroup NewSiteGroup = new("New sites");
    public static readonly Option Sites = Row(NewSiteGroup, Setting.Sites, "N", Usual)
        .For(WithoutTarget)
        .Says($"Propose this many new sites. Default: {DefaultSites}.");
    public static readonly Option Criterion = Row(NewSiteGroup, Setting.Criterion, "NAME", typeof(Criterion))
        .With(Usual)
        .For(Proposing)
        .Says("Lower the mean variance (mean, the default) or the largest (max).");
    public static readonly Option ClosePairs = Row(NewSiteGroup, Setting.ClosePairs, "SHARE")
        .For(Proposing)
        .Says("Put this share of the sites close to another, to estimate the nugget. Try 0.1.");
    public static readonly Option PairDistance = Row(NewSiteGroup, Setting.PairDistance, "DISTANCE")
        .For("use with --close-pairs")
        .Says("How close. Default: a tenth of the sites' spacing, or of the range if less.");
    public static readonly Option Candidates = Row(NewSiteGroup, Setting.Candidates, "POINTS")
        .With(Usual | NamesFile | SecondSource)
        .For(Proposing)
        .Says("Choose among these points, and copy their fields.");

    public static readonly OptionGroup PlannedSiteGroup = new("Planned sites");
    public static readonly Option Planned = Row(PlannedSiteGroup, Setting.Planned, "POINTS", NamesFile | SecondSource)
        .For(WithoutTarget)
        .Says("Sites that are settled, and count beside the INPUT's.");

    public static readonly OptionGroup SpacingGroup = new("Spacing of a grid of sites");
    public static readonly Option TargetError = Row(SpacingGroup, Setting.TargetError, "ERROR", Usual)
        .Says("Find the spacing whose largest standard error is this.");
    public static readonly Option Pattern = Row(SpacingGroup, new("Pattern"), "NAME", typeof(Pattern))
        .For("--target-error with -o, --variance or an area")
        .Says("The grid of sites to lay out: square (default) or triangular.");
    public static readonly Option BlockSize = Row(SpacingGroup, Setting.BlockSize, "DISTANCE")
        .For("use with --target-error")
        .Says("The target is for averages over squares with this side.");

    public static readonly OptionGroup StepGroup = new("Targets");
    public static readonly Option Step = Row(StepGroup, Setting.Step, "NUMBER", Usual)
        .For(EvenSteps)
        .Says("Between targets. Default: a round one.");
    public static readonly Option From = Row(StepGroup, Setting.From, "NUMBER", Usual)
        .For(EvenSteps)
        .Says("The first target. Default: at the first sample.");
    public static readonly Option To = Row(StepGroup, Setting.To, "NUMBER", Usual)
        .For(EvenSteps)
        .Says("No target is beyond this. Default: the last sample.");

    public static readonly OptionGroup SplineGroup = new("Method");
    public static readonly Option EndSlopes = Row(SplineGroup, Setting.EndSlopes, "FIRST LAST")
        .For("--method spline")
        .Says("Clamp the spline. Default: a natural one.");

    public static readonly OptionGroup ContourGroup = new("Contours");
    public static readonly Option Interval = Row(ContourGroup, Setting.Interval, "STEP", Usual)
        .For(EvenLevels)
        .Says("Between levels. Default: a round one that gives about ten.");
    public static readonly Option Base = Row(ContourGroup, Setting.Base, "LEVEL", Usual)
        .For(EvenLevels)
        .Says("A level that the intervals are counted from. Default: 0.");
    public static readonly Option Filled = Row(ContourGroup, new("Filled"), Flag, Usual)
        .Says("Write polygons with min and max, in place of lines with level.");
    public static readonly Option Band = Row(ContourGroup, Setting.Band, "N", Usual)
        .Says("The raster's band. Default: 1.");
}
