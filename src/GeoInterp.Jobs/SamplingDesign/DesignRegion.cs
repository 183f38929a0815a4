using GeoInterp.Gdal;
using Coordinate = NetTopologySuite.Geometries.Coordinate;

namespace GeoInterp.Jobs;

/// <summary>The study area of a design: the part of a box that lies in the mask, if there is one.</summary>
internal sealed record DesignRegion(BoundingBox Box, IReadOnlyList<PolygonPart>? Polygons, Crs? Crs)
{
    /// <summary>The fewest cells by default. Results then hardly depend on them, and sites have choice.</summary>
    private const int LeastCells = 10_000;
    private const int MostDefaultCells = 300_000;

    /// <summary>The most cells in the box by default, as scattered polygons may have a huge box.</summary>
    private const double MostDefaultBoxCells = 1e7;

    /// <summary>The area in the CRS's units. It is rough, as polygons may overlap each other or the box.</summary>
    public double Size =>
        Math.Min(
            Box.Width * Box.Height,
            Polygons?.Sum(part => SizeOf(part.Shell) - part.Holes.Sum(SizeOf)) ?? double.PositiveInfinity
        );

    /// <summary>Reads the region. Its default box is that of the mask, or else that of the sites.</summary>
    public static DesignRegion Of(
        GridSettings grid,
        RasterLayout? like,
        LoadedSamples input,
        Samples sites,
        JobContext context
    )
    {
        var polygons = grid.Mask is null
            ? null
            : context.WithRetry(() => MaskPolygons.Read(grid.Mask, grid.MaskLayer, input, context));
        var box = like is not null
            ? GridLayout.Extent(like)
            : grid.Extent ?? (polygons is null ? SampleExtent.Of(sites) : MaskPolygons.Around(polygons));
        InputException.Unless(
            Math.Min(box.Width, box.Height) > 0,
            $"The sites span no area. Give one with {Setting.Extent}, {Setting.Like} or {Setting.Mask}."
        );

        // Refuses an extent that is off the globe, before any sites are laid out in it.
        if (like is null)
        {
            GridLayout.Choose(grid with { CellSize = null }, input, box);
        }

        return new(box, polygons, input.Crs);
    }

    /// <summary>Chooses the grid. By default, more sites get more cells.</summary>
    public RasterLayout ChooseLayout(GridSettings grid, LoadedSamples input, int existing, int added)
    {
        var cells = Math.Clamp((2.0 * existing) + (16.0 * added), LeastCells, MostDefaultCells);
        var size = Math.Sqrt(Math.Max(Size / cells, Box.Width * Box.Height / MostDefaultBoxCells));
        return GridLayout.Choose(grid with { CellSize = grid.CellSize ?? RoundNumbers.AtMost(size) }, input, Box);
    }

    public bool Contains(double x, double y) => Row(x, y, 1, 1)[0];

    /// <summary>Tells which points of a row are inside. They run east from (x, y), a step apart.</summary>
    public bool[] Row(double x, double y, double step, int count)
    {
        var isInside = new bool[count];
        Array.Fill(isInside, true);
        if (Polygons is not null)
        {
            new CellMask(Polygons, new(count, 1, x - (step / 2), y + (step / 2), step, step, Crs)).Fill(0, 0, isInside);
        }

        for (var i = 0; i < count; i++)
        {
            isInside[i] &= BoxHolds(x + (i * step), y);
        }

        return isInside;
    }

    public bool BoxHolds(double x, double y)
    {
        if (Crs is { IsGeographic: true })
        {
            x += 360 * Math.Ceiling((Box.MinX - x) / 360);
        }

        return x >= Box.MinX && x <= Box.MaxX && y >= Box.MinY && y <= Box.MaxY;
    }

    private static double SizeOf(PolygonRing ring) =>
        NetTopologySuite.Algorithm.Area.OfRing([.. ring.X.Zip(ring.Y, (x, y) => new Coordinate(x, y))]);
}
