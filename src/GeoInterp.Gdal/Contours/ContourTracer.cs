using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>A line in columns and rows from the raster's first corner, and the index of its level.</summary>
internal sealed record ContourLine(int Level, double[] X, double[] Y);

/// <summary>Traces lines with GDAL. The levels ascend, and lie strictly within the range of the cells.</summary>
/// <remarks>
/// GDAL lifts a value within 1e-6 of a level above it, whatever the unit, which erases the contours of small numbers.
/// So it is given values in a unit about as large as the step between levels.
/// </remarks>
internal sealed unsafe class ContourTracer
{
    private const double Lift = 1e-6;

    private readonly RasterBand _band;
    private readonly double _origin;
    private readonly double _scale;
    private readonly double[] _levels;

    public ContourTracer(RasterBand band, double[] levels)
    {
        var (min, max) = BoundingBox.Range(band.Cells);
        double step =
            levels.Length > 1
                ? levels.Zip(levels[1..], (low, high) => high - low).Min()
                : Math.Min(levels[0] - min, max - levels[0]);
        _band = band;
        _origin = levels[0];
        _scale = Math.ScaleB(1, -Math.ILogB(step));
        _levels = Array.ConvertAll(levels, Scaled);
    }

    /// <summary>How many levels the lines have below a value. One that is on a level counts as above it.</summary>
    public int LevelsBelow(double value)
    {
        int found = Array.BinarySearch(_levels, Scaled(value) + Lift);
        return found < 0 ? ~found : found;
    }

    /// <summary>The lines, by ascending level.</summary>
    public List<ContourLine> Trace(CancellationToken cancellation)
    {
        fixed (double* cells = Array.ConvertAll(_band.Cells, Scaled))
        {
            using var scope = GdalScope.Enter();
            using var raster = Drivers.CreateEmpty("MEM", "", _band.Width, _band.Height);
            using var vectors = Drivers.CreateEmpty("Memory", "");
            using var noCrs = new SpatialReferenceHandle();
            nint layer = GdalApi.GDALDatasetCreateLayer(vectors, "lines", noCrs, (uint)GeometryKind.LineString, null);
            nint field = OgrApi.OGR_Fld_Create("level", FieldKind.Real);
            int status =
                OgrApi.OGR_L_CreateField(layer, field, approximate: 0)
                | GdalApi.GDALSetGeoTransform(raster, [0, 1, 0, 0, 0, 1])
                | GdalApi.GDALAddBand(raster, PixelType.Float64, NativeText.List($"DATAPOINTER=0x{(nint)cells:x}"));
            OgrApi.OGR_Fld_Destroy(field);
            string levels = string.Join(',', _levels.Select(Text.Exact));
            var options = NativeText.List($"FIXED_LEVELS={levels}", "ELEV_FIELD=0");
            nint band = GdalApi.GDALGetRasterBand(raster, 1);
            using var token = new GCHandle<object>(cancellation);
            status |= GdalApi.GDALContourGenerateEx(
                band,
                layer,
                options,
                &MayContinue,
                GCHandle<object>.ToIntPtr(token)
            );
            cancellation.ThrowIfCancellationRequested();
            return status == 0 && scope.Error is null
                ? [.. Lines(layer).OrderBy(line => line.Level)]
                : throw new EnvironmentException($"GDAL could not trace the contours: {scope.Reason}");
        }
    }

    [UnmanagedCallersOnly]
    private static int MayContinue(double share, nint message, nint token) =>
        ((CancellationToken)GCHandle<object>.FromIntPtr(token).Target).IsCancellationRequested ? 0 : 1;

    private double Scaled(double value) => (value - _origin) * _scale;

    private IEnumerable<ContourLine> Lines(nint layer)
    {
        OgrApi.OGR_L_ResetReading(layer);
        nint feature = OgrApi.OGR_L_GetNextFeature(layer);
        while (feature != 0)
        {
            int level = Array.BinarySearch(_levels, OgrApi.OGR_F_GetFieldAsDouble(feature, 0));
            var (x, y) = Geometries.PointsOf(OgrApi.OGR_F_GetGeometryRef(feature));
            OgrApi.OGR_F_Destroy(feature);
            yield return new ContourLine(level, x, y);
            feature = OgrApi.OGR_L_GetNextFeature(layer);
        }
    }
}
