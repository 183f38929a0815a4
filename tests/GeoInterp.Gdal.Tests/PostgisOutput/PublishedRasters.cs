namespace GeoInterp.Gdal.Tests;

/// <summary>Publishes sample rasters, and looks at them with SQL and GDAL's programs.</summary>
internal static class PublishedRasters
{
    /// <summary>Another extent, cell size and CRS than those of the usual layout.</summary>
    public static RasterLayout OtherLayout { get; } =
        new(513, 100, 11.1, 55.7, 1.0 / 1200, 1.0 / 3600, Crs.Parse("EPSG:4326"));

    /// <summary>Publishes cells of one value into the table and its _variance, with the value as the run id.</summary>
    public static void PublishPair(
        this PostgisServer server,
        string name,
        int value,
        RasterLayout? layout = null,
        bool overwrite = true,
        Action<string>? note = null,
        CancellationToken cancellation = default
    )
    {
        using var folder = new ScratchFolder();
        string path = SampleRasters.Write(folder["a.tif"], layout ?? SampleRasters.Layout, surface: (_, _) => value);
        var table = new PostgisTable(server.Url, name);
        PostgisRasters.Publish(
            [(table, path), (table.WithSuffix("_variance"), path)],
            $"{value}",
            overwrite,
            note ?? (text => Assert.Fail(text)),
            cancellation,
            [TimeSpan.FromMilliseconds(1), TimeSpan.FromMilliseconds(2), TimeSpan.FromMilliseconds(4)]
        );
    }

    public static string PairSummary(string name) =>
        "SELECT concat_ws('|', min(min), max(max), sum(count)) "
        + $"FROM (TABLE {name} UNION ALL TABLE {name}_variance) AS tiles, ST_SummaryStats(rast)";

    public static void AssertPair(this PostgisServer server, string name, int value, RasterLayout? layout = null)
    {
        layout ??= SampleRasters.Layout;
        Assert.That(
            server.Execute(PairSummary(name)),
            Is.EqualTo($"{value}|{value}|{2 * layout.Width * layout.Height}")
        );
        foreach (string table in (string[])[name, $"{name}_variance"])
        {
            Assert.That(PostgisRasters.RunIdOf(new(server.Url, table)), Is.EqualTo($"{value}"));
            Assert.That(
                server.Execute($"SELECT 'EPSG:' || srid FROM raster_columns WHERE r_table_name = '{table}'"),
                Is.EqualTo(layout.Crs!.Code)
            );
        }
    }

    public static void WaitUntil(this PostgisServer server, string condition) =>
        Assert.That(() => server.Execute($"SELECT {condition}"), Is.EqualTo("t").After(120_000, 50));
}
