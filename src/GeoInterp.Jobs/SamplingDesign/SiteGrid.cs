namespace GeoInterp.Jobs;

/// <summary>The regular grid of sites that meets a target standard error.</summary>
internal static class SiteGrid
{
    private const int MostSites = 1_000_000;

    public static Spacings Spacings(SpacingRequest request, DesignInputs inputs, JobContext context)
    {
        var kriging = inputs.Linear with { Block = request.Block };
        var target = request.TargetError;
        var grids = Enum.GetValues<Pattern>()
            .Select(pattern => new GridSpacing(kriging, inputs.Error, pattern, context.Workers))
            .ToArray();
        var spacings = context.Workers.Map(grids, grid => grid.For(target));
        if (spacings.Min() == 0)
        {
            var least = grids.Max(grid => grid.LargestError(grid.LeastSpacing));
            var nugget = kriging.Model.Nugget;
            var cause =
                request.Block is null && nugget > 0
                    ? $"The nugget alone leaves a standard error of {Text.Short(Math.Sqrt(nugget))} at every point "
                        + "that is not measured. "
                    : "";
            var remedy = request.Block is null ? $"the error of averages with {Setting.BlockSize}" : "larger blocks";
            throw new InputException(
                $"No spacing reaches {Setting.TargetError} {Text.Exact(target)}. {cause}The densest grid that is tried "
                    + $"gives {Text.Short(least)}: ask for more than that, or for {remedy}."
            );
        }

        if (kriging.Drifts.Count > 0)
        {
            context.Note($"The spacing leaves out the error of estimating the effect of {Setting.Drift}.");
        }

        return new(spacings[0], spacings[1]);
    }

    /// <summary>
    /// Lays out the sites in rows from the north, centred in the region's box. On the globe, every row has the step in
    /// longitude that gives the spacing nearest the equator.
    /// </summary>
    public static Places Lay(SpacingRequest request, double spacing, DesignRegion region, DesignInputs inputs)
    {
        InputException.Unless(
            double.IsFinite(spacing),
            $"Any spacing meets {Setting.TargetError} {Text.Exact(request.TargetError)}, as it is above the error that "
                + "the sill leaves far from all sites. So there is no grid to lay out: lower the target."
        );
        var box = region.Box;
        var space = inputs.Input.Samples.Space;
        var across = spacing / space.UnitLengths(Math.Clamp(0, box.MinY, box.MaxY)).X;
        var down = spacing * GridSpacing.RowStep(request.Pattern) / space.UnitLengths(Math.Max(-box.MinY, box.MaxY)).Y;
        var columns = Math.Ceiling(box.Width / across);
        var rows = Math.Ceiling(box.Height / down);
        var excess = Math.Max(region.Size / (across * down), columns * rows / 100) / MostSites;
        if (excess > 1)
        {
            var kriging = inputs.Linear with { Block = request.Block };
            var grid = new GridSpacing(kriging, inputs.Error, request.Pattern, Workers.All);
            throw new InputException(
                $"A spacing of {inputs.Input.Distance(spacing)} makes too many sites for this area: the limit is "
                    + $"{Text.Count(MostSites)}. Give {Setting.TargetError} "
                    + $"{Text.Short(1.001 * grid.LargestError(1.05 * spacing * Math.Sqrt(excess)))}, or a smaller area."
            );
        }

        var x = new List<double>();
        var y = new List<double>();
        var left = box.MinX + ((box.Width - ((columns - 1) * across)) / 2);
        var top = box.MaxY - ((box.Height - ((rows - 1) * down)) / 2);
        for (var row = 0; row < rows; row++)
        {
            var first = request.Pattern == Pattern.Triangular && row % 2 == 1 ? left - (across / 2) : left;
            var north = top - (row * down);
            var isInside = region.Row(first, north, across, (int)columns + 1);
            foreach (var column in Enumerable.Range(0, isInside.Length).Where(column => isInside[column]))
            {
                x.Add(first + (column * across));
                y.Add(north);
            }
        }

        var sites = inputs.NewSites([.. x], [.. y]);
        sites = sites.Subset(sites.Usable());
        InputException.Unless(
            sites.Count > 0,
            $"No site of a grid with a spacing of {inputs.Input.Distance(spacing)} falls in the area. Place a few with "
                + $"{Setting.Sites}."
        );
        return sites;
    }

    /// <summary>Converts a block to the CRS's units: on the globe, to degrees at the middle of the region.</summary>
    public static Block? InCoordinates(Block? block, DesignRegion region, Space space)
    {
        var (east, north) = space.UnitLengths((region.Box.MinY + region.Box.MaxY) / 2);
        return block is null ? null : block with { Width = block.Width / east, Height = block.Height / north };
    }
}
