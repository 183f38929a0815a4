namespace GeoInterp.Gdal;

/// <summary>Gives a CRS its EPSG code if, and only if, the definition matches the register's.</summary>
internal static unsafe class CrsIdentification
{
    // PROJ's score for "equivalent, whatever the names".
    private const int LeastConfidence = 70;

    public static SpatialReferenceHandle Identify(SpatialReferenceHandle reference)
    {
        string? code = SpatialReferences.CodeOf(reference);
        if (code is null)
        {
            return OnlyBestMatch(reference) ?? OsrApi.OSRClone(reference.DangerousGetHandle());
        }

        if (IsEpsg(code))
        {
            using var registered = SpatialReferences.From(code);
            if (!registered.IsInvalid && !SpatialReferences.AreSame(reference, registered))
            {
                return WithoutCode(reference);
            }
        }

        return OsrApi.OSRClone(reference.DangerousGetHandle());
    }

    public static bool IsEpsg(string? code) => code?.StartsWith("EPSG:", StringComparison.Ordinal) == true;

    // An edited definition often keeps its code, and a GeoTIFF would store the code in place of the edit.
    private static SpatialReferenceHandle WithoutCode(SpatialReferenceHandle reference)
    {
        string wkt = SpatialReferences.ToWkt(reference);
        string number = NativeText.Read(OsrApi.OSRGetAuthorityCode(reference, null));
        return SpatialReferences.From(wkt.Replace($",ID[\"EPSG\",{number}]", "", StringComparison.Ordinal));
    }

    private static SpatialReferenceHandle? OnlyBestMatch(SpatialReferenceHandle reference)
    {
        nint* matches = OsrApi.OSRFindMatches(reference, 0, out int count, out int* confidences);
        try
        {
            // Matches come best first.
            int best = -1;
            int needed = LeastConfidence;
            for (int i = 0; i < count && confidences[i] >= needed; i++)
            {
                using var match = OsrApi.OSRClone(matches[i]);
                if (IsEpsg(SpatialReferences.CodeOf(match)) && SpatialReferences.AreSame(reference, match))
                {
                    if (best >= 0)
                    {
                        return null;
                    }

                    best = i;
                    needed = confidences[i];
                }
            }

            return best < 0 ? null : OsrApi.OSRClone(matches[best]);
        }
        finally
        {
            OsrApi.OSRFreeSRSArray(matches);
            CplApi.VSIFree((nint)confidences);
        }
    }
}
