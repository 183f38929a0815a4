using System.Runtime.CompilerServices;

namespace GeoInterp.Gdal;

/// <summary>A cell, and how far a place is from its centre, in cells.</summary>
internal readonly record struct CellPlace(int Column, int Row, double Across, double Down);

/// <summary>Finds the cell of a place that is in the raster's own coordinates. Immutable.</summary>
internal sealed class CellLocator
{
    private const double LeastRoundingInCells = 1e-8;
    private const double RelativeRounding = 2e-15;

    // Files often give a global raster's cell size to a few digits only.
    private const double WidestSeamInCells = 0.05;

    private readonly int _width;
    private readonly int _height;
    private readonly (double X, double Y) _origin;
    private readonly (double X, double Y) _columnsPer;
    private readonly (double X, double Y) _rowsPer;
    private readonly double _rounding;
    private readonly double _turn;
    private readonly double _west;

    public CellLocator(RasterFile file, Crs? crs)
    {
        double[] affine = file.Affine;
        double determinant = (affine[1] * affine[5]) - (affine[2] * affine[4]);
        _width = file.Width;
        _height = file.Height;
        _origin = (affine[0], affine[3]);
        _columnsPer = (affine[5] / determinant, -affine[2] / determinant);
        _rowsPer = (-affine[4] / determinant, affine[1] / determinant);
        double cellsFromZero =
            (Math.Abs(_origin.X) * (Math.Abs(_columnsPer.X) + Math.Abs(_rowsPer.X)))
            + (Math.Abs(_origin.Y) * (Math.Abs(_columnsPer.Y) + Math.Abs(_rowsPer.Y)));
        _rounding = Math.Max(LeastRoundingInCells, RelativeRounding * (cellsFromZero + _width + _height));

        // Both are NaN unless the CRS is geographic.
        _turn = 360 / (crs?.DegreesPerUnit ?? double.NaN);
        _west = _origin.X + (((affine[1] * _width) + (affine[2] * _height) - _turn) / 2);
        WrapsAround =
            affine[4] == 0 && affine[2] == 0 && Math.Abs(Math.Abs(_turn / affine[1]) - _width) < WidestSeamInCells;
    }

    /// <summary>Whether the first column follows the last on the globe.</summary>
    public bool WrapsAround { get; }

    /// <summary>Finds the cell, or false outside. A place between two cells is in the later one, as in GDAL.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryLocate(double x, double y, out CellPlace place)
    {
        if (x < _west || x >= _west + _turn)
        {
            x -= _turn * Math.Floor((x - _west) / _turn);
        }

        double east = x - _origin.X,
            north = y - _origin.Y,
            column = (east * _columnsPer.X) + (north * _columnsPer.Y),
            row = (east * _rowsPer.X) + (north * _rowsPer.Y);
        if (WrapsAround && (column < 0 || column >= _width - _rounding))
        {
            column = 0;
        }

        if (!(column >= -_rounding && column <= _width + _rounding && row >= -_rounding && row <= _height + _rounding))
        {
            place = default;
            return false;
        }

        int wholeColumn = Math.Min(double.ConvertToIntegerNative<int>(column + _rounding), _width - 1),
            wholeRow = Math.Min(double.ConvertToIntegerNative<int>(row + _rounding), _height - 1);
        place = new(wholeColumn, wholeRow, Snapped(column - wholeColumn - 0.5), Snapped(row - wholeRow - 0.5));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Snapped(double offset) => Math.Abs(offset) <= _rounding ? 0 : offset;
}
