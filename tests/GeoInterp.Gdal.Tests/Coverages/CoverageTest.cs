using System.Globalization;
using GeoInterp.Algorithms;

namespace GeoInterp.Gdal.Tests;

/// <summary>Makes rasters with GDAL's programs, and reads them as fields.</summary>
internal abstract class CoverageTest
{
    protected ScratchFolder Folder { get; private set; } = null!;

    [SetUp]
    public void CreateFolder() => Folder = new();

    [TearDown]
    public void DeleteFolder() => Folder.Dispose();

    protected static double[] Read(
        string path,
        double[] x,
        double[] y,
        Resampling resampling = Resampling.Bilinear,
        Crs? crs = null
    )
    {
        using var field = RasterCoverage.Open(path, crs, resampling);
        double[] values = new double[x.Length];
        field.Read(x, y, values);
        return values;
    }

    protected static double[] Spread(int count, double from, double to, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => double.Lerp(from, to, random.NextDouble()))];
    }

    /// <summary>Cells of size 1, with the bottom-left corner at the origin unless the options move it.</summary>
    protected string Raster(string name, int width, int height, Func<int, int, double> cell, string options = "")
    {
        var rows = Enumerable
            .Range(0, height)
            .Select(row =>
                string.Join(' ', Enumerable.Range(0, width).Select(column => Text.Exact(cell(column, row))))
            );
        string header = string.Create(
            CultureInfo.InvariantCulture,
            $"ncols {width}\nnrows {height}\nxllcorner 0\nyllcorner 0\ncellsize 1\n"
        );
        return Translate(
            Folder.Write("cells.asc", header + string.Join('\n', rows) + "\n"),
            name,
            "-oo DATATYPE=Float64 " + options
        );
    }

    protected string Translate(string source, string name, string options)
    {
        GdalTools.Run(
            "gdal_translate",
            ["-q", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), source, Folder[name]]
        );
        return Folder[name];
    }
}
