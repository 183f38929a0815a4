using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Chooses a raster's corner, cell size and dimensions.</summary>
internal static class GridLayout
{
    public const double MaxCells = 1e11;
    public const int MaxSide = 10_000_000;

    private const int LeastDefaultSide = 400;
    private const int MostDefaultSide = 4000;

    public static void Check(GridSettings settings)
    {
        InputException.Unless(settings.CellSize is null or > 0, $"{Setting.CellSize} must be above 0.");
        InputException.Unless(
            settings.Extent is null or { Width: > 0, Height: > 0 },
            $"{Setting.Extent} is XMIN YMIN XMAX YMAX, and each maximum must be above its minimum. Across the "
                + "antimeridian, go past 180."
        );
        InputException.Unless(
            settings.Like is null || (settings.CellSize is null && settings.Extent is null),
            $"{Setting.Like} gives the whole grid. Leave out {Setting.CellSize} and {Setting.Extent}."
        );
        InputException.Unless(
            settings.Mask is not null || settings.MaskLayer is null,
            $"{Setting.MaskLayer} needs {Setting.Mask}."
        );
    }

    /// <summary>The grid that was asked for. By default its extent holds <paramref name="cover"/>.</summary>
    public static RasterLayout Choose(GridSettings settings, LoadedSamples input, BoundingBox cover)
    {
        // Samples along a row or a column would give a strip one cell wide.
        var padX = cover.Width < cover.Height / 1000 ? cover.Height / 20 : 0;
        var padY = cover.Height < cover.Width / 1000 ? cover.Width / 20 : 0;
        cover = input.Samples.Space.IsPlane
            ? new(cover.MinX - padX, cover.MinY - padY, cover.MaxX + padX, cover.MaxY + padY)
            : cover;
        var size = settings.CellSize ?? DefaultCellSize(settings.Extent ?? cover, Sites.Count(input.Samples));
        var extent = settings.Extent ?? Snap(cover, size);
        InputException.Unless(
            input.Crs is not { IsGeographic: true }
                || settings.Extent is null or { MinY: >= -90, MaxY: <= 90, MinX: >= -540, MaxX: <= 540 },
            $"{Setting.Extent} is in the degrees of {input.Crs}, and this one is off the globe. To work in a projected "
                + $"CRS, give {Setting.Crs}."
        );
        return Fill(extent, size, input.Crs);
    }

    /// <summary>A template's grid, or one like it in the CRS of the work.</summary>
    public static RasterLayout Adopt(RasterLayout template, Crs? crs)
    {
        if (template.Crs is null || crs is null || template.Crs.IsSame(crs))
        {
            return template with { Crs = crs };
        }

        using var transform = new CrsTransform(template.Crs, crs);
        var extent = transform.Transform(Extent(template));
        var size = Text.Round(Math.Sqrt(extent.Width * extent.Height / template.Width / template.Height), 3);
        return Fill(Snap(extent, size), size, crs);
    }

    public static BoundingBox Extent(RasterLayout layout) =>
        new(
            layout.Left,
            FarEdge(layout.Top, -layout.Height * layout.CellHeight),
            FarEdge(layout.Left, layout.Width * layout.CellWidth),
            layout.Top
        );

    public static string Options(RasterLayout layout)
    {
        var (minX, minY, maxX, maxY) = Extent(layout);
        return OptionText.Spell(
            $"{Setting.Extent} {Text.Exact(minX)} {Text.Exact(minY)} {Text.Exact(maxX)} {Text.Exact(maxY)} "
                + $"{Setting.CellSize} {Text.Exact(layout.CellWidth)}"
        );
    }

    /// <summary>A sum without the digits that are only rounding error.</summary>
    private static double FarEdge(double near, double length)
    {
        var lostDigits = Math.Ceiling(Math.Log10(Math.Max(Math.Abs(near), Math.Abs(length)) / Math.Abs(near + length)));
        return lostDigits >= 14 ? 0 : Text.Round(near + length, 15 - (int)Math.Max(0, lostDigits));
    }

    /// <summary>A round size that is fine enough to look smooth, and to give dense samples a cell each.</summary>
    private static double DefaultCellSize(BoundingBox extent, int samples)
    {
        var side = Math.Max(extent.Width, extent.Height);
        InputException.Unless(
            side > 0,
            $"One sample gives a grid no size. Give {Setting.Extent} and {Setting.CellSize}."
        );
        var spacing = Math.Sqrt(extent.Width * extent.Height / Math.Max(samples, 1));
        return RoundNumbers.AtMost(
            spacing > 0 ? Math.Clamp(spacing, side / MostDefaultSide, side / LeastDefaultSide) : side / LeastDefaultSide
        );
    }

    private static BoundingBox Snap(BoundingBox box, double size)
    {
        double Below(double value) => RoundNumbers.Multiple(Math.Floor(Text.Round(value / size, 14)), size);
        var (left, top) = (Below(box.MinX), -Below(-box.MaxY));
        return new(left, Math.Min(Below(box.MinY), top - size), Math.Max(-Below(-box.MaxX), left + size), top);
    }

    private static RasterLayout Fill(BoundingBox extent, double size, Crs? crs)
    {
        var columns = Cells(extent.Width, extent.MaxX);
        var rows = Cells(extent.Height, extent.MaxY);
        InputException.Unless(
            columns * rows <= MaxCells && Math.Max(columns, rows) <= MaxSide,
            $"A cell size of {Text.Short(size)} makes {Text.Short(columns, 9)} x {Text.Short(rows, 9)} cells. The "
                + $"limits are {Text.Short(MaxCells)} in all and {Text.Count(MaxSide)} along a side. The size is in "
                + $"the CRS's units: try {Setting.CellSize} "
                + $"{Text.Exact(RoundNumbers.AtMost(Math.Max(extent.Width, extent.Height) / 1000))}."
        );
        InputException.Unless(
            crs is not { IsGeographic: true } || size <= 90,
            $"{Setting.CellSize} is in the degrees of {crs}, and {Text.Short(size)} is most of the globe. For cells in "
                + $"metres, give a projected {Setting.Crs}."
        );
        return new((int)columns, (int)rows, extent.MinX, extent.MaxY, size, size, crs);

        // An edge that misses a whole cell by rounding alone adds none.
        double Cells(double length, double edge) =>
            Math.Max(1, Math.Ceiling(((length - (1e-14 * (Math.Abs(edge) + length))) / size) - 1e-9));
    }
}
