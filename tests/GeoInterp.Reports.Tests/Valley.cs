using System.Net;
using System.Text.RegularExpressions;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports.Tests;

/// <summary>The synthetic valley survey, with what the variants of kriging need of it.</summary>
internal static partial class Valley
{
    public static GridSettings Cells { get; } = new() { CellSize = 200 };

    public static Kriging Kriging { get; } = new() { Model = VariogramModel.Parse("spherical") };

    public static Kriging Categories { get; } = Kriging with { Indicators = new() { Categories = [] } };

    public static Covariate Elevation { get; } = new(null, File("elevation.tif"));

    public static Covariable Conductivity { get; } = new("conductivity") { Source = File("scan.gpkg") };

    public static Stratification Geology { get; } = new(File("geology.geojson"), Field: "unit");

    public static Runs Of(string field) => new([]) { Input = new(new(File("soil.gpkg")), field) };

    public static string[] Names(this ReportWriter report) =>
        [.. report.Plots().Select(plot => Path.GetFileNameWithoutExtension(plot.FileName))];

    /// <summary>The page as it reads, without its plots, and with a bar between cells.</summary>
    public static string Words(this ReportWriter report) => WebUtility.HtmlDecode(Markup().Replace(report.Html(), "|"));

    private static string File(string name) => Repository.File($"data/valley-sample/{name}");

    [GeneratedRegex(@"(<svg.*?</svg>|<style>.*?</style>|<[^>]*>\n?)+", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
