using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class VariogramCommand()
    : DataCommand(
        "variogram",
        "INPUT --value FIELD [-o TABLE]",
        "Compute the experimental variogram, and fit a model.",
        " --lag-size 250 --model gaussian"
    )
{
    private static readonly OptionSpec Output = RunOptions.Output("FILE.csv", "The lags.");
    private static readonly OptionSpec Cloud = new(
        "cloud",
        "FILE.csv",
        "The single pairs. The most extreme are also printed."
    );
    private static readonly OptionSpec Map = new("map", "FILE.csv", "The variogram by east and north lag.");
    private static readonly OptionSpec Trend = new(
        "trend",
        "DEGREE|none",
        "Use the residuals from a polynomial of the coordinates."
    );
    private static readonly OptionSpec Covariable = new(
        "covariable",
        "FIELD",
        "Compute the cross-variogram with this field."
    );
    private static readonly OptionSpec Threshold = new(
        "threshold",
        "VALUE",
        "Use the indicator of exceeding this value."
    );

    private static readonly OptionSpec Model = KrigingOptions.Model with
    {
        Help = $"{KrigingOptions.Model.Help} none fits no model.",
        AppliesTo = "the variogram of one field",
    };

    public override OptionGroup[] Groups =>
        [
            FieldOptions.Input,
            ThirdOptions.OfSamples,
            new("Output", Output, Cloud, Map),
            LagOptions.Group,
            new(
                "Subject (default: the values themselves)",
                Trend,
                CovariateOptions.Drift,
                CovariateOptions.Resampling,
                KrigingOptions.Transform,
                KrigingOptions.Lambda,
                KrigingOptions.Decluster,
                Threshold,
                Covariable,
                CovariateOptions.ErrorVariance
            ),
            new("Model", Model, LagOptions.Fit, LagOptions.FitCloud),
            FieldOptions.Group(writes: false),
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, Read);
        return context => Result.Of(VariogramJob.Run(request, context), ReportContent.Of, SurveyJson.Of);
    }

    public static VariogramRequest Read(GivenOptions given)
    {
        var subject = new Kriging { ExternalDrifts = CovariateOptions.ReadDrifts(given) };
        subject = given.Flag(Threshold) ? subject : KrigingOptions.WithTransform(subject, given);
        var input = CovariateOptions.ReadInput(given, subject) with { Covariable = given.Text(Covariable) };
        var lags = LagOptions.ReadLags(given);
        InputException.Unless(
            input.Covariable?.Split('=', 2) is not [_, var file] || !File.Exists(file),
            "Here --covariable takes a field of the same points. For other points, see the --report of grid or "
                + "validate."
        );
        InputException.Unless(
            input.Covariable is null || lags.Estimator == Estimator.Classical,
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
