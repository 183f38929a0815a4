using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs.Tests.Regions;

/// <summary>Makes samples, and layers of named shapes.</summary>
internal abstract class RegionTest : JobTest
{
    protected static string Box(double left, double bottom, double right, double top) =>
        GeometryFactory.Default.ToGeometry(new(left, right, bottom, top)).AsText();

    /// <summary>A ragged ring at 0.5 to 1 times the radius.</summary>
    protected static LinearRing Blob(Random random, double x, double y, double radius, int corners)
    {
        var points = Enumerable
            .Range(0, corners)
            .Select(i => (Angle: Math.SinCos(i * Math.Tau / corners), Reach: radius * (1 + random.NextDouble()) / 2))
            .Select(ray => new Coordinate(x + (ray.Reach * ray.Angle.Cos), y + (ray.Reach * ray.Angle.Sin)))
            .ToList();
        return new([.. points, points[0]]);
    }

    /// <summary>Warnings about the samples stay out of the test's context.</summary>
    protected LoadedSamples Samples(string? crs = null, string rows = "0,0,1\n10,10,2\n")
    {
        using var context = NewContext();
        return SampleLoader.Load(
            new(new(Folder.Write("samples.csv", "x,y,v\n" + rows)) { DeclaredCrs = crs }, "v"),
            context
        );
    }

    protected string Shapes(string file, string options, params IEnumerable<(string Name, string Wkt)> features) =>
        Layer(file, "WKT,name\n" + string.Concat(features.Select(row => $"\"{row.Wkt}\",{row.Name}\n")), options);
}
