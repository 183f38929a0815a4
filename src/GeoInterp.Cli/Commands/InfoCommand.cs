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
        var request = FieldOptions.Read(given, InputOptions.Read);
        return context => Result.Of(FieldsInfo.Run(request, context), ReportContent.Of, SurveyJson.Of);
    }
}
