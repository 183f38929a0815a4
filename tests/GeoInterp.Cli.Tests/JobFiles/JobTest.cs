using System.Text.Json;
using GeoInterp.Algorithms;

namespace GeoInterp.Cli.Tests.JobFiles;

/// <summary>Synthetic samples on a square of 1000, which a test may change between the runs of a job.</summary>
public abstract class JobTest : CommandTest
{
    protected const string Head = "command = 'grid'\ninput = 'points.csv'\nvalue = 'v'\ninput-crs = 'EPSG:25832'\n";
    protected const string Fixed = "model = 'nugget(1) + spherical(psill=9, range=200)'\nmax-neighbours = 8\n";
    protected const string Small = Head + "output = 'map.tif'\nextent = [0, 0, 1000, 1000]\ncell-size = 25\n";

    protected Random Random { get; } = new(1);

    protected List<(double X, double Y, double Noise)> Points { get; } = [];

    protected void Scatter(int count, double left = 0, double bottom = 0, double side = 1000) =>
        Points.AddRange(
            Enumerable
                .Range(0, count)
                .Select(_ =>
                    (left + (side * Random.NextDouble()), bottom + (side * Random.NextDouble()), Random.NextDouble())
                )
        );

    protected void Save(Func<double, double, (double X, double Y)>? place = null) =>
        Folder.Write(
            "points.csv",
            string.Concat(
                Points
                    .Select(point =>
                    {
                        var value = 10 + (4 * Math.Sin(point.X / 90) * Math.Cos(point.Y / 70)) + point.Noise;
                        var (x, y) = place?.Invoke(point.X, point.Y) ?? (point.X, point.Y);
                        return string.Join(
                                ',',
                                new[] { x, y, value, value * point.Noise, 0.1 + point.Noise }.Select(Text.Exact)
                            ) + $",{"abc"[(int)(3 * point.Noise)]}\n";
                    })
                    .Prepend("x,y,v,w,e,kind\n")
            )
        );

    protected string Job(string text, int points = 200)
    {
        Scatter(Math.Max(0, points - Points.Count));
        Save();
        return Folder.Write("job.toml", text);
    }

    /// <summary>Runs the job, and returns the record of its first map.</summary>
    protected JsonElement Refresh(string status, string options = "")
    {
        var json = Run($"run {{job.toml}} --json {options}").Json;
        Assert.That(json.GetProperty("status").GetString(), Is.EqualTo(status));
        return json.GetProperty("maps")[0];
    }

    protected static int Tiles(JsonElement record, string key) =>
        record.GetProperty("tiles").GetProperty(key).GetInt32();

    /// <summary>The time and content of every file, but for the job's own state if that is left out.</summary>
    protected string[] Snapshot(bool withState = false) =>
        [
            .. Directory
                .GetFiles(Folder[""], "*", SearchOption.AllDirectories)
                .Where(file => withState || !file.Contains("job.state"))
                .Order()
                .Select(file => $"{file} {File.GetLastWriteTimeUtc(file).Ticks} {Jobs.Checksum.OfFile(file)}"),
        ];
}
