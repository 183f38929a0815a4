using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class SimulateCommand()
    : DataCommand(
        "simulate",
        "[INPUT --value FIELD] -o RASTER",
        "Write realisations that are as rough as the ground, or summaries of many.",
        $"{Sample} --realisations 4 --seed 1 --cell-size 50 -o realisations.tif --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            InputGroup,
            DepthTimeGroup,
            LevelGroup.Without(Thickness),
            TargetLevelGroup,
            SimulationGroup.With(
                Seed.Reworded("One seed gives the same realisations. Default: one is drawn, and printed.").With(Usual)
            ),
            OutputGroup.With(
                Output.Reworded(
                    "RASTER",
                    "A band for each realisation: a .tif or .nc file, or a PostGIS connection. With --at, a table."
                )
            ),
            DistributionGroup,
            StorageGroup,
            GridGroup,
            TargetGroup
                .Titled("Targets, in place of a grid")
                .With(
                    At.Reworded("Points, polygons to average over, or with --step lines.").Without(Usual),
                    OptionTable
                        .Step.Reworded("DISTANCE", "Simulate at this spacing along each line.")
                        .For("--at with a layer of lines")
                        .Without(Usual),
                    OptionTable
                        .Block.Reworded("Let N x N points stand for each polygon. Default: at least 32.")
                        .For("--at with polygons")
                ),
            MethodGroup.With(
                Method
                    .Reworded("ordinary (default), simple (default with --mean), universal or indicator.")
                    .OneOf("ordinary", "simple", "universal", "indicator"),
                Trend.Reworded("The polynomial that the mean follows."),
                Mean.Reworded("The known mean: a number, or [FIELD=]RASTER. Unconditional runs need it."),
                Drift.Without(Usual),
                Resampling,
                ErrorVariance,
                OptionTable.Transform.Reworded("Simulate on another scale: log, box-cox, normal-score or none."),
                Lambda,
                Decluster,
                Threshold.Reworded(
                    "Give the probability and the area above this value; or, for indicator, a class limit. May be "
                        + "repeated."
                ),
                OptionTable.Categories
            ),
            new(
                "Window",
                MaxNeighbours
                    .Reworded("Of samples and simulated places together. Default: 64, or 32 beyond a million places.")
                    .Without(Usual),
                Radius.Reworded("Use no neighbour farther than this.").Without(Usual),
                MaxGap.Reworded("Simulate nothing where the nearest sample is farther."),
                SearchEllipse.Reworded("Search farther along the azimuth, by 1/RATIO. Default: as the model."),
                SearchVertical,
                SearchSpeed
            ),
            LagGroup.Without(Seed),
            ReportGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var output = given.Required(Output);
        var simulation = ReadSimulation(given);
        var job = given.Peek(At) ? AtTargets(given, simulation) : OnGrid(given, simulation, output);
        return context => Result.Of(job(context), ReportContent.Of, SimulationJson.Of);
    }

    private static Simulation ReadSimulation(GivenOptions given)
    {
        var isUnconditional = given.Flag(Unconditional);
        var hasScores = given.PeekIs(OptionTable.Transform, "normal-score");
        var implied =
            given.Peek(OptionTable.Categories) ? "indicator"
            : given.Peek(Mean) || (isUnconditional && hasScores) ? "simple"
            : given.Peek(Trend) ? "universal"
            : "ordinary";
        var method = KrigingOptions.ReadOne(given, implied);
        var isSummarised = given.Flag(Summaries);
        var seed = given.Integer(Seed) ?? Random.Shared.Next(1, 1_000_000);
        if (method.Indicators is not null && given.Peek(Mean))
        {
            var known = CovariateOptions.Read(given, isSimple: true);
            method = method with { Mean = known.Mean, VaryingMean = known.VaryingMean };
        }

        var count = given.Integer(Realisations) ?? (isSummarised ? DefaultRealisationsForSummaries : 1);
        var outputs = KrigingOptions.ReadOutputs(given);
        return new(method, count, seed)
        {
            IsUnconditional = isUnconditional,
            IsSummarised = isSummarised,
            Outputs = method.Indicators is null ? outputs : outputs with { Thresholds = [] },
        };
    }

    private static Func<JobContext, SimulateResult> OnGrid(GivenOptions given, Simulation simulation, string output)
    {
        var hasVariance = simulation.IsSummarised && !simulation.HasClasses;
        var request = GridOptions.ReadRequest(given, simulation.Method, output) with
        {
            VarianceOutput = hasVariance ? GridOptions.ReadVarianceOutput(given, output) : null,
        };
        return context => SimulateGridJob.Run(request, simulation, context);
    }

    private static Func<JobContext, SimulateResult> AtTargets(GivenOptions given, Simulation simulation)
    {
        var input = CovariateOptions.ReadInput(given, simulation.Method);
        var (targets, level) = DepthTimeOptions.ReadTargets(given, input.Points);
        var request = new PredictRequest(input, simulation.Method, targets, InputOptions.ReadOutput(given))
        {
            Level = level,
            Step = given.Number(OptionTable.Step),
            BlockPoints = given.Integer(OptionTable.Block),
            ForReport = ReportOptions.AreGiven(given),
        };
        return context =>
        {
            try
            {
                return SimulateTableJob.Run(request, simulation, context);
            }
            catch (InputException refusal)
                when (request.Step is null && refusal.Diagnostic.Code == DiagnosticCode.LinesForPoints)
            {
                var remedy = $"To simulate along lines, give {OptionTable.Step}.";
                throw new InputException($"{refusal.Diagnostic} {remedy}", refusal);
            }
        };
    }
}
