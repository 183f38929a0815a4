using GeoInterp.Algorithms;

namespace GeoInterp.Gdal.Tests;

internal sealed class CrsTransformTests
{
    private const double Radius = 6378137;

    [Test]
    public void LongitudeComesFirstAndMatchesTheMercatorFormula()
    {
        double[] longitudes = [.. Enumerable.Range(0, 10_000).Select(i => (i * 0.03) - 150)];
        double[] latitudes = Array.ConvertAll(longitudes, longitude => (longitude / 3) + 5);
        double[] x = [.. longitudes],
            y = [.. latitudes];
        using var transform = new CrsTransform(Crs.Wgs84, Crs.Parse("EPSG:3857"));
        Assert.That(transform.Transform(x, y), Is.Zero);
        Assert.That(
            x,
            Is.EqualTo(longitudes.Select(degrees => Radius * double.DegreesToRadians(degrees))).Within(1e-6)
        );
        Assert.That(
            y,
            Is.EqualTo(latitudes.Select(degrees => Radius * Math.Asinh(double.TanPi(degrees / 180)))).Within(1e-6)
        );
    }

    [Test]
    public void EastingComesFirstWhereTheRegisterPutsNorthingFirst()
    {
        double[] x = [10],
            y = [52];
        using var transform = new CrsTransform(Crs.Parse("EPSG:4258+5799"), Crs.Parse("EPSG:3035"));
        transform.Transform(x, y);
        Assert.That(x.Concat(y), Is.EqualTo(new[] { 4_321_000, 3_210_000 }).Within(1e-6));
    }

    [TestCase("EPSG:25832")]
    [TestCase("EPSG:4258")]
    public void FailuresBecomeNaNAndAreCounted(string target)
    {
        double[] x = [644000, 9, double.NaN, 9],
            y = [6137000, 0, 1, 91];
        using var transform = new CrsTransform(Crs.Wgs84, Crs.Parse(target));
        Assert.That(transform.Transform(x, y), Is.EqualTo(2));
        Assert.That(x.Select(double.IsNaN), Is.EqualTo(new[] { true, false, true, true }));
        Assert.That(y, Is.EqualTo(new[] { double.NaN, 0, double.NaN, double.NaN }).Within(1e-9));
    }

    [Test]
    public void SameCrsMovesNothing()
    {
        double[] x = [0.1],
            y = [0.2];
        using var transform = new CrsTransform(Crs.Parse("EPSG:25832"), Crs.Parse("EPSG:3044"));
        Assert.That((transform.IsIdentity, transform.Transform(x, y), x[0], y[0]), Is.EqualTo((true, 0, 0.1, 0.2)));
    }

    [Test]
    public void BoxIncludesTheBulgeOfItsEdges()
    {
        // The south edge touches the projection's origin at its middle, and curves north from there.
        using var transform = new CrsTransform(Crs.Parse("EPSG:4258"), Crs.Parse("EPSG:3035"));
        var box = transform.Transform(new BoundingBox(0, 52, 20, 60));
        Assert.That(box.MinY, Is.EqualTo(3_210_000).Within(1e-3));
        Assert.That((box.MinX + box.MaxX) / 2, Is.EqualTo(4_321_000).Within(1e-3));
    }

    [Test]
    public void BoxAcrossTheAntimeridianEndsPast180()
    {
        double degree = Radius * Math.PI / 180;
        using var transform = new CrsTransform(Crs.Parse("+proj=merc +lon_0=180 +datum=WGS84"), Crs.Wgs84);
        var box = transform.Transform(new BoundingBox(-degree, 0, 2 * degree, 1000));
        Assert.That(new[] { box.MinX, box.MaxX }, Is.EqualTo(new[] { 179, 182 }).Within(1e-9));
    }

    [Test]
    public void LocalGridHasNoTransformation()
    {
        var mine = Crs.Parse("LOCAL_CS[\"Mine grid\",UNIT[\"metre\",1]]");
        Assert.That(
            Messages.OfRefusal(() => new CrsTransform(mine, Crs.Wgs84).Dispose()),
            Does.Contain("Mine grid").And.Contain("--input-crs")
        );
    }
}
