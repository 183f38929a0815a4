using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli.Tests.JobFiles;

/// <summary>
/// No option of grid can change while a stored tile is reused. A new option needs a line in <see cref="Changes"/>, or
/// a reason in <see cref="Exempt"/>.
/// </summary>
public class FingerprintTests : JobTest
{
    private const string Sphere = "nugget(1) + spherical(psill=9, range=400)";
    private const string Basis =
        "command = 'grid'; input = 'points.csv'; value = 'v'; x = 'x'; y = 'y'; output = 'map.tif'; model = "
        + $"'{Sphere}'; extent = [0, 0, 1000, 1000]; cell-size = 250; threads = 1";
    private const string Plain = "model = false; method = ";
    private const string Lags = "model = 'nugget + exponential'; fit = 'wls'";

    private static readonly (Option[] Options, string Reason)[] Exempt =
    [
        ([Output, Table, Variance, Cog], "They say where the same cells go."),
        ([Residuals, Report, Plots], "They add files that are not made from tiles."),
        ([MinSamples, MaxRmse, MaxEmpty], "They only decide whether the map is published."),
        ([Overwrite, SaveJob, Threads, Json, Quiet, Verbose], "They are about the run."),
        ([Factors, FactorLag, KeepFactors, WriteFactors], "A grid of several fields stores no tiles."),
    ];

    /// <summary>
    /// The keys that a job has besides <see cref="Basis"/>, and keys that are changed in it one at a time. An ampersand
    /// joins a key that has to change too.
    /// </summary>
    private static readonly Dictionary<string, string> Changes = new()
    {
        [""] =
            "value = 'w'; x = 'x2'; y = 'y2'; input-crs = 'EPSG:25832'; missing = 7.5; duplicates = 'max'; "
            + "exclude = '500,500'; no-variance = true; standard-error = true; quantile = 0.9; threshold = 10; "
            + "prediction-interval = 0.9; type = 'float64'; co = 'COMPRESS=LZW'; cell-size = 200; block = 2; "
            + "extent = [1, 0, 1001, 1000]; mask = 'convex-hull'; model = 'spherical(psill=9, range=400)'; "
            + "method = 'universal'; trend = 2; drift = 'a.asc'; error-variance = 'e'; transform = 'log'; "
            + "bounds = [9, 'none']; "
            + "non-negative-weights = true; component = 'spherical'; filter = 'nugget'; max-neighbours = 5; "
            + "min-neighbours = 2; radius = 300; max-gap = 90; sectors = 4; search-ellipse = [30, 0.5]",
        ["max-neighbours = 8"] = "smooth = true",
        ["input-crs = 'EPSG:25832'"] = "crs = 'EPSG:32632'",
        ["input = 'layers.gpkg'; layer = 'a'; x = false; y = false"] = "layer = 'b'; where = 'v > 8'",
        ["input = 'layers.gpkg'; sql = 'SELECT * FROM a'; x = false; y = false"] = "sql = 'SELECT * FROM b'",
        ["value = 'trace'; below-limit = 'zero'"] = "below-limit = 'half'",
        ["input = 'marks.csv'; separator = 'semicolon'; decimal = 'comma'"] = "decimal = 'point'",
        ["input = 'either.csv'; separator = 'pipe'"] = "separator = 'comma'",
        ["input = 'polish.csv'; value = 'ą'; encoding = 'windows-1250'"] = "encoding = 'iso-8859-2'",
        ["extent = false; cell-size = false; like = 'a.asc'"] = "like = 'shifted.asc'",
        ["mask = 'areas.gpkg'; mask-layer = 'a'"] = "mask-layer = 'b'",
        ["strata = 'areas.gpkg'; strata-layer = 'a'"] =
            "strata = 'others.gpkg'; strata-layer = 'b'; strata-field = 'soil'; blend = 50",
        ["z = 'z'; level = 5"] = "z = 'w'; level = 6; search-vertical = 0.1",
        ["z = 'z'; levels = [2, 4, 2]; block = 2"] = "levels = [3, 5, 2]; thickness = 1",
        [
            "time = 'day'; date-order = 'dmy'; when = '2020-03-03'; max-neighbours = 8; "
                + "model = 'nugget(1) + spherical(psill=9, range=400, speed=2)'"
        ] = "time = 'day2'; date-order = 'mdy'; when = '2020-03-04'; search-speed = 50",
        ["time = 'z'; period = [2, 4, 2]; model = 'nugget(1) + spherical(psill=9, range=400, speed=2)'"] =
            "period = [3, 5, 2]",
        ["method = 'simple'; mean = 10"] = "mean = 11",
        ["drift = 'a.asc'"] = "resampling = 'nearest'",
        ["transform = 'box-cox'; lambda = 0.5"] = "lambda = 0.6",
        ["transform = 'normal-score'; decluster = 100"] = "decluster = 300",
        ["method = 'indicator'; value = 'kind'; threshold = 1.5"] = "categories = true & threshold = false",
        [
            "model = 'spherical'; method = 'simple'; mean = 10; covariable = 'w=points.csv'; input-crs = 'EPSG:25832'; "
                + "covariable-x = 'x'; covariable-y = 'y'"
        ] =
            "covariable = 'e=points.csv'; covariable-x = 'x2'; covariable-y = 'y2'; covariable-transform = 'log'; "
            + "covariable-mean = 3; covariable-neighbours = 4; "
            + "covariable-crs = '+proj=tmerc +lon_0=9 +k=0.9996 +x_0=500010 +ellps=GRS80'",
        ["model = 'spherical'; covariable = 'w=layers.gpkg'; covariable-layer = 'a'"] =
            "covariable-layer = 'b'; covariable-where = 'v > 8'",
        ["model = 'spherical'; covariable = 'w=layers.gpkg'; covariable-sql = 'SELECT * FROM a'"] =
            "covariable-sql = 'SELECT * FROM b'",
        ["model = 'spherical'; covariable = 'ą=polish.csv'; covariable-encoding = 'windows-1250'"] =
            "covariable-encoding = 'iso-8859-2'",
        [Lags] =
            "fit = 'ols'; fit-cloud = true; lag-size = 50; lags = 7; cutoff = 700; half-first-lag = true; "
            + "estimator = 'robust'",
        [$"{Lags}; cutoff = 1000; lags = 5; max-pairs = 1000"] = "max-pairs = 1200; seed = 2",
        [$"{Lags}; azimuth = 0"] = "azimuth = 45; tolerance = 40; bandwidth = 60",
        [$"{Lags}; z = 'z'; level = 5; dip = 0"] = "dip = 10; dip-tolerance = 5; dip-bandwidth = 100",
        [$"{Lags}; time = 'z'; model = 'separable'"] = "time-lag-size = 30; time-lags = 3",
        [$"{Plain}'idw'"] = "power = 3",
        [$"{Plain}'linear'"] = "outside = 'nearest'",
        [$"{Plain}'minimum-curvature'"] = "tension = 0.5",
        [$"{Plain}'rbf'; kernel = 'multiquadric'; kernel-scale = 100"] =
            "kernel = 'gaussian'; kernel-scale = 120; normalised = true; smoothing = 0.1",
    };

    private static IEnumerable<string> Jobs => Changes.Keys;

    [Test]
    public void EveryOptionIsChangedOrExempt()
    {
        var changed = Changes.Values.SelectMany(Keys).Select(key => key.Name);
        var exempt = Exempt.SelectMany(group => group.Options).Select(option => option.Key);
        Assert.That(changed.Concat(exempt), Is.EquivalentTo(new GridCommand().Options.Select(option => option.Key)));
    }

    [TestCaseSource(nameof(Jobs))]
    public void NoTileOutlastsAChange(string job)
    {
        WriteInputs($"{job} {Changes[job]}");
        WriteJob(job);
        Refresh("created");
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Reused($"{job}; output = 'other.tif'"), Is.EqualTo("1"), "The tile serves another output.");
        foreach (var change in Keys(Changes[job]))
        {
            Assert.That(
                Reused($"{job}; {change.Name} = {change.Value.Replace(" & ", "; ")}"),
                Is.EqualTo("0"),
                change.Name
            );
        }
    }

    private static IEnumerable<(string Name, string Value)> Keys(string text) =>
        text.Split("; ", StringSplitOptions.RemoveEmptyEntries)
            .Select(key => key.Split(" = ", 2))
            .Select(key => (key[0], key[1]));

    /// <summary>The number of stored tiles that a job would use, or its error.</summary>
    private string Reused(string job)
    {
        WriteJob(job);
        var ran = Try("run {job.toml} --dry-run --json");
        return ran.Code == 0 ? $"{Tiles(ran.Json.GetProperty("maps")[0], "reused")}" : ran.Error;
    }

    /// <summary>Of two keys with one name, the later is written.</summary>
    private void WriteJob(string job) =>
        File.WriteAllLines(
            Folder["job.toml"],
            Keys($"{Basis}; {job}").Reverse().DistinctBy(key => key.Name).Select(key => $"{key.Name} = {key.Value}")
        );

    /// <summary>Writes the tables and rasters, and those GIS files that the keys name.</summary>
    private void WriteInputs(string keys)
    {
        var places = Enumerable.Range(0, 120).Select(_ => (X: Random.Next(1, 999), Y: Random.Next(1, 999)));
        var points = places
            .Concat([(X: 500, Y: 500), (X: 500, Y: 500)])
            .Select((at, i) => (at.X, at.Y, I: i, V: i == 0 ? 7.5 : Height(at.X, at.Y)))
            .ToArray();
        var table = Csv("x,y,x2,y2,v,w,e,z,kind,trace,day,day2", p =>
            string.Join(
                ',',
                p.X,
                p.Y,
                p.X + 0.5,
                p.Y + 0.5,
                p.V,
                p.V + Random.NextDouble(),
                0.1 + Random.NextDouble(),
                Random.Next(100),
                p.V > 10 ? 2 : 1,
                p.I == 0 ? "<4" : p.V,
                $"{1 + (p.I % 7)}/{1 + (p.I % 5)}/2020",
                $"{1 + (p.I % 4)}/3/2020"
            )
        );
        Folder.Write("points.csv", table);
        Folder.Write("marks.csv", Csv("x;y;v", p => $"{p.X};{p.Y};{(int)p.V},{100 + p.I}"));
        Folder.Write("either.csv", Csv("x|y|v|_,x,y,v", p => $"{p.X}|{p.Y}|{p.V}|_,{p.Y},{p.X},{p.V}"));

        // The byte B9 is ą in windows-1250, and B1 is in iso-8859-2.
        File.WriteAllText(
            Folder["polish.csv"],
            Csv("x,y,\u00B9,\u00B1", p => $"{p.X},{p.Y},{p.V + (p.I % 3)},{p.V + (p.I % 2)}"),
            System.Text.Encoding.Latin1
        );
        const string Heights = "cellsize 400\n1 2 4\n3 7 5\n9 6 8\n";
        Folder.Write("a.asc", $"ncols 3\nnrows 3\nxllcorner -100\nyllcorner -100\n{Heights}");
        Folder.Write("shifted.asc", $"ncols 3\nnrows 3\nxllcorner -90\nyllcorner -100\n{Heights}");
        if (keys.Contains("layers.gpkg"))
        {
            MakeLayer("layers.gpkg", table, "-nln", "a");
            MakeLayer("layers.gpkg", table, "-nln", "b", "-update", "-where", "v > 9");
        }

        if (keys.Contains("areas.gpkg"))
        {
            MakeLayer("areas.gpkg", Strips(0, 500, 1000), "-nln", "a");
            MakeLayer("areas.gpkg", Strips(0, 400, 800), "-nln", "b", "-update");
            MakeLayer("others.gpkg", Strips(0, 600, 1000), "-nln", "a");
        }

        double Height(int x, int y) => 10 + (3 * Math.Sin(x / 150.0) * Math.Cos(y / 120.0)) + Random.NextDouble();

        string Csv(string header, Func<(int X, int Y, int I, double V), string> row) =>
            string.Join('\n', points.Select(row).Prepend(header));

        static string Strips(params int[] edges) =>
            "soil,WKT\n"
            + string.Concat(
                edges.Zip(edges[1..], (a, b) => $"clay,\"POLYGON(({a} 0,{b} 0,{b} 1000,{a} 1000,{a} 0))\"\n")
            );
    }
}
