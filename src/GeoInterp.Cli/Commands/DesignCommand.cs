using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

internal sealed class DesignCommand()
    : DataCommand(
        "design",
        "[INPUT] -o TABLE",
        "Find where to sample next, or the spacing that meets a standard error.",
        " --sites 20 -o sites.csv --overwrite"
    )
{
    private static readonly OptionSpec Output = RunOptions.Output(
        "TABLE",
        "The sites: a .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection."
    );
    private static readonly OptionSpec Variance = new(
        "variance",
        "RASTER",
        "Write the variance map with all sites in."
    );

    public override bool MayLackInput => true;

    public override string[] Examples =>
        [.. base.Examples, "geointerp design --model 'nugget(18) + gaussian(psill=346, range=1890)' --target-error 6"];

    public override OptionGroup[] Groups =>
        [
            InputOptions.Group.Reword("value", "The field to fit the model to. Without it, --model must be complete."),
            new("Output", [Output, InputOptions.Table, Variance, .. GridOptions.Storage]),
            .. DesignOptions.Groups,
            GridOptions.Group.Reword(
                "cell-size",
                "Of the cells whose variances count. Default: at least 10,000 cells."
            ),
            LagOptions.Without(LagOptions.OfThird),
            ReportOptions.Group,
            RunOptions.Group,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var method = DesignOptions.ReadMethod(given);
        var input = CovariateOptions.ReadInput(given, method);
        var spacing = DesignOptions.ReadSpacing(given);
        var planned = spacing is null ? DesignOptions.ReadPlanned(given, input.Points) : null;
        var proposal = spacing is null
            ? DesignOptions.ReadProposal(given, input.Points, byDefault: given.Peek(Output) && planned is null)
            : null;
        var request = new DesignRequest(input, method, GridOptions.Read(given))
        {
            Planned = planned,
            Proposal = proposal,
            Spacing = spacing,
            Output = InputOptions.Destination(given, proposal is null ? given.Text(Output) : given.Required(Output)),
            VarianceOutput = given.Text(Variance),
            Storage = given.Peek(Variance) ? GridOptions.ReadStorage(given) : new(),
            ForReport = ReportOptions.AreGiven(given),
        };
        request = request with { Spacing = request.NeedsArea ? DesignOptions.WithPattern(spacing, given) : spacing };
        return context =>
        {
            var result = DesignJob.Run(request, context);
            return new(() => ReportContent.Of(result), () => DesignJson.Of(result));
        };
    }
}
