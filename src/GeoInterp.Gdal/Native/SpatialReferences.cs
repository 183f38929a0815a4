namespace GeoInterp.Gdal;

/// <summary>Operations on native spatial references. All need a scope.</summary>
internal static class SpatialReferences
{
    private const int EastingFirst = 0;

    /// <summary>Parses a definition. The handle is invalid if GDAL does not understand it.</summary>
    public static SpatialReferenceHandle From(string definition)
    {
        var reference = OsrApi.OSRNewSpatialReference(null);
        if (OsrApi.OSRSetFromUserInput(reference, definition) != 0)
        {
            reference.Dispose();
            return new SpatialReferenceHandle();
        }

        OsrApi.OSRSetAxisMappingStrategy(reference, EastingFirst);
        return reference;
    }

    /// <summary>The definition as WKT on one line; empty if that format cannot express the CRS.</summary>
    public static string ToWkt(SpatialReferenceHandle reference, string format = "WKT2_2019")
    {
        _ = OsrApi.OSRExportToWktEx(reference, out nint wkt, [$"FORMAT={format}", "MULTILINE=NO", null]);
        return NativeText.Take(wkt);
    }

    public static string? CodeOf(SpatialReferenceHandle reference)
    {
        string authority = NativeText.Read(OsrApi.OSRGetAuthorityName(reference, null));
        string code = NativeText.Read(OsrApi.OSRGetAuthorityCode(reference, null));
        return authority.Length == 0 || code.Length == 0 ? null : $"{authority}:{code}";
    }

    public static bool IsHorizontal(SpatialReferenceHandle reference) =>
        OsrApi.OSRIsProjected(reference) != 0
        || OsrApi.OSRIsGeographic(reference) != 0
        || OsrApi.OSRIsLocal(reference) != 0;

    public static bool AreSame(SpatialReferenceHandle first, SpatialReferenceHandle second)
    {
        if (AreEquivalent(first, second))
        {
            return true;
        }

        using var flatFirst = WithoutHeight(first);
        using var flatSecond = WithoutHeight(second);
        return AreEquivalent(flatFirst, flatSecond) || DifferOnlyInAxisOrder(flatFirst, flatSecond);
    }

    public static SpatialReferenceHandle WithoutHeight(SpatialReferenceHandle reference)
    {
        var copy = OsrApi.OSRClone(reference.DangerousGetHandle());
        _ = OsrApi.OSRDemoteTo2D(copy, null);
        return copy;
    }

    private static bool AreEquivalent(SpatialReferenceHandle first, SpatialReferenceHandle second) =>
        OsrApi.OSRIsSameEx(
            first,
            second,
            ["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", null]
        ) != 0;

    // A PROJ string states the projection and the axes' directions, but neither their order nor the datum.
    private static bool DifferOnlyInAxisOrder(SpatialReferenceHandle first, SpatialReferenceHandle second)
    {
        if (OsrApi.OSRIsProjected(first) == 0 || OsrApi.OSRIsProjected(second) == 0)
        {
            return false;
        }

        string projection = ToProjString(first);
        if (projection.Length == 0 || projection != ToProjString(second))
        {
            return false;
        }

        using var firstBase = OsrApi.OSRCloneGeogCS(first);
        using var secondBase = OsrApi.OSRCloneGeogCS(second);
        return AreEquivalent(firstBase, secondBase);
    }

    private static string ToProjString(SpatialReferenceHandle reference)
    {
        // GDAL would look up a datum shift for whichever of two equal CRSs has a code.
        using var scope = GdalScope.Enter().With("OSR_ADD_TOWGS84_ON_EXPORT_TO_PROJ4", "NO");
        _ = OsrApi.OSRExportToProj4(reference, out nint definition);
        return NativeText.Take(definition);
    }
}
