namespace GeoInterp.Gdal;

/// <summary>One band of a raster in memory.</summary>
public sealed class Raster
{
    /// <summary>Lays values on a grid. The array is used as it is, and not copied.</summary>
    /// <exception cref="InputException">There is not one value for each cell.</exception>
    public Raster(GridDefinition grid, double[] values)
    {
        ArgumentNullException.ThrowIfNull(grid);
        ArgumentNullException.ThrowIfNull(values);
        InputException.Unless(
            values.Length == (long)grid.Columns * grid.Rows,
            $"The grid has {grid.Columns} x {grid.Rows} cells, and there are {values.Length} values. Give one for "
                + "each cell, with NaN for nodata."
        );
        Grid = grid;
        Values = values;
    }

    /// <summary>The cells, and where they lie.</summary>
    public GridDefinition Grid { get; }

    /// <summary>The values, row by row from the top left, with NaN for nodata.</summary>
    public double[] Values { get; }
}
