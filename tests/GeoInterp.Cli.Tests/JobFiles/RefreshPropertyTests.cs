using System.Runtime.InteropServices;
using System.Text.Json;

namespace GeoInterp.Cli.Tests.JobFiles;

/// <summary>After seeded additions, changes and removals, a refresh and a run in shards equal a plain grid.</summary>
public class RefreshPropertyTests : JobTest
{
    private const string Bounded = "--model 'nugget(1) + spherical(psill=9, range=200)'";
    private const string Joint = "--model 'nugget([1, 0.2, 2]) + spherical(psill=[9, 4, 6], range=200)'";
    private const string Strata = "--strata {strata.geojson} --strata-field name";

    private static readonly string[] Local =
    [
        $"{Bounded} --max-neighbours 6",
        $"{Bounded} --radius 40 --min-neighbours 2 --mask convex-hull",
        $"{Bounded} --max-neighbours 8 --sectors 4",
        $"{Bounded} --max-neighbours 6 --search-ellipse 35 0.3 --max-gap 30",
        "--model 'power(slope=0.1, exponent=1.2)' --max-neighbours 4 --smooth",
        $"{Bounded} --max-neighbours 6 --drift {{drift.tif}} --error-variance e --quantile 0.1 --quantile 0.9",
        $"{Joint} --max-neighbours 3 --covariable w --covariable-neighbours 5",
        $"{Joint} --max-neighbours 3 --covariable {{drift.tif}} {Strata}",
        $"{Bounded} --max-neighbours 5 {Strata} --blend 40",
        "--model 'error(0.01) + spherical(psill=0.1, range=200)' --max-neighbours 4 --transform log --block 1",
        $"{Bounded} --max-neighbours 4 --method indicator --threshold 9 --threshold 11 --co INTERLEAVE=PIXEL",
        "--method idw --co BIGTIFF=YES --co COMPRESS=LZW",
        "--method nearest --radius 20 --co SPARSE_OK=TRUE --co ENDIANNESS=BIG",
    ];

    [TestCaseSource(nameof(Local))]
    public void OnlyTheTilesInReachAreComputed(string options) => Assert.That(Follow(options), Is.InRange(0.01, 0.75));

    [TestCase($"{Bounded} --max-neighbours 4 --transform normal-score")]
    [TestCase("--method linear")]
    [TestCase("--method trend")]
    public void AMethodThatAnySampleSwaysIsComputedWhole(string options) =>
        Assert.That(Follow(options, rounds: 1), Is.EqualTo(1));

    [Test]
    public void LongitudeAndLatitudeAcrossTheAntimeridian() =>
        Assert.That(
            Follow(
                "--model 'nugget(1) + spherical(psill=9, range=9000, azimuth=30, ratio=0.5)' --max-neighbours 6 "
                    + "--input-crs EPSG:4326 --extent 179.5 60 180.5 60.25 --cell-size 0.0008",
                (x, y) => (179.5 + (x / 1000), 60 + (y / 4000))
            ),
            Is.InRange(0.01, 0.75)
        );

    /// <summary>Returns the share of the tiles that the refreshes computed.</summary>
    private double Follow(string options, Func<double, double, (double, double)>? place = null, int rounds = 4)
    {
        // A hole and a cluster make windows of very different reach.
        Scatter(900);
        Points.RemoveAll(point => double.Hypot(point.X - 700, point.Y - 100) < 120);
        Scatter(60, 300, 100, 15);
        Save(place);
        MakeGround(options);
        var grid =
            $"grid {{points.csv}} --value v {options} --type float64 --overwrite --json"
            + (place is null ? " --input-crs EPSG:25832 --extent -50 0 1050 240 --cell-size 0.8" : "");
        Run($"{grid} -o {{map.tif}} --save-job {{job.toml}}");
        var (total, computed) = (Tiles(Refresh("updated"), "total"), 0);
        for (var round = 0; round < rounds; round++)
        {
            Change(round);
            Save(place);
            var record = round == rounds - 1 ? InShards() : Refresh("updated");
            computed += Tiles(record, "computed");
            var full = Run($"{grid} -o {{full.tif}}").Json;
            foreach (var raster in full.GetProperty("outputs").EnumerateArray().Select(path => path.GetString()!))
            {
                Assert.That(
                    Content(raster.Replace("full", "map")),
                    Is.EqualTo(Content(raster)),
                    $"round {round}, {raster}"
                );
            }

            var cells = JsonDocument.Parse(File.ReadAllText(Folder["job.state/main/last-run.json"])).RootElement;
            Assert.That(
                $"{cells.GetProperty("result").GetProperty("cells")}",
                Is.EqualTo(string.Concat($"{full.GetProperty("cells")}".Where(letter => !char.IsWhiteSpace(letter))))
            );
        }

        return (double)computed / total / rounds;
    }

    /// <summary>A hash of every band's cells as GDAL's own program decodes them.</summary>
    private string Content(string raster)
    {
        GdalTools.Run("gdal_translate", "-q", "-of", "ENVI", "-co", "INTERLEAVE=BSQ", raster, Folder["cells.raw"]);
        return Jobs.Checksum.OfFile(Folder["cells.raw"]);
    }

    private JsonElement InShards()
    {
        var record = Refresh("planned", "--shards 3");
        Array.ForEach([2, 0, 1], shard => Run($"shard {{job.state/main/plan}} --index {shard}"));
        Run("merge {job.state/main/plan}");
        return record;
    }

    private void Change(int round)
    {
        var (x, y) = (1000 * Random.NextDouble(), 240 * Random.NextDouble());
        int[] near =
        [
            .. Enumerable.Range(0, Points.Count).OrderBy(i => double.Hypot(Points[i].X - x, Points[i].Y - y)).Take(4),
        ];
        Points[near[0]] = Points[near[0]] with { Noise = Random.NextDouble() };
        if (round % 2 == 0)
        {
            Scatter(2, x, y, 10);
            Points.Add(Points[near[1]] with { Noise = Random.NextDouble() });
        }
        else
        {
            Array.ForEach([.. near[1..].OrderDescending()], Points.RemoveAt);
        }

        Random.Shuffle(CollectionsMarshal.AsSpan(Points));
    }

    private void MakeGround(string options)
    {
        if (options.Contains("drift.tif"))
        {
            Run(
                "grid {points.csv} --value w --input-crs EPSG:25832 --method idw --extent -100 -100 1100 1100 "
                    + "--cell-size 30 -o {drift.tif}"
            );
        }

        if (options.Contains("--strata"))
        {
            MakeLayer(
                "strata.geojson",
                "WKT,name\n\"POLYGON((-40 0,480 0,560 1000,-40 1000,-40 0))\",west\n\"POLYGON((480 0,1040 0,1040 "
                    + "1000,560 1000,480 0))\",east\n",
                "-a_srs",
                "EPSG:25832"
            );
        }
    }
}
