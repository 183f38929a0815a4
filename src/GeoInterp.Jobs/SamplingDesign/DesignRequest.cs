namespace GeoInterp.Jobs;

/// <summary>How many new sites to choose, and by what criterion.</summary>
internal sealed record ProposalRequest(int Count, Criterion Criterion)
{
    public const int MostSites = 10_000;

    /// <summary>The points to choose from. If it is null, a site may go anywhere in the area.</summary>
    public SourceRequest? Candidates { get; init; }

    /// <summary>The share of the sites that are placed close to another.</summary>
    public double PairShare { get; init; }

    public double? PairDistance { get; init; }

    public int Pairs => (int)Math.Round(PairShare * Count, MidpointRounding.AwayFromZero);

    public void Check()
    {
        InputException.Unless(
            Count is >= 1 and <= MostSites,
            $"{Setting.Sites} must be from 1 to {MostSites}. For more, {Setting.TargetError} lays out a grid of them."
        );
        InputException.Unless(
            PairShare is >= 0 and <= 0.5,
            $"{Setting.ClosePairs} is a share of the sites, from 0 to 0.5. 0.1 is usual."
        );
        InputException.Unless(
            PairShare == 0 || Pairs > 0,
            $"{Setting.ClosePairs} {Text.Exact(PairShare)} of {Text.Count(Count, "site")} makes no pair. Raise one of "
                + "them."
        );
        InputException.Unless(Pairs < Count, $"{Setting.ClosePairs} needs {Setting.Sites} 2 or more.");
        InputException.Unless(PairDistance is null or > 0, $"{Setting.PairDistance} must be above 0.");
    }
}

/// <summary>A standard error to meet with a regular grid of sites, for points or for square blocks.</summary>
internal sealed record SpacingRequest(double TargetError, Pattern Pattern, Block? Block)
{
    public void Check()
    {
        InputException.Unless(TargetError > 0, $"{Setting.TargetError} must be above 0.");
        InputException.Unless(Block is null or { Width: > 0 }, $"{Setting.BlockSize} must be above 0.");
        Block?.Check();
    }
}

internal sealed record DesignRequest(InputRequest Input, Kriging Method, GridSettings Grid)
{
    /// <summary>The sites that are decided on, and not yet measured.</summary>
    public SourceRequest? Planned { get; init; }

    public ProposalRequest? Proposal { get; init; }

    public SpacingRequest? Spacing { get; init; }

    /// <summary>Where to write the proposed sites, the grid of sites, or else the planned ones.</summary>
    public TableDestination? Output { get; init; }

    public string? VarianceOutput { get; init; }

    public RasterStorage Storage { get; init; } = new();

    public bool ForReport { get; init; }

    public bool HasArea => !Input.IsNone || Grid is not { Extent: null, Like: null, Mask: null };

    /// <summary>Whether the area matters. It does not for a spacing alone, which follows from the model.</summary>
    public bool NeedsArea =>
        Spacing is null || Output is not null || VarianceOutput is not null || Grid != new GridSettings();

    public void Check()
    {
        GridLayout.Check(Grid);
        Method.Check();
        Proposal?.Check();
        Spacing?.Check();
        InputException.Unless(
            Input.Value is not null || Method.Model.IsComplete,
            $"With no values to fit it to, {Setting.Model} must give every parameter, as in 'nugget(1) + "
                + $"spherical(psill=9, range=500)'. Or {(Input.IsNone ? "give an INPUT and " : "")}name a field with "
                + $"{Setting.Value}."
        );
        InputException.Unless(
            NeedsArea || Method.Window == new Window(),
            "The window applies to the variance of an area, and a spacing alone has none. Leave it out."
        );
        InputException.Unless(
            HasArea || !NeedsArea,
            $"With no INPUT, give the area with {Setting.Extent}, {Setting.Like} or {Setting.Mask}."
        );
        InputException.Unless(
            !Input.IsNone || Output is not null || Planned is not null || Spacing is not null,
            $"There are no sites. Propose some with {Setting.Sites} and -o, or give INPUT, {Setting.Planned} or "
                + $"{Setting.TargetError}."
        );
        foreach (var drift in Method.ExternalDrifts)
        {
            InputException.Unless(
                drift.Raster is not null,
                $"A design needs '{drift.Field}' at every cell, and that is no file. Give {Setting.Drift} a raster of "
                    + "it."
            );
            InputException.Unless(
                drift.Field is null || Input.Value is not null,
                $"Without {Setting.Value}, no field is read. Give {Setting.Drift} the raster alone: leave out "
                    + $"'{drift.Field}='."
            );
        }
    }
}
