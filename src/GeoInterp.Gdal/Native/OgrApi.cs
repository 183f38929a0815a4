using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Layers, fields, features and geometries (ogr_api.h), as plain pointers: there are millions.</summary>
internal static unsafe partial class OgrApi
{
    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetName(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial uint OGR_L_GetGeomType(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetFIDColumn(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetGeometryColumn(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial long OGR_L_GetFeatureCount(nint layer, int force);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_L_GetExtent(nint layer, [Out] double[] envelope, int force);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_L_SetIgnoredFields(nint layer, nint[]? names);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OGR_L_SetAttributeFilter(nint layer, string? condition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_L_GetNextFeature(nint layer);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial byte OGR_L_GetArrowStream(nint layer, ArrowStream* stream, string?[]? options);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_L_CreateFeature(nint layer, nint feature);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_FD_GetFieldCount(nint definition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OGR_FD_GetGeomFieldCount(nint definition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_FD_GetFieldDefn(nint definition, int index);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, FieldKind kind);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial FieldKind OGR_Fld_GetType(nint field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial FieldSubkind OGR_Fld_GetSubType(nint field);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_Fld_SetSubType(nint field, FieldSubkind subkind);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_Fld_SetWidth(nint field, int width);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OGR_Fld_SetPrecision(nint field, int precision);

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
