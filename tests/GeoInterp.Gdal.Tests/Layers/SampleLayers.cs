namespace GeoInterp.Gdal.Tests;

/// <summary>Makes layers with ogr2ogr, and reads them with the code under test.</summary>
internal static class SampleLayers
{
    /// <summary>Four wells: one complete, one with nulls, one with no geometry and one with zeros.</summary>
    public const string Wells = """
        WKT,height,depth,name,drilled
        POINT (644000.5 6137000.25),12.5,3,Brønd Æ,2021-03-04
        POINT (645000 6138000),,,,
        ,7.25,-4,lost,1999-12-31
        POINT (646000 6139000),0,0,zero,2000-01-01
        """;

    public const string WellTypes = "WKT,Real,Integer,String,Date";

    public static string WriteWells(this ScratchFolder folder, string name, params string[] options) =>
        folder.WriteLayer(name, Wells, WellTypes, ["-nlt", "POINT", "-a_srs", "EPSG:25832", .. options]);

    /// <summary>Converts a table whose first column is WKT; the layer is named like the file.</summary>
    public static string WriteLayer(
        this ScratchFolder folder,
        string name,
        string table,
        string types,
        params string[] options
    )
    {
        Convert(folder[name], table, types, ["-nln", Path.GetFileNameWithoutExtension(name), .. options]);
        return folder[name];
    }

    public static void Convert(string destination, string table, string types, params string[] options)
    {
        using var source = new ScratchFolder();
        source.Write("table.csvt", types);

        // Later releases of ogr2ogr refuse an option that is given twice.
        bool IsOverruled(int at) =>
            at >= 0 && options[at] is "-nln" or "-nlt" && options.AsSpan(at + 1).Contains(options[at]);
        GdalTools.Run(
            "ogr2ogr",
            [
                destination,
                source.Write("table.csv", table + "\n"),
                "-oo",
                "KEEP_GEOM_COLUMNS=NO",
                "-oo",
                "EMPTY_STRING_AS_NULL=YES",
                .. options.Where((_, at) => !IsOverruled(at) && !IsOverruled(at - 1)),
            ]
        );
    }

    public static void Execute(string path, string statement) => GdalTools.Run("ogrinfo", path, "-sql", statement);

    /// <summary>Reads the only point layer with the given fields, integers as numbers.</summary>
    public static PointFeatures Read(string path, params int[] fields)
    {
        using var source = VectorSource.Open(path);
        return source.PointLayer(null).ReadPoints(fields, integersAsNumbers: true);
    }

    public static double[] Numbers(this PointFeatures points, int column = 0) =>
        ((NumberColumn)points.Columns[column]).Values;

    public static long?[] Integers(this PointFeatures points, int column = 0) =>
        ((IntegerColumn)points.Columns[column]).Values;

    public static string?[] Texts(this PointFeatures points, int column = 0) =>
        ((TextColumn)points.Columns[column]).Values;

    public static void CutOff(string path, int bytes)
    {
        using var file = File.OpenWrite(path);
        file.SetLength(file.Length - bytes);
    }
}
