namespace GeoInterp.Tables.Tests;

internal sealed class WktPointsTests : TableFixture
{
    private const double None = double.NaN;

    [TestCase("POINT (1.250 -2)", 1.25, -2, None)]
    [TestCase("point(1 2 3)", 1, 2, 3)]
    [TestCase("PointZ (1 2 3e1)", 1, 2, 30)]
    [TestCase("POINT M (1 2 9)", 1, 2, None)]
    [TestCase("POINT ZM (1 2 3 9)", 1, 2, 3)]
    [TestCase("MULTIPOINT ((1 2))", 1, 2, None)]
    [TestCase("POINT EMPTY", None, None, None)]
    [TestCase("", None, None, None)]
    public void ReadsAPoint(string text, double x, double y, double z)
    {
        var table = Open($"v,shape\n7,{text}\n8,POINT (5 6)\n");

        var points = table.ReadWktPoints(1);

        Assert.That(table.WktColumn, Is.EqualTo(1));
        Assert.That(new[] { points.X, points.Y, points.Z }, Is.EqualTo(new double[][] { [x, 5], [y, 6], [z, None] }));
        Assert.That(points.Lines, Is.EqualTo([2, 3]));
    }

    [Test]
    public void KeepsTheSrid() =>
        Assert.That(Open("geom,v\nSRID=4326;POINT(1 2),3\n").ReadWktPoints(0).Srid, Is.EqualTo(4326));

    [Test]
    public void RefusesWhatIsNotOnePoint(
        [Values(
            "POINT",
            "POINT (1)",
            "POINT (1,5 2,5)",
            "POINT Z (1 2)",
            "POINT (1 2",
            "MULTIPOINT (1 2, 3 4)",
            "LINESTRING (1 2, 3 4)",
            "SRID=25832;POINT (1 2)"
        )]
            string text
    )
    {
        var table = Open($"geom,v\nSRID=4326;POINT (1 2),3\n\"{text}\",4\n");

        Assert.That(MessageOf(() => table.ReadWktPoints(0)), Does.Contain("line 3, column 'geom'"));
    }
}
