using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;
using static GeoInterp.Cli.OptionTraits;

namespace GeoInterp.Cli;

internal sealed class DesignCommand()
    : DataCommand(
        "design",
        "[INPUT] -o TABLE",
        "Find where to sample next, or the spacing that meets a standard error.",
        $"{Sample} --sites 20 -o sites.csv --overwrite"
    )
{
    private const int DefaultBlockPoints = 16;

    public override string[] Examples =>
        [.. base.Examples, "geointerp design --model 'nugget(18) + gaussian(psill=346, range=1890)' --target-error 6"];

    public override OptionGroup[] Groups =>
        [
            InputGroup.With(Value.Reworded("The field to fit the model to. Without it, --model must be complete.")),
            OutputGroup.With(
                Output.Reworded("The sites: a .csv, .gpkg, .shp, .geojson or .fgb file, or a PostGIS connection."),
                Variance.Reworded("Write the variance map with all sites in.")
            ),
            StorageGroup,
            NewSiteGroup,
            PlannedSiteGroup,
            SpacingGroup.With(
                OptionTable
                    .Block.Reworded($"Average over N x N points in each. Default: {DefaultBlockPoints}.")
                    .For("use with --block-size")
            ),
            KrigingGroup.Only(
                Method
                    .Reworded("ordinary (default), simple or universal kriging. --mean or --trend implies one.")
                    .OneOf("ordinary", "simple", "universal")
                    .Without(Usual),
                Model,
                Fit,
                FitCloud,
                Mean.Reworded("A known mean, for simple kriging. Its value changes no variance."),
                Trend.Reworded("The degree of a polynomial that the mean follows.").For("--method universal"),
                Drift.Without(Usual),
                Resampling,
                ErrorVariance,
                OptionTable.Transform.Without(Usual),
                Lambda,
                Decluster
            ),
            new(
                "Window of the variance (by default, the one that a map of all sites would get)",
                MaxNeighbours.Without(Usual),
                OptionTable.Sectors,
                SearchEllipse
            ),
            GridGroup.With(CellSize.Reworded("Of the cells whose variances count. Default: at least 10,000 cells.")),
            LagGroup.Without(Dip, DipTolerance, DipBandwidth, TimeLagSize, TimeLags),
            ReportGroup,
            GeneralGroup,
        ];

    public override Func<JobContext, Result> Prepare(GivenOptions given)
    {
        var method = ReadMethod(given);
        var input = CovariateOptions.ReadInput(given, method);
        var spacing = ReadSpacing(given);
        var planned = spacing is null ? InputOptions.ReadOptionalSource(given, Planned, input.Points) : null;
        var proposesByDefault = given.Peek(Output) && planned is null;
        var proposal = spacing is null ? ReadProposal(given, input.Points, proposesByDefault) : null;
        var request = new DesignRequest(input, method, GridOptions.Read(given))
        {
            Planned = planned,
            Proposal = proposal,
            Spacing = spacing,
            Output = proposal is null ? InputOptions.ReadOptionalOutput(given) : InputOptions.ReadOutput(given),
            VarianceOutput = given.Text(Variance),
            Storage = given.Peek(Variance) ? GridOptions.ReadStorage(given) : new(),
            ForReport = ReportOptions.AreGiven(given),
        };
        if (spacing is not null && request.NeedsArea)
        {
            var pattern = given.Choice<Pattern>(OptionTable.Pattern) ?? default;
            request = request with { Spacing = spacing with { Pattern = pattern } };
        }

        return context => Result.Of(DesignJob.Run(request, context), ReportContent.Of, DesignJson.Of);
    }

    private static Kriging ReadMethod(GivenOptions given)
    {
        var implied =
            given.Peek(Mean) ? "simple"
            : given.Peek(Trend) ? "universal"
            : "ordinary";
        var kriging = KrigingOptions.ReadOne(given, implied);
        InputException.Unless(
            kriging.Transform == Algorithms.Transform.None || given.Peek(Value),
            $"{OptionTable.Transform} applies to values. Name a field with --value, or leave it out: --model then sets "
                + "the scale."
        );
        return kriging;
    }

    private static ProposalRequest? ReadProposal(GivenOptions given, SourceRequest samples, bool byDefault)
    {
        if (!given.Flag(OptionTable.Sites) && !byDefault)
        {
            return null;
        }

        var count = given.Integer(OptionTable.Sites) ?? DefaultSites;
        return new(count, given.Choice<Criterion>(OptionTable.Criterion) ?? default)
        {
            Candidates = InputOptions.ReadOptionalSource(given, Candidates, samples),
            PairShare = given.Number(OptionTable.ClosePairs) ?? 0,
            PairDistance = given.Number(OptionTable.ClosePairs) > 0 ? given.Number(PairDistance) : null,
        };
    }

    private static SpacingRequest? ReadSpacing(GivenOptions given)
    {
        if (given.Number(TargetError) is not { } target)
        {
            return null;
        }

        if (given.Number(BlockSize) is not { } side)
        {
            return new(target, default, null);
        }

        var square = new Block { Width = side, Height = side };
        return new(target, default, square with { Points = given.Integer(OptionTable.Block) ?? DefaultBlockPoints });
    }
}
