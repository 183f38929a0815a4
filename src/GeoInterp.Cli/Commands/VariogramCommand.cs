using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class VariogramCommand()
    : DataCommand(
        "variogram",
        "INPUT --value FIELD [-o TABLE]",
        "Compute the experimental variogram, and fit a model.",
        $"{Sample} --lag-size 250 --model gaussian"
    )
{
    public override OptionGroup[] Groups =>
        [
            SeveralFieldsInputGroup,
            DepthTimeGroup,
            OutputGroup.Only(Output.Reworded("FILE.csv", "The lags.")),
            PairOutputGroup,
            LagGroup.With(LagSize.With(Usual), Lags.With(Usual), Cutoff.With(Usual), Azimuth.With(Usual)),
            new(
                "Subject (default: the values themselves)",
                Trend.Reworded("Use the residuals from a polynomial of the coordinates.").With(Usual),
                Drift,
                Resampling,
                OptionTable.Transform,
                Lambda,
                Decluster,
                Threshold.Reworded("Use the indicator of exceeding this value.").Without(Repeats),
                OptionTable
                    .Covariable.Reworded("FIELD", "Compute the cross-variogram with this field.")
                    .Without(Repeats | NamesFieldOrFile | SecondSource),
                ErrorVariance
            ),
            new(
                "Model",
                Model.Reworded($"{Model.Help} none fits no model.").For("the variogram of one field"),
                Fit,
                FitCloud
            ),
            FieldGroup.Without(WriteFactors),
            ReportGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.OfFields(VariogramJob.Run(request, context), ReportContent.Of, SurveyJson.Of);
    }

    public static VariogramRequest Read(GivenOptions given)
    {
        var subject = new Kriging { ExternalDrifts = CovariateOptions.ReadDrifts(given) };
        if (!given.Flag(Threshold))
        {
            subject = KrigingOptions.WithTransform(subject, given);
        }

        var input = CovariateOptions.ReadInput(given, subject) with { Covariable = given.Text(OptionTable.Covariable) };
        var lags = LagOptions.ReadLags(given);
        InputException.Unless(
            input.Covariable?.Split('=', 2) is not [_, var file] || !File.Exists(file),
            "Here --covariable takes a field of the same points. For other points, see the --report of grid or "
                + "validate."
        );
        InputException.Unless(
            input.Covariable is null || lags.Estimator == Algorithms.Estimator.Classical,
            "A cross-variogram has no robust estimator. Leave out --estimator."
        );
        var text = input.Covariable is null ? given.Text(Model) ?? "auto" : "none";
        var model = text.Equals("none", StringComparison.OrdinalIgnoreCase) ? null : VariogramModel.Parse(text);
        return new VariogramRequest(input, LagOptions.ReadFit(given, model) with { Lags = lags }, model)
        {
            Trend = given.Integer(Trend, "none"),
            Subject = subject,
            Threshold = given.Number(Threshold),
            Output = given.Text(Output),
            CloudOutput = given.Text(Cloud),
            MapOutput = given.Text(Map),
        };
    }
}
