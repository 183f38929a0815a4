using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The cells of a region: where its variance is summed, and where a site may go.</summary>
internal sealed class RegionCells
{
    /// <summary>The most cells in a region. The search for sites keeps about 500 bytes for each.</summary>
    private const int MostCells = 2_000_000;

    private const double MostBoxCells = 1e9;

    private readonly DesignRegion _region;

    public RegionCells(DesignRegion region, RasterLayout layout)
    {
        _region = region;
        Layout = layout;
        var all = (double)layout.Width * layout.Height;
        var size = layout.CellWidth * layout.CellHeight;
        var box = GridLayout.Extent(layout);
        var enough = Math.Sqrt(Math.Max(region.Size / MostCells, box.Width * box.Height / MostBoxCells));
        double[] edges = [box.MinX, box.MinY, box.MaxX, box.MaxY];
        InputException.Unless(
            region.Size / size <= MostCells && all <= MostBoxCells,
            $"The area has about {Text.Count((long)Math.Round(Math.Min(all, region.Size / size)))} cells in a grid of "
                + $"{Text.Count((long)all)}. A design keeps them in memory, and can take {Text.Count(MostCells)} in a "
                + $"grid of {Text.Count((long)MostBoxCells)}. Give the grid as "
                + $"{Setting.Extent} {string.Join(' ', edges.Select(Text.Exact))} {Setting.CellSize} "
                + $"{Text.Exact(RoundNumbers.AtLeast(1.01 * enough))}."
        );
        Mask = MaskOf(layout);
    }

    public RasterLayout Layout { get; }

    public CellMask? Mask { get; }

    /// <summary>The centres of the cells that are in the mask and have every drift.</summary>
    public StudyArea Area(DesignInputs inputs, KrigingSettings kriging, JobContext context)
    {
        var (all, isEdge) = Centres(Layout, Mask, inputs);
        all = all.AsBlocks(kriging, inputs.Input.Samples.Secondary);
        var kept = all.Usable();
        var space = inputs.Input.Samples.Space;
        InputException.Unless(
            kept.Length > 0,
            all.Count > 0
                ? $"No cell of the area has a value of every {Setting.Drift}. Check the rasters' extent and CRS."
                : $"The mask holds the centre of no cell of the grid, {GridLayout.Options(Layout)}. Check the mask's "
                    + "CRS, or use smaller cells."
        );
        if (kept.Length < all.Count)
        {
            var missing = Text.Count(all.Count - kept.Length, "cell");
            context.Warn($"Left out {missing} of the area where a {Setting.Drift} has no value.");
        }

        return new(all.Subset(kept), Array.ConvertAll(kept, Weight), Array.ConvertAll(kept, cell => isEdge[cell]));

        double Weight(int cell)
        {
            var (east, north) = space.UnitLengths(all.Y[cell]);
            return east * north;
        }
    }

    /// <summary>
    /// Gives a place in each cell, a little off its centre. On the centre, a site would show in the map as a cell with
    /// no variance, though the nugget leaves all the ground around it uncertain.
    /// </summary>
    public Places Candidates(DesignInputs inputs)
    {
        var shifted = Layout with
        {
            Left = Layout.Left + (Layout.CellWidth / 10),
            Top = Layout.Top - (Layout.CellHeight / 10),
        };
        var all = Centres(shifted, MaskOf(shifted), inputs).Places;
        return all.Subset(Array.FindAll(all.Usable(), place => _region.BoxHolds(all.X[place], all.Y[place])));
    }

    private CellMask? MaskOf(RasterLayout layout) => _region.Polygons is { } polygons ? new(polygons, layout) : null;

    private static (Places Places, List<bool> IsEdge) Centres(RasterLayout layout, CellMask? mask, DesignInputs inputs)
    {
        var x = new List<double>();
        var y = new List<double>();
        var isEdge = new List<bool>();
        var above = Kept(-1);
        var own = Kept(0);
        for (var row = 0; row < layout.Height; row++)
        {
            var below = Kept(row + 1);
            for (var column = 0; column < layout.Width; column++)
            {
                if (own[column + 1])
                {
                    x.Add(layout.Left + ((column + 0.5) * layout.CellWidth));
                    y.Add(layout.Top - ((row + 0.5) * layout.CellHeight));
                    isEdge.Add(!(own[column] && own[column + 2] && above[column + 1] && below[column + 1]));
                }
            }

            above = own;
            own = below;
        }

        return (inputs.NewSites([.. x], [.. y]), isEdge);

        // Tells which cells of a row are in the mask, with one more at each end that is not.
        bool[] Kept(int row)
        {
            var kept = new bool[layout.Width + 2];
            if (row >= 0 && row < layout.Height)
            {
                kept.AsSpan(1, layout.Width).Fill(true);
                mask?.Fill(row, 0, kept.AsSpan(1, layout.Width));
            }

            return kept;
        }
    }
}
