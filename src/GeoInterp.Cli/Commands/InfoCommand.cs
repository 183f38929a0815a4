using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

internal sealed class InfoCommand()
    : DataCommand("info", "INPUT [--value FIELD]", "List layers and fields, and describe a field's values.", Sample)
{
    public override OptionGroup[] Groups => [SeveralFieldsInputGroup, DepthTimeGroup, ReportGroup, GeneralGroup];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var request = FieldOptions.Read(given, InputOptions.Read);
        return context => Result.OfFields(FieldsInfo.Run(request, context), ReportContent.Of, SurveyJson.Of);
    }
}
