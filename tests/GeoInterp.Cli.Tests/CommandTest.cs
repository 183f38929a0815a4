using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using GeoInterp.Algorithms;

namespace GeoInterp.Cli.Tests;

public sealed record Ran(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public double Number(string path) =>
        path.Split('.').Aggregate(Json, (json, key) => json.GetProperty(key)).GetDouble();
}

/// <summary>
/// Runs commands in this process, in a scratch folder. In a command, {name} is a file of that folder.
/// </summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.Fixtures)]
public abstract partial class CommandTest : IDisposable
{
    /// <summary>A textbook example, whose estimate at 5 5 is <see cref="FiveEstimate"/>.</summary>
    protected const string Five = "x,y,v\n2,2,3\n3,7,4\n9,9,2\n6,5,4\n5,3,6\n";
    protected const string FiveModel = "--model 'nugget(2.5) + spherical(psill=7.5, range=10)'";
    protected const double FiveEstimate = 4.296009;

    protected const string Model = "--model 'nugget(18) + gaussian(psill=346, range=1890)'";
    protected const string Cells = "--extent 644000 6137000 654000 6147000 --cell-size 500";

    protected static string SampleFile { get; } = Repository.File("data/slagelse-sample/heights.gpkg");

    protected static string Sample { get; } = $"'{SampleFile}' --value height";

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Dictionary<string, string[]> ReadCsv(string path)
    {
        var rows = File.ReadAllLines(path).Select(line => line.Split(',')).ToArray();
        return rows[0]
            .Index()
            .ToDictionary(column => column.Item, column => rows[1..].Select(row => row[column.Index]).ToArray());
    }

    protected static double[] Numbers(string[] texts) =>
        Array.ConvertAll(texts, text =>
            text.Trim('"') == "" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture)
        );

    protected string[] Words(string command) =>
        [
            .. Word()
                .Matches(command)
                .Select(match =>
                    match.Groups[1].Success
                        ? match.Groups[1].Value
                        : FileName().Replace(match.Value, name => Folder[name.Groups[1].Value])
                ),
        ];

    protected Ran Try(string command) => Try(Words(command));

    protected static Ran Try(string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        using var invocation = new Invocation(arguments, output, new Messages(error, isTerminal: false), default);
        var ran = new Ran((int)invocation.Run(), output.ToString(), error.ToString());
        Assert.That((ran.Output + ran.Error).Contains(Diagnostic.Mark), Is.False, "A setting was not spelled.");
        Assert.That(ran.Output, Does.Not.Contain("\\uFDD0"), "A setting was not spelled in JSON.");
        return ran;
    }

    protected Ran Run(string command)
    {
        var ran = Try(command);
        Assert.That(ran.Code, Is.Zero, ran.Error);
        return ran;
    }

    /// <summary>Asserts exit code 2, a message with each of the parts, and no change to the folder.</summary>
    protected void Refuses(string command, params string[] parts)
    {
        var before = Folder.Files;
        var ran = Try(command);
        Assert.That(ran.Code, Is.EqualTo(2), ran.Error);
        Assert.That(parts.Where(part => !ran.Error.Contains(part, StringComparison.Ordinal)), Is.Empty, ran.Error);
        Assert.That(Folder.Files, Is.EqualTo(before));
    }

    protected double[] Column(string file, string name) => Numbers(ReadCsv(Folder[file])[name]);

    protected double[] Raster(string file) => GdalTools.ReadCells(Folder[file]);

    protected double[] Grid(string options)
    {
        Run($"grid {options} -o {{grid.tif}} --type float64 --overwrite");
        return Raster("grid.tif");
    }

    /// <summary>Converts a CSV text with x and y, or WKT, to a GIS file, by GDAL's own tool.</summary>
    protected void MakeLayer(string file, string csv, params string[] options) =>
        GdalTools.Run(
            "ogr2ogr",
            [
                Folder[file],
                Folder.Write("source.csv", csv),
                "-oo",
                "X_POSSIBLE_NAMES=x",
                "-oo",
                "Y_POSSIBLE_NAMES=y",
                "-oo",
                "KEEP_GEOM_COLUMNS=NO",
                "-oo",
                "AUTODETECT_TYPE=YES",
                .. options,
            ]
        );

    [GeneratedRegex(@"'([^']*)'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\{(.+)\}$")]
    private static partial Regex FileName();
}
