using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class SeriesCommand()
    : DataCommand(
        "series",
        "INPUT [--x FIELD] --value FIELD -o TABLE.csv",
        "Interpolate along time, depth or a transect.",
        " --method spline -o profile.csv --overwrite"
    )
{
    private const string Kriged = "--method ordinary";

    private static readonly OptionSpec Output = RunOptions.Output("TABLE.csv", "The targets and their estimates.");
    private static readonly SecondSource At = new(new("at", "TABLE", "Estimate at its rows, and keep their fields."));
    private static readonly OptionSpec Step = Even("step", "Between targets. Default: a round one.");
    private static readonly OptionSpec From = Even("from", "The first target. Default: at the first sample.");
    private static readonly OptionSpec To = Even("to", "No target is beyond this. Default: the last sample.");
    private static readonly OptionSpec Method = new(
        "method",
        "NAME",
        "linear (default), nearest, quadratic, cubic, polynomial, spline or ordinary (kriging)."
    );
    private static readonly OptionSpec EndSlopes = new(
        "end-slopes",
        "FIRST LAST",
        "Clamp the spline. Default: a natural one.",
        "--method spline"
    );
    private static readonly OptionSpec Outside = new(
        "outside",
        "RULE",
        "Beyond the samples: nodata (default), nearest or extrapolate."
    );
    private static readonly OptionSpec Model = KrigingOptions.Model with { AppliesTo = Kriged };

    public override OptionGroup[] Groups =>
        [
            InputOptions
                .Group.Reword(
                    "x",
                    "The field to interpolate along. Default: the distance along the points, in their order."
                )
                .Reword("y", "With --x, the two columns that hold the points of a transect.")
                .Reword("crs", "Measure a transect in this CRS. Default: the input's."),
            new OptionGroup(
                "Targets",
                [Step, From, To, .. At.Options.Where(option => option.Name is not ("at-y" or "at-crs"))]
            ).Reword("at-x", "Its coordinate. Default: the field named like --x, or distance for a transect."),
            new("Output", Output),
            new(
                "Method",
                [
                    Method,
                    EndSlopes,
                    Outside,
                    Model,
                    LagOptions.Fit,
                    .. WindowOptions
                        .Group.Options.Where(option => option.Name == "max-neighbours")
                        .Select(option => option with { AppliesTo = Kriged }),
                ]
            ),
            RunOptions.Group,
        ];

    protected override string ExampleInput => $"{SampleFolder}/transect.csv --x distance --value height";

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var input = InputOptions.Read(given);
        var at = given.Flag(At.Source) ? At.Read(given, input.Points) : null;
        SeriesSteps steps = at is null
            ? new(given.Number(Step), given.Number(From), given.Number(To))
            : new(null, null, null);
        var request = new SeriesRequest(input, ReadMethod(given), at, steps, given.Required(Output));
        return context =>
        {
            var result = SeriesJob.Run(request, context);
            return new(() => new("Series", SeriesSummary.Of(result), null), () => Json(result));
        };
    }

    private static OptionSpec Even(string name, string help) => new(name, "NUMBER", help, "even steps, without --at");

    private static SeriesInterpolator ReadMethod(GivenOptions given)
    {
        var method = new SeriesInterpolator
        {
            Method = given.Choice<SeriesMethod>(Method) ?? default,
            Outside = given.Choice<SeriesOutside>(Outside) ?? default,
        };
        if (method.Method == SeriesMethod.Ordinary)
        {
            var model = given.Text(Model) is { } text ? VariogramModel.Parse(text) : VariogramModel.Auto;
            return method with
            {
                Model = model,
                Fitting = LagOptions.ReadFit(given, model),
                Window = WindowOptions.ReadWindow(given),
            };
        }

        return method.Method == SeriesMethod.Spline && given.Numbers(EndSlopes) is [var first, var last]
            ? method with
            {
                EndSlopes = (first, last),
            }
            : method;
    }

    private static JsonObject Json(SeriesResult result)
    {
        var series = result.Series;
        var x = result.Loaded.Input.Samples.X;
        return JsonParts
            .Of(result.Loaded.Input)
            .With(JsonParts.Of((series.Kriged?.Interpolator as Kriging)?.Model, series.Kriged?.Report ?? new()))
            .With(
                new()
                {
                    ["coordinate"] = result.Loaded.Coordinate,
                    ["coordinate_range"] = new JsonArray(x[0], x[^1]),
                    ["method"] = series.Interpolator.Name,
                    ["options"] = result.Options,
                    ["step"] = result.Steps?.Step,
                    ["from"] = result.Steps?.From,
                    ["to"] = result.Steps?.To,
                    ["targets"] = EstimateJson.Of(result.Targets, "no_location"),
                }
            );
    }
}
