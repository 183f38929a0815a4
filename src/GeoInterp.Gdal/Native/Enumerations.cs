namespace GeoInterp.Gdal;

/// <summary>GDAL_OF_*. Without <see cref="Update"/>, a dataset is read-only.</summary>
[Flags]
internal enum OpenModes
{
    Update = 0x01,
    Raster = 0x02,
    Vector = 0x04,
    ReportErrors = 0x40,
}

/// <summary>GDALDataType.</summary>
internal enum PixelType
{
    None = 0,
    Byte = 1,
    Float32 = 6,
    Float64 = 7,
}

/// <summary>OGRFieldType. The values that have no name here are lists.</summary>
internal enum FieldKind
{
    Integer = 0,
    Real = 2,
    Text = 4,
    Binary = 8,
    Date = 9,
    Time = 10,
    DateTime = 11,
    Integer64 = 12,
}

/// <summary>OGRFieldSubType, as far as it affects how a field is read or written.</summary>
internal enum FieldSubkind
{
    None = 0,
    Boolean = 1,
    Int16 = 2,
    Float32 = 3,
}

/// <summary>OGRwkbGeometryType without its Z and M flags.</summary>
internal enum GeometryKind : uint
{
    Unknown = 0,
    Point = 1,
    LineString = 2,
    Polygon = 3,
    MultiPoint = 4,
    MultiLineString = 5,
    MultiPolygon = 6,
    Collection = 7,
    CircularString = 8,
    CompoundCurve = 9,
    CurvePolygon = 10,
    MultiCurve = 11,
    MultiSurface = 12,
    None = 100,
}
