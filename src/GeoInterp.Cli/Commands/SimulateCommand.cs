using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class SimulateCommand()
    : DataCommand(
        "simulate",
        "[INPUT --value FIELD] -o RASTER",
        "Write realisations that are as rough as the ground, or summaries of many.",
        " --realisations 4 --seed 1 --cell-size 50 -o realisations.tif --overwrite"
    )
{
    private static readonly OptionSpec Output = RunOptions.Output(
        "RASTER",
        "A band for each realisation: a .tif or .nc file, or a PostGIS connection. With --at, a table."
    );
    private static readonly SecondSource Targets = new(
        new("at", "TARGETS", "Points, polygons to average over, or with --step lines.")
    );
    private static readonly OptionSpec Step = new(
        "step",
        "DISTANCE",
        "Simulate at this spacing along each line.",
        "--at with a layer of lines"
    );
    private static readonly OptionSpec Block = new(
        "block",
        "N",
        "Let N x N points stand for each polygon. Default: at least 32.",
        "--at with polygons"
    );

    public override bool MayLackInput => true;

    public override OptionGroup[] Groups =>
        [
            InputOptions.Group,
            ThirdOptions.OfSimulation,
            SimulationOptions.Group,
            new("Output", [Output, InputOptions.Table, .. KrigingOptions.Extras, .. GridOptions.Storage]),
            GridOptions.Group,
            new("Targets, in place of a grid", [.. Targets.Options, Step, Block]),
            SimulationOptions.MethodGroup,
            WindowOptions.OfSimulation,
            LagOptions.Without(LagOptions.Seed),
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var output = given.Required(Output);
        var simulation = SimulationOptions.Read(given);
        var job = given.Peek(Targets.Source) ? AtTargets(given, simulation, output) : OnGrid(given, simulation, output);
        return context =>
        {
            var result = job(context);
            return new(() => ReportContent.Of(result), () => SimulationJson.Of(result));
        };
    }

    private static Func<JobContext, SimulateResult> OnGrid(GivenOptions given, Simulation simulation, string output)
    {
        var request = GridOptions.ReadRequest(given, simulation.Method, output) with
        {
            VarianceOutput =
                !simulation.IsSummarised || simulation.HasClasses ? null
                : PostgisConnection.IsConnectionString(output) ? output
                : GridRequest.VariancePathFor(output),
        };
        return context => SimulateGridJob.Run(request, simulation, context);
    }

    private static Func<JobContext, SimulateResult> AtTargets(GivenOptions given, Simulation simulation, string output)
    {
        var input = CovariateOptions.ReadInput(given, simulation.Method);
        var (targets, level) = ThirdOptions.ReadTargets(Targets.Read(given, input.Points), given);
        var request = new PredictRequest(input, simulation.Method, targets, InputOptions.Destination(given, output)!)
        {
            Level = level,
            Step = given.Number(Step),
            BlockPoints = given.Integer(Block),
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
                throw new InputException($"{refusal.Diagnostic} To simulate along lines, give {Step}.", refusal);
            }
        };
    }
}
