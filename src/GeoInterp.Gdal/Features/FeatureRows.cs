using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Rows to be written. <paramref name="Wkb"/> gives a row's well-known binary, or null for none.</summary>
internal sealed record FeatureRows(
    int Count,
    GeometryKind Kind,
    bool HasZ,
    Func<int, byte[]?> Wkb,
    IReadOnlyList<FieldColumn> Columns
)
{
    // GDAL and PostGIS both read this flag.
    private const uint WithZ = 0x8000_0000;
    private const byte LittleEndian = 1;

    public bool AreAllLocated { get; init; } = true;

    /// <summary>The OGRwkbGeometryType.</summary>
    public uint Type => (uint)Kind | (HasZ ? WithZ : 0);

    public static FeatureRows Of(PointFeatures points) =>
        new(points.X.Length, GeometryKind.Point, points.Z is not null, row => PointWkb(points, row), points.Columns)
        {
            AreAllLocated = Enumerable.Range(0, points.X.Length).All(points.HasLocation),
        };

    private static byte[]? PointWkb(PointFeatures points, int row)
    {
        ReadOnlySpan<uint> type = [(uint)GeometryKind.Point | (points.Z is null ? 0 : WithZ)];
        ReadOnlySpan<double> place = [points.X[row], points.Y[row], points.Z?[row] ?? 0];
        var coordinates = MemoryMarshal.AsBytes(points.Z is null ? place[..2] : place);
        return points.HasLocation(row) ? [LittleEndian, .. MemoryMarshal.AsBytes(type), .. coordinates] : null;
    }
}
