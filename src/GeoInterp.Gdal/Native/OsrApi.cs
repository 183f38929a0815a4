using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>Spatial references and transformations (ogr_srs_api.h).</summary>
internal static unsafe partial class OsrApi
{
    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial SpatialReferenceHandle OSRNewSpatialReference(string? wkt);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial SpatialReferenceHandle OSRClone(nint reference);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial SpatialReferenceHandle OSRCloneGeogCS(SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OSRRelease(nint reference);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(SpatialReferenceHandle reference, string definition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OSRSetAxisMappingStrategy(SpatialReferenceHandle reference, int strategy);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(SpatialReferenceHandle reference, out nint wkt, string?[]? options);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OSRExportToProj4(SpatialReferenceHandle reference, out nint definition);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint OSRGetName(SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityName(SpatialReferenceHandle reference, string? node);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OSRGetAuthorityCode(SpatialReferenceHandle reference, string? node);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OSRIsGeographic(SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OSRIsProjected(SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OSRIsLocal(SpatialReferenceHandle reference);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OSRGetLinearUnits(SpatialReferenceHandle reference, out nint name);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OSRGetAngularUnits(SpatialReferenceHandle reference, out nint name);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OSRGetSemiMajor(SpatialReferenceHandle reference, out int error);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial double OSRGetInvFlattening(SpatialReferenceHandle reference, out int error);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRDemoteTo2D(SpatialReferenceHandle reference, string? name);

    [LibraryImport(GdalLibrary.ImportName, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRIsSameEx(
        SpatialReferenceHandle reference,
        SpatialReferenceHandle other,
        string?[]? options
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial nint* OSRFindMatches(
        SpatialReferenceHandle reference,
        nint options,
        out int count,
        out int* confidences
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OSRFreeSRSArray(nint* references);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial TransformationHandle OCTNewCoordinateTransformation(
        SpatialReferenceHandle from,
        SpatialReferenceHandle to
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OCTTransformEx(
        TransformationHandle transformation,
        int count,
        double* x,
        double* y,
        double* z,
        int* succeeded
    );

    [LibraryImport(GdalLibrary.ImportName)]
    public static partial int OCTTransformBounds(
        TransformationHandle transformation,
        double minX,
        double minY,
        double maxX,
        double maxY,
        out double newMinX,
        out double newMinY,
        out double newMaxX,
        out double newMaxY,
        int pointsPerEdge
    );
}
