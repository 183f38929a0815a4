namespace GeoInterp.Gdal;

/// <summary>
/// The heights or times along a raster's bands, which NetCDF holds as a dimension. Where the bands run through them
/// several times, a second dimension counts those members.
/// </summary>
internal sealed record CubeAxis(bool IsTime, bool HasDates, string Field, double[] Values)
{
    private const string Variable = "value";
    private const int MostMembersNamed = 20;
    private const int NetCdfInt = 4;
    private const int NetCdfDouble = 6;

    private string Name => IsTime ? "time" : "z";

    /// <summary>Sets the metadata from which GDAL's driver builds the dimensions.</summary>
    public void Describe(DatasetHandle view)
    {
        var bands = GdalApi.GDALGetRasterCount(view);
        var members = bands / Values.Length;
        Set("NETCDF_DIM_EXTRA", members > 1 ? $"{{member,{Name}}}" : $"{{{Name}}}");
        Define(Name, NetCdfDouble, [.. Values.Select(Text.Exact)]);
        Set($"{Name}#axis", IsTime ? "T" : "Z");
        Set($"{Name}#long_name", Field);
        if (HasDates)
        {
            Set("time#standard_name", "time");
            Set("time#units", "days since 1970-01-01 00:00:00");
            Set("time#calendar", "proleptic_gregorian");
        }

        if (members > 1)
        {
            Define("member", NetCdfInt, [.. Enumerable.Range(1, members).Select(member => $"{member}")]);
        }

        // A description ends with its level, which the variable as a whole has not.
        var names = Enumerable
            .Range(0, Math.Min(members, MostMembersNamed))
            .Select(member => GdalApi.GDALGetRasterBand(view, 1 + (member * Values.Length)))
            .Select(band => NativeText.Read(GdalApi.GDALGetDescription(band)))
            .Select(description => description[..description.LastIndexOf(", ", StringComparison.Ordinal)]);
        var longName = string.Join("; ", members > MostMembersNamed ? names.Append("...") : names);
        for (var number = 1; number <= bands; number++)
        {
            var band = GdalApi.GDALGetRasterBand(view, number);
            _ = GdalApi.GDALSetMetadataItem(band, "NETCDF_VARNAME", Variable, null);
            _ = GdalApi.GDALSetMetadataItem(band, "long_name", longName, null);
        }

        void Define(string name, int type, string[] values)
        {
            Set($"NETCDF_DIM_{name}_DEF", $"{{{values.Length},{type}}}");
            Set($"NETCDF_DIM_{name}_VALUES", $"{{{string.Join(',', values)}}}");
        }

        void Set(string key, string value) => _ = GdalApi.GDALSetMetadataItem(view, key, value, null);
    }
}
