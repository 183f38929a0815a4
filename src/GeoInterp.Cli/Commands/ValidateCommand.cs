using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class ValidateCommand()
    : DataCommand(
        "validate",
        "INPUT --value FIELD [-o TABLE]",
        "Score methods by cross-validation, or against a test set.",
        $"{Sample} --method all"
    )
{
    public override OptionGroup[] Groups =>
        [
            SeveralFieldsInputGroup,
            DepthTimeGroup,
            SchemeGroup,
            OutputGroup.With(
                Output.Reworded(
                    "The best method's residuals: a .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection."
                )
            ),
            MethodGroup
                .With(Method.OneOf([.. Method.Choices, "all"]).With(Repeats), Model.With(Repeats))
                .Titled("Method (repeat --method, --model or --kernel to rank several, or give --method all)"),
            DeterministicGroup.With(Kernel.With(Repeats)),
            KrigingGroup,
            FieldGroup.Without(WriteFactors),
            WindowGroup,
            LagGroup,
            ReportGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.OfFields(ValidateJob.Run(request, context), ReportContent.Of, EstimateJson.Of);
    }

    private static ValidateRequest Read(GivenOptions given)
    {
        var methods = MethodOptions.Read(given, extras: false);
        var input = CovariateOptions.ReadInput(given, methods);
        var hasFolds = given.Peek(OptionTable.Folds) || given.Peek(FoldSize);
        return new ValidateRequest(input, methods)
        {
            SkipsUnsuitable = MethodOptions.AsksForAll(given),
            BySite = input.Points.Third != default && LeavesOutSites(given),
            Folds = given.Integer(OptionTable.Folds),
            FoldSize = given.Number(FoldSize),
            Seed = (hasFolds ? given.Integer(Seed) : null) ?? Seeded.DefaultSeed,
            TestSet = InputOptions.ReadOptionalSource(given, Test, input.Points),
            Output = InputOptions.ReadOptionalOutput(given),
        };
    }

    private static bool LeavesOutSites(GivenOptions given)
    {
        if (given.Peek(Test) || given.Peek(FoldSize))
        {
            return false;
        }

        return given.Word(LeaveOut) is { } unit ? unit == "site" : given.Peek(Time);
    }
}
