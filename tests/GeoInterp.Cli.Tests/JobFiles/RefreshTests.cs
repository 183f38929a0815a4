using System.Text.Json;

namespace GeoInterp.Cli.Tests.JobFiles;

public class RefreshTests : JobTest
{
    private const string Tiled = Head + Fixed + "output = 'map.tif'\nextent = [0, 0, 1000, 200]\ncell-size = 1\n";

    [Test]
    public void TheSameContentTouchesNothing()
    {
        Job(Small + Fixed);
        var first = Refresh("created");
        Points.Reverse();
        Save();
        File.WriteAllText(Folder["job.toml"], $"# A remark\n{Fixed}{Small}threads = 1\nmin-samples = 5\n");
        File.SetLastWriteTimeUtc(Folder["map.tif"], DateTime.UtcNow.AddDays(-1));
        var before = Snapshot();
        Assert.That(
            Refresh("unchanged").GetProperty("published_run_id").GetString(),
            Is.EqualTo(first.GetProperty("run_id").GetString())
        );
        Assert.That(Snapshot(), Is.EqualTo(before));
        Assert.That(
            File.ReadAllLines(Folder["job.state/main/runs.jsonl"])
                .Select(line => $"{JsonDocument.Parse(line).RootElement.GetProperty("status")}"),
            Is.EqualTo(["created", "unchanged"])
        );
    }

    [Test]
    public void BothRastersCarryTheRunId()
    {
        Job(Small + Fixed);
        var id = Refresh("created").GetProperty("run_id").GetString();
        Assert.That(
            new[] { "map.tif", "map_variance.tif" }.Select(file =>
                GdalTools
                    .Info(Folder[file])
                    .GetProperty("metadata")
                    .GetProperty("")
                    .GetProperty("GEOINTERP_RUN_ID")
                    .GetString()
            ),
            Has.All.EqualTo(id)
        );
    }

    [Test]
    public void AChangeThatKeepsTheSizeAndTheTimeIsSeen()
    {
        Job(Small + Fixed);
        File.AppendAllText(Folder["points.csv"], "500,500,11,1,1,a\n");
        Refresh("created");
        var time = File.GetLastWriteTimeUtc(Folder["points.csv"]);
        File.WriteAllText(
            Folder["points.csv"],
            File.ReadAllText(Folder["points.csv"]).Replace("500,500,11", "500,500,12")
        );
        File.SetLastWriteTimeUtc(Folder["points.csv"], time);
        Refresh("updated");
    }

    [TestCase("mask = 'area.geojson'")]
    [TestCase("strata = 'area.geojson'")]
    [TestCase("drift = 'drift.tif'")]
    public void OtherInputsCountByContent(string key)
    {
        Job($"{Small}{Fixed}{key}\n");
        Ground(900);
        Refresh("created");
        var before = Raster("map.tif");
        Ground(900);
        Refresh("unchanged");
        Ground(800);
        Refresh("updated");
        Assert.That(Raster("map.tif"), Is.Not.EqualTo(before));

        void Ground(int size)
        {
            File.Delete(Folder["area.geojson"]);
            MakeLayer(
                "area.geojson",
                $"WKT,n\n\"POLYGON((0 0,{size} 0,{size} 900,0 900,0 0))\",1\n",
                "-a_srs",
                "EPSG:25832"
            );
            Run(
                $"grid {{points.csv}} --value w --input-crs EPSG:25832 --threads 1 --method average --radius "
                    + $"{size / 4} -o {{drift.tif}} --overwrite"
            );
        }
    }

    [Test]
    public void AnOutputThatIsLostOrReplacedIsWrittenAgainFromItsTiles()
    {
        Job(Tiled);
        Refresh("created");
        var cells = Raster("map_variance.tif");
        File.Delete(Folder["map_variance.tif"]);
        Assert.That(Tiles(Refresh("updated"), "computed"), Is.Zero);
        File.Copy(Folder["map.tif"], Folder["map_variance.tif"], overwrite: true);
        Refresh("updated");
        Assert.That(Raster("map_variance.tif"), Is.EqualTo(cells));
        Assert.That(Tiles(Refresh("updated", "--force"), "computed"), Is.EqualTo(4));
    }

    [TestCase("map.nc", "")]
    [TestCase("map.asc", "")]
    [TestCase("map.gpkg", "")]
    [TestCase("map.tif", "cog = true")]
    public void OtherFormatsAreRefreshedByTileToo(string output, string key)
    {
        Job($"{Tiled.Replace("map.tif", output)}{key}\n", 2000);
        Refresh("created");
        Refresh("unchanged");
        Scatter(1, 100, 100, 1);
        Save();
        Assert.That(Tiles(Refresh("updated"), "computed"), Is.EqualTo(1));
        var refreshed = Raster(output);
        Refresh("updated", "--force");
        Assert.That(Raster(output), Is.EqualTo(refreshed));
    }

    [Test]
    public void ADryRunWritesNothing()
    {
        Job(Tiled + "report = 'map.html'\n", 2000);
        var before = Snapshot(withState: true);
        Refresh("created", "--dry-run");
        Assert.That(
            (Snapshot(withState: true), Directory.GetDirectories(Folder[""])),
            Is.EqualTo((before, Array.Empty<string>()))
        );
        Refresh("created");
        Assert.That(File.ReadAllText(Folder["map.html"]), Does.Contain("Standard error of v"));
        Scatter(1, 100, 100, 1);
        Save();
        before = Snapshot(withState: true);
        Assert.That(Tiles(Refresh("updated", "--dry-run"), "computed"), Is.EqualTo(1));
        Assert.That(Snapshot(withState: true), Is.EqualTo(before));
    }

    [Test]
    public void DamagedStateCostsOnlyTime(
        [Values("*.json", "*.pack")] string files,
        [Values("empty", "half", "flip", "null", "later")] string damage
    )
    {
        Job(Tiled);
        Refresh("created");
        var cells = Raster("map.tif");
        foreach (var file in Directory.GetFiles(Folder["job.state"], files, SearchOption.AllDirectories))
        {
            var bytes = File.ReadAllBytes(file);
            bytes[bytes.Length / 2] ^= 0x55;
            File.WriteAllBytes(
                file,
                damage switch
                {
                    "empty" => [],
                    "half" => bytes[..(bytes.Length / 2)],
                    "flip" => bytes,
                    "null" => """{"format_version":1,"run_id":null}"""u8.ToArray(),
                    _ => """{"format_version":99}"""u8.ToArray(),
                }
            );
        }

        File.Delete(Folder["map.tif"]);
        Refresh("created");
        Assert.That(Raster("map.tif"), Is.EqualTo(cells));
        Refresh("unchanged");
    }

    [Test]
    public void OldTilesDoNotPileUp()
    {
        Job(Tiled, 2000);
        for (var night = 0; night < 45; night++)
        {
            Refresh(night == 0 ? "created" : "updated");
            Scatter(1, 100 + (20 * night), 100, 1);
            Save();
        }

        var stored = new DirectoryInfo(Folder["job.state/main/tiles"]).GetFiles().Sum(file => file.Length);
        Assert.That(
            stored,
            Is.LessThan(
                1.6 * (new FileInfo(Folder["map.tif"]).Length + new FileInfo(Folder["map_variance.tif"]).Length)
            )
        );
    }

    [Test]
    public void AModelIsKeptUntilItNoLongerFits()
    {
        Job(Small + "model = 'spherical'\nkeep-model = true\n");
        var model = ModelOf(Refresh("created"));
        Scatter(3);
        Save();
        var kept = Refresh("updated");
        Assert.That((ModelOf(kept), kept.GetProperty("model_kept").GetBoolean()), Is.EqualTo((model, true)));
        var cells = Raster("map.tif");
        Run(
            $"grid {{points.csv}} --value v --extent 0 0 1000 1000 --cell-size 25 "
                + $"{kept.GetProperty("result").GetProperty("options")} -o {{full.tif}}"
        );
        Assert.That(Raster("full.tif"), Is.EqualTo(cells));

        File.AppendAllLines(
            Folder["points.csv"],
            Enumerable.Range(0, 40).Select(i => $"{25 * i},{(377 * i) % 1000},{10 + (i % 2 * 16) - 8},1,1,a")
        );
        Assert.That(ModelOf(Refresh("updated")), Is.Not.EqualTo(model));

        static string? ModelOf(JsonElement record) => record.GetProperty("result").GetProperty("model").GetString();
    }

    [TestCase("min-samples = 150", 100, "there are 100 samples")]
    [TestCase("min-samples = 1", 0, "--min-samples is 1")]
    [TestCase("max-rmse = 1.5", 20, "RMSE")]
    [TestCase("max-empty = 0.1\nmax-gap = 90", 20, "of the cells are empty")]
    public void AFailedGateKeepsTheOldMap(string gate, int left, string says)
    {
        Job($"{Small}{Fixed}{gate}\n");
        Refresh("created");
        Points.RemoveRange(left, Points.Count - left);
        Save();
        var before = Snapshot();
        foreach (var ran in new[] { Try("run {job.toml} --json"), Try("run {job.toml} --json") })
        {
            Assert.That((ran.Code, $"{ran.Json.GetProperty("status")}"), Is.EqualTo((3, "failed")), ran.Error);
            Assert.That(ran.Error, Does.Contain(says));
        }

        Assert.That(Snapshot(), Is.EqualTo(before));
        Assert.That(File.ReadAllText(Folder["job.state/main/last-run.json"]), Does.Contain("\"exit_code\":3"));
    }

    [Test]
    public void AGateOrAKeptModelThatIsAddedLaterTakesEffect()
    {
        Job(Small);
        Refresh("created");
        Job(Small + "keep-model = true\n");
        Assert.That(Tiles(Refresh("updated"), "computed"), Is.Zero);
        Refresh("unchanged");
        Job(Small + "keep-model = true\nmax-rmse = 0.001\n");
        Assert.That(Try("run {job.toml}").Code, Is.EqualTo(3));
    }

    [Test]
    public void AJobThatCannotBeReadLeavesARecordToo()
    {
        Job(Small + Fixed);
        Refresh("created");
        Job(Small + Fixed + "radios = 5\n");
        Assert.That(Try("run {job.toml}").Code, Is.EqualTo(2));
        Assert.That(
            File.ReadAllText(Folder["job.state/main/last-run.json"]),
            Does.Contain("\"failed\"").And.Contain("radios")
        );
    }

    [Test]
    public void OtherCommandsFollowTheirInputsInOrder()
    {
        Job(
            $"""
            [maps.surface]
            {Small}{Fixed}
            [maps.lines]
            command = 'contour'
            input = 'map.tif'
            output = 'lines.gpkg'
            """
        );
        Refresh("created", "--dry-run");
        Refresh("created");
        var before = Snapshot();
        Refresh("unchanged");
        Assert.That(Snapshot(), Is.EqualTo(before));
        Scatter(5);
        Save();
        Assert.That(Run("run {job.toml} --shards 2").Error, Does.Contain("lines: It waits for 'map.tif'"));
        Assert.That(
            Run("run {job.toml} --json")
                .Json.GetProperty("maps")
                .EnumerateArray()
                .Select(map => $"{map.GetProperty("status")}"),
            Is.EqualTo(["updated", "updated"])
        );
    }
}
