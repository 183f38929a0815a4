namespace GeoInterp.Gdal;

/// <summary>A layer at a glance. The geometry type is a word such as point, multipolygon or point z.</summary>
internal sealed record LayerSummary(
    string Name,
    string GeometryType,
    long Count,
    Crs? Crs,
    BoundingBox? Extent,
    IReadOnlyList<FieldInfo> Fields
)
{
    public bool HasPoints { get; init; }
}
