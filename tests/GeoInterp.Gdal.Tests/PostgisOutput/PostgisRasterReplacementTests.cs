using static GeoInterp.Gdal.Tests.PublishedRasters;
using static GeoInterp.Gdal.Tests.SharedServer;

namespace GeoInterp.Gdal.Tests;

[Category("Server")]
internal sealed class PostgisRasterReplacementTests
{
    private const string OldPair = "1|1|162000";

    [Test]
    public void ViewsAndGrantsSurviveAnotherGrid()
    {
        Server.PublishPair("viewed", 1);
        string gdalName = Server.GdalName("viewed");
        Server.Execute("CREATE VIEW highest AS SELECT max(max) FROM viewed, ST_SummaryStats(rast)");
        Server.PublishPair("viewed", 2, OtherLayout);

        Server.AssertPair("viewed", 2, OtherLayout);
        Assert.That(Server.Execute("TABLE highest"), Is.EqualTo("2"));
        Assert.That(GdalTools.ReadCells(gdalName), Has.Length.EqualTo(51_300).And.All.EqualTo(2));
        Assert.That(Server.Execute("SELECT count(*) FROM pg_indexes WHERE tablename = 'viewed'"), Is.EqualTo("2"));
    }

    [TestCase("loaded", "rid serial PRIMARY KEY, rast raster, filename text", "rast")]
    [TestCase("by_hand", "id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, tile raster", "tile")]
    public void TakesOverTheTableOfAnotherProgram(string name, string columns, string raster)
    {
        Server.Execute(
            $"CREATE TABLE {name} ({columns}); INSERT INTO {name} ({raster}) "
                + "VALUES (ST_AddBand(ST_MakeEmptyRaster(4, 4, 0, 0, 1, -1, 0, 0, 3857), '8BUI'::text, 7, 0)); "
                + $"SELECT AddRasterConstraints('{name}'::name, '{raster}'::name, regular_blocking => true); "
                + $"CREATE VIEW {name}_count AS SELECT sum(ST_Count({raster})) FROM {name}"
        );
        Server.PublishPair(name, 2);
        Assert.That(Server.Execute($"TABLE {name}_count"), Is.EqualTo("81000"));
        Assert.That(
            Server.Execute(
                $"SELECT srid, pixel_types, spatial_index FROM raster_columns WHERE r_table_name = '{name}'"
            ),
            Is.EqualTo("25832|{32BF}|t")
        );
    }

    [Test]
    public void TheSameGridWaitsForNoReader()
    {
        Server.PublishPair("steady", 1);
        using var reader = Transaction("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        Assert.That(reader.Value(PairSummary("steady"), ""), Is.EqualTo(OldPair));
        Server.PublishPair("steady", 2);
        Assert.That(reader.Value(PairSummary("steady"), ""), Is.EqualTo(OldPair));
        Server.AssertPair("steady", 2);
    }

    [Test]
    public void AnotherGridIsLoadedAndWaitsWhileReadersSeeTheOldOne()
    {
        Server.PublishPair("moved", 1);
        using var reader = Transaction("LOCK TABLE moved_variance IN ACCESS SHARE MODE");
        List<string> notes = [];
        Server.PublishPair("moved", 2, OtherLayout, note: text =>
        {
            notes.Add(text);
            Server.AssertPair("moved", 1);
            Assert.That(reader.RollBack());
        });
        Assert.That(notes, Has.One.Contain("Waiting for a reader"));
        Server.AssertPair("moved", 2, OtherLayout);
    }

    [Test]
    public void CancellingKeepsTheOldTables()
    {
        Server.PublishPair("cancelled", 1);
        using var reader = Transaction("LOCK TABLE cancelled IN ACCESS SHARE MODE");
        using var source = new CancellationTokenSource();
        Assert.Throws<OperationCanceledException>(() =>
            Server.PublishPair("cancelled", 2, OtherLayout, note: _ => source.Cancel(), cancellation: source.Token)
        );
        Server.AssertPair("cancelled", 1);
    }

    [Test]
    public void RunsThatCreateOneTableTakeTurns()
    {
        Parallel.For(0, 3, _ => Server.PublishPair("contested", 1, note: _ => { }));
        Server.AssertPair("contested", 1);
    }

    [Test]
    public void RepeatingARunIsSafeAndOverwritingRepairsIt()
    {
        Server.PublishPair("repeated", 1, overwrite: false);
        Server.PublishPair("repeated", 1, overwrite: false);
        Server.Execute("DELETE FROM repeated");
        Server.PublishPair("repeated", 1);
        Server.AssertPair("repeated", 1);
    }

    [Test]
    public void ADamagedSecondFileKeepsTheFirstTable()
    {
        using var folder = new ScratchFolder();
        Server.PublishPair("damaged", 1);
        string whole = SampleRasters.Write(folder["whole.tif"], SampleRasters.Layout);
        GdalTools.Run("gdal_translate", "-q", "-co", "TILED=YES", whole, folder["cut.tif"]);
        File.WriteAllBytes(folder["cut.tif"], File.ReadAllBytes(folder["cut.tif"])[..400_000]);
        (PostgisTable, string)[] rasters =
        [
            (new(Server.Url, "damaged"), whole),
            (new(Server.Url, "damaged_variance"), folder["cut.tif"]),
        ];
        Assert.That(
            Messages.OfFailure(() => PostgisRasters.Publish(rasters, "2", true, Assert.Fail, default)),
            Does.Contain("cut.tif")
        );
        Server.AssertPair("damaged", 1);
    }

    private static PostgisDataset Transaction(string firstStatement)
    {
        var database = PostgisDataset.OpenForReading(Server.Url);
        database.Begin("");
        database.Execute(firstStatement, "");
        return database;
    }
}
