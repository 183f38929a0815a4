using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>Lays out grids of square cells, whose edges are multiples of the cell size.</summary>
public static class GridExtensions
{
    /// <summary>The smallest grid that holds the samples, in their CRS.</summary>
    /// <param name="samples">The samples.</param>
    /// <param name="cellSize">The side of a cell in the CRS's units, which may be degrees.</param>
    /// <exception cref="InputException">The size is not above 0, or makes too many cells.</exception>
    public static GridDefinition CoveringGrid(this Samples samples, double cellSize)
    {
        ArgumentNullException.ThrowIfNull(samples);
        return Covering(SampleExtent.Of(samples), cellSize, MemoryInputs.Load(samples));
    }

    /// <summary>The smallest grid that holds a geometry, in the CRS of its SRID or of its file.</summary>
    /// <param name="geometry">The geometry, such as a mask.</param>
    /// <param name="cellSize">The side of a cell in the CRS's units, which may be degrees.</param>
    /// <exception cref="InputException">The geometry is empty, or the size does not suit it.</exception>
    public static GridDefinition CoveringGrid(this Geometry geometry, double cellSize)
    {
        ArgumentNullException.ThrowIfNull(geometry);
        InputException.Unless(!geometry.IsEmpty, "The geometry is empty, so it gives a grid no extent.");
        var crs = CrsText.StatedBy([geometry], null, "geometries");
        return Covering(Polygons.BoxOf(geometry), cellSize, LoadedSamples.None(crs));
    }

    private static GridDefinition Covering(BoundingBox box, double cellSize, LoadedSamples input)
    {
        InputException.Unless(cellSize > 0 && double.IsFinite(cellSize), "The cell size must be a number above 0.");
        InputException.Unless(
            input.Samples.Space.IsPlane || cellSize < 1 || cellSize <= Math.Max(box.Width, box.Height),
            $"The cell size is in the degrees of {input.Crs}, and {Text.Short(cellSize)} is more than the whole "
                + "extent. For cells in metres, work in a projected CRS."
        );
        return new(GridLayout.Choose(new() { CellSize = cellSize }, input, box));
    }
}
