using static GeoInterp.Gdal.Tests.SharedServer;

namespace GeoInterp.Gdal.Tests;

[Category("Server")]
internal sealed class PostgisRasterContentTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<TestCaseData> Grids()
    {
        var usual = SampleRasters.Layout;
        yield return Grid("singles", usual, CellType.Float32);
        yield return Grid("doubles", usual, CellType.Float64);
        yield return Grid("arc_seconds", PublishedRasters.OtherLayout, CellType.Float32);
        yield return Grid("whole_tiles", usual with { Width = 1024, Height = 768 }, CellType.Float64);
        yield return Grid("one_column", usual with { Width = 1, Height = 600 }, CellType.Float32);
        yield return Grid("no_crs", new(700, 300, -0.3, 0.7, 0.1, 0.1, null), CellType.Float32);
        yield return Grid("albers", usual with { Crs = Crs.Parse("ESRI:102001") }, CellType.Float32);
        yield return Grid("mollweide", usual with { Crs = Crs.Parse("ESRI:54009") }, CellType.Float32);

        static TestCaseData Grid(string name, RasterLayout layout, CellType type) =>
            new TestCaseData(name, layout, type).SetArgDisplayNames(name);
    }

    [TestCaseSource(nameof(Grids))]
    public void GdalReadsWhatTheFileHolds(string name, RasterLayout layout, CellType type)
    {
        string file = SampleRasters.Write(_folder[$"{name}.tif"], layout, type);
        Publish(name, file);
        string table = Server.GdalName(name);

        Assert.That(
            GdalTools.Info(table).GetProperty("size").EnumerateArray().Select(size => size.GetInt32()),
            Is.EqualTo([layout.Width, layout.Height])
        );
        Assert.That(SampleRasters.GeoTransformOf(table), Is.EqualTo(SampleRasters.GeoTransformOf(file)));
        Assert.That(Bits(GdalTools.ReadCells(table)).SequenceEqual(Bits(GdalTools.ReadCells(file))));
        Assert.That(Mask(table).SequenceEqual(Mask(file)));
        if (layout.Crs is { } crs)
        {
            Assert.That(SampleRasters.CodeOf(table), Does.EndWith($":{crs.Code!.Split(':')[1]}"));
        }

        // Outside a publication the constraints apply, as they do when a dump is restored.
        Assert.That(
            Server.Execute($"WITH t AS (UPDATE {name} SET rast = rast RETURNING 1) SELECT count(*) FROM t"),
            Is.EqualTo($"{SampleRasters.Tiles(layout).Count()}")
        );
    }

    [TestCase(CellType.Float32)]
    [TestCase(CellType.Float64)]
    public void SqlSeesNoDataAsNoData(CellType type)
    {
        string name = $"gaps_{type}".ToLowerInvariant();
        Publish(name, SampleRasters.Write(_folder[name], SampleRasters.Layout, type, (x, _) => x < 9 ? 0 : double.NaN));
        Assert.That(
            Server.Execute(
                "SELECT ST_Value(rast, 9, 1), ST_Value(rast, 10, 1) IS NULL, ST_Area(ST_Polygon(rast)) "
                    + $"FROM {name} WHERE rid = 1"
            ),
            Is.EqualTo($"0|t|{9 * 256 * 10 * 20}")
        );
        Assert.That(
            Server.Execute($"SELECT sum(count), min(min), max(max) FROM {name}, ST_SummaryStats(rast)"),
            Is.EqualTo($"{9 * 270}|0|0")
        );
    }

    [Test]
    public void RegistersWhatPostgisWouldFind()
    {
        Publish("registered", SampleRasters.Write(_folder["registered.tif"], SampleRasters.Layout));
        Server.Execute(
            "CREATE TABLE found AS TABLE registered; CREATE INDEX ON found USING gist (ST_ConvexHull(rast)); "
                + "SELECT AddRasterConstraints('found'::name, 'rast'::name)"
        );
        const string Columns =
            "SELECT to_jsonb(c) - 'r_table_name' - 'blocksize_x' - 'blocksize_y' FROM raster_columns c";
        Assert.That(
            Server.Execute($"{Columns} WHERE r_table_name = 'registered'"),
            Is.EqualTo(Server.Execute($"{Columns} WHERE r_table_name = 'found'")).And.Contain("25832")
        );
        Assert.That(
            Server.Execute(
                "SELECT blocksize_x, blocksize_y, spatial_index, reltuples FROM raster_columns, pg_class "
                    + "WHERE r_table_name = relname AND relname = 'registered'"
            ),
            Is.EqualTo("256|256|t|4")
        );
        Assert.That(
            () => Server.Execute("UPDATE registered SET rast = ST_SetSRID(rast, 4326)"),
            Throws.InvalidOperationException.With.Message.Contain("registered")
        );
    }

    [Test]
    public void KeepsBandsInOrderWithTheirDescriptionsUnderAnyName()
    {
        var layout = SampleRasters.Layout;
        string[] bands = ["højde", "Ann's \"50%\" \\"];
        Dictionary<string, string> metadata = [];
        using (var writer = GeoTiffWriter.Create(_folder["bands.tif"], layout, CellType.Float32, bands, metadata, []))
        {
            foreach (var tile in SampleRasters.Tiles(layout))
            {
                var (columns, rows) = (SampleRasters.Tile(tile, (x, _) => x), SampleRasters.Tile(tile, (_, y) => y));
                writer.WriteTile(tile.Column, tile.Row, columns, rows);
            }

            writer.Complete();
        }

        Server.Execute("CREATE SCHEMA \"My Maps\"");
        const string Name = "My Maps.Ann's \"map\" $$; -- 1.2";
        const string Quoted = "\"My Maps\".\"Ann's \"\"map\"\" $$; -- 1.2\"";
        Publish(Name, SampleRasters.Write(_folder["before.tif"], layout));
        Publish(Name, _folder["bands.tif"]);
        Assert.That(
            Server.Execute(
                "SELECT ST_Value(rast, 1, p), ST_Value(rast, 2, p), obj_description(tableoid)::json -> 'bands' ->> 1 "
                    + $"FROM {Quoted}, ST_Point(644000 + 2995, 6147000 - 5390, 25832) p WHERE ST_Intersects(rast, p)"
            ),
            Is.EqualTo($"299|269|{bands[1]}")
        );
        Assert.That(PostgisRasters.RunIdOf(new(Server.Url, Name)), Is.EqualTo("run 'a'"));
    }

    [Test]
    public void RefusesAValueThatWouldReadAsNoData()
    {
        string file = SampleRasters.Write(_folder["low.tif"], SampleRasters.Layout, surface: (_, _) =>
            -Math.Pow(2, 47)
        );
        Assert.That(Messages.OfRefusal(() => Publish("lowest", file)), Does.Contain("nodata"));
        Assert.That(Server.Execute("SELECT to_regclass('lowest')"), Is.Empty);
    }

    private static void Publish(string name, string file) =>
        PostgisRasters.Publish([(new(Server.Url, name), file)], "run 'a'", true, Assert.Fail, default);

    private static IEnumerable<long> Bits(double[] cells) =>
        cells.Select(cell => BitConverter.DoubleToInt64Bits(double.IsNaN(cell) ? double.NaN : cell));

    private double[] Mask(string raster)
    {
        GdalTools.Run("gdal_translate", "-q", "-b", "mask", "-a_nodata", "none", raster, _folder["mask.tif"]);
        return GdalTools.ReadCells(_folder["mask.tif"]);
    }
}
