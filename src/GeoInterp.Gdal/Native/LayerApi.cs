using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Layers and their fields (ogr_api.h). The dataset owns these objects.</summary>
internal static unsafe partial class LayerApi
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
}
