using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class InfoCommand()
    : DataCommand("info", "INPUT [--value FIELD]", "List layers and fields, and describe a field's values.", "")
{
    public override OptionGroup[] Groups =>
        [FieldOptions.Input, ThirdOptions.OfSamples, ReportOptions.Group, RunOptions.Group];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        if (FieldOptions.AreGiven(given))
        {
            var fields = FieldOptions.Read(given, InputOptions.Read);
            return context => Result.Of(FieldsSurveyJob.Run(fields, context), ReportContent.Of, SurveyJson.Of);
        }

        var request = InputOptions.Read(given);
        return context =>
        {
            var result = InfoJob.Run(request, context);
            return new(() => ReportContent.Of(result), () => SurveyJson.Of(result));
        };
    }
}
