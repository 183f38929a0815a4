namespace GeoInterp.Gdal;

/// <summary>The cells of a north-up raster, and where they lie. Grids compare by value.</summary>
public sealed record GridDefinition
{
    /// <summary>
    /// Lays out cells from the top left corner. Lengths are in the CRS's units, which may be degrees.
    /// </summary>
    /// <param name="left">The x of the left edge.</param>
    /// <param name="top">The y of the top edge.</param>
    /// <param name="cellWidth">The size of a cell along x.</param>
    /// <param name="cellHeight">The size of a cell along y, above 0.</param>
    /// <param name="columns">The number of cells along x.</param>
    /// <param name="rows">The number of cells along y.</param>
    /// <param name="crs">A code such as EPSG:25832, WKT or a PROJ string. By default there is none.</param>
    /// <exception cref="InputException">A number is out of range, or the CRS is unknown.</exception>
    public GridDefinition(
        double left,
        double top,
        double cellWidth,
        double cellHeight,
        int columns,
        int rows,
        string? crs = null
    )
        : this(new RasterLayout(columns, rows, left, top, cellWidth, cellHeight, CrsText.Parse(crs))) { }

    internal GridDefinition(RasterLayout layout)
    {
        Left = layout.Left;
        Top = layout.Top;
        CellWidth = layout.CellWidth;
        CellHeight = layout.CellHeight;
        Columns = layout.Width;
        Rows = layout.Height;
        Crs = CrsText.Of(layout.Crs);
        InputException.Unless(
            double.IsFinite(Left + Top + CellWidth + CellHeight)
                && CellWidth > 0
                && CellHeight > 0
                && Columns > 0
                && Rows > 0,
            "A grid needs a finite corner, a cell width and height above 0, and at least one column and one row."
        );
    }

    /// <summary>The x of the left edge.</summary>
    public double Left { get; }

    /// <summary>The y of the top edge.</summary>
    public double Top { get; }

    /// <summary>The size of a cell along x.</summary>
    public double CellWidth { get; }

    /// <summary>The size of a cell along y, above 0.</summary>
    public double CellHeight { get; }

    /// <summary>The number of cells along x.</summary>
    public int Columns { get; }

    /// <summary>The number of cells along y.</summary>
    public int Rows { get; }

    /// <summary>The CRS, as a code such as EPSG:25832 or else as WKT. It is null where none is known.</summary>
    public string? Crs { get; }

    /// <summary>The middle of a cell. Columns and rows count from 0 at the top left.</summary>
    public (double X, double Y) CentreOf(int column, int row) =>
        (Left + ((column + 0.5) * CellWidth), Top - ((row + 0.5) * CellHeight));

    internal RasterLayout ToLayout() => new(Columns, Rows, Left, Top, CellWidth, CellHeight, CrsText.Parse(Crs));
}
