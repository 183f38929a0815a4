using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class ValidateCommand()
    : DataCommand(
        "validate",
        "INPUT --value FIELD [-o TABLE]",
        "Score methods by cross-validation, or against a test set.",
        " --method all"
    )
{
    private static readonly SecondSource TestSet = new(
        new("test", "POINTS", "Score against these measurements of the same field.")
    );
    private static readonly OptionSpec Output = RunOptions.Output(
        "TABLE",
        "The best method's residuals: a .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection."
    );
    private static readonly OptionSpec Folds = new("folds", "N", "Leave out one of N random folds at a time.");
    private static readonly OptionSpec FoldSize = new(
        "fold-size",
        "DISTANCE",
        "Build the folds, 10 by default, from squares of this side."
    );
    private static readonly OptionSpec LeaveOut = new(
        "leave-out",
        "UNIT",
        "sample, or site for a whole borehole or station. Default: site with --time, else sample.",
        "--z or --time, without --test or --fold-size"
    );

    private enum Unit
    {
        Sample,
        Site,
    }

    public override OptionGroup[] Groups =>
        [
            FieldOptions.Input,
            ThirdOptions.OfSamples,
            new("Scheme (default: leave out each sample in turn)", [LeaveOut, Folds, FoldSize, .. TestSet.Options]),
            new("Output", Output, InputOptions.Table),
            MethodOptions.Group(several: true),
            KrigingOptions.Group,
            FieldOptions.Group(writes: false),
            WindowOptions.Group,
            LagOptions.Group,
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.Of(ValidateJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }

    private static ValidateRequest Read(GivenOptions given)
    {
        var methods = MethodOptions.Read(given, extras: false);
        var input = CovariateOptions.ReadInput(given, methods);
        return new ValidateRequest(input, methods)
        {
            SkipsUnsuitable = MethodOptions.AsksForAll(given),
            BySite =
                input.Points.Third != default
                && !given.Peek(TestSet.Source)
                && !given.Peek(FoldSize)
                && (given.Choice<Unit>(LeaveOut) ?? (input.Points.Time is null ? Unit.Sample : Unit.Site)) == Unit.Site,
            Folds = given.Integer(Folds),
            FoldSize = given.Number(FoldSize),
            Seed = (given.Flag(Folds) || given.Flag(FoldSize) ? given.Integer(LagOptions.Seed) : null)
                ?? Seeded.DefaultSeed,
            TestSet = given.Flag(TestSet.Source) ? TestSet.Read(given, input.Points) : null,
            Output = InputOptions.Destination(given, given.Text(Output)),
        };
    }
}
