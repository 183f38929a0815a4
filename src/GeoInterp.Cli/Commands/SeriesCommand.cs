using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class SeriesCommand()
    : DataCommand(
        "series",
        "INPUT [--x FIELD] --value FIELD -o TABLE.csv",
        "Interpolate along time, depth or a transect.",
        $"{SampleFolder}/transect.csv --x distance --value height --method spline -o profile.csv --overwrite"
    )
{
    public override OptionGroup[] Groups =>
        [
            InputGroup.With(
                X.Reworded("The field to interpolate along. Default: the distance along the points, in their order."),
                Y.Reworded("With --x, the two columns that hold the points of a transect."),
                Crs.Reworded("Measure a transect in this CRS. Default: the input's.")
            ),
            StepGroup,
            TargetGroup
                .Without(Y.Of(At), Crs.Of(At))
                .With(
                    At.Reworded("TABLE", "Estimate at its rows, and keep their fields."),
                    X.Of(At).Reworded("Its coordinate. Default: the field named like --x, or distance for a transect.")
                ),
            OutputGroup.Only(Output.Reworded("TABLE.csv", "The targets and their estimates.")),
            MethodGroup.Only(
                Method
                    .Reworded("linear (default), nearest, quadratic, cubic, polynomial, spline or ordinary (kriging).")
                    .OneOf(typeof(SeriesMethod)),
                Outside
                    .Reworded("Beyond the samples: nodata (default), nearest or extrapolate.")
                    .OneOf(typeof(SeriesOutside))
                    .With(Usual),
                Model.For("--method ordinary"),
                Fit,
                MaxNeighbours.For("--method ordinary").Without(Usual)
            ),
            SplineGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var input = InputOptions.Read(given);
        var at = InputOptions.ReadOptionalSource(given, At, input.Points);
        SeriesSteps steps = at is null
            ? new(given.Number(OptionTable.Step), given.Number(From), given.Number(To))
            : new(null, null, null);
        var request = new SeriesRequest(input, ReadMethod(given), at, steps, given.Required(Output));
        return context => Result.Of(SeriesJob.Run(request, context), "Series", SeriesSummary.Of, EstimateJson.Of);
    }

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

        if (method.Method == SeriesMethod.Spline && given.Numbers(EndSlopes) is [var first, var last])
        {
            return method with { EndSlopes = (first, last) };
        }

        return method;
    }
}
