using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Features and geometries (ogr_api.h), as plain pointers because there are millions of them.</summary>
internal static partial class FeatureApi
{
    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_F_Create(nint definition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial long OGR_F_GetFID(nint feature);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_F_GetGeometryRef(nint feature);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_F_SetGeometryDirectly(nint feature, nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_F_IsFieldSetAndNotNull(nint feature, int field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OGR_F_GetFieldAsDouble(nint feature, int field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial long OGR_F_GetFieldAsInteger64(nint feature, int field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_F_GetFieldAsString(nint feature, int field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_F_GetFieldAsDateTimeEx(
        nint feature,
        int field,
        out int year,
        out int month,
        out int day,
        out int hour,
        out int minute,
        out float second,
        out int zone
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_F_SetFieldNull(nint feature, int field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_F_SetFieldDouble(nint feature, int field, double value);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_F_SetFieldInteger64(nint feature, int field, long value);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(nint feature, int field, string value);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_G_CreateFromWkb(byte[] wkb, nint reference, out nint geometry, int length);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial uint OGR_G_GetGeometryType(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_G_IsEmpty(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_G_Is3D(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_G_GetGeometryCount(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_G_GetGeometryRef(nint geometry, int index);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_G_GetPointCount(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_G_GetPoint(nint geometry, int index, out double x, out double y, out double z);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OGR_G_GetZ(nint geometry, int index);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_G_FlattenTo2D(nint geometry);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double degreesPerStep, nint options);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial uint OGR_GT_Flatten(uint type);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_GT_HasZ(uint type);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGRGeometryTypeToName(uint type);
}
