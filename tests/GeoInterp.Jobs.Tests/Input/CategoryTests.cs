namespace GeoInterp.Jobs.Tests.Input;

internal sealed class CategoryTests : JobTest
{
    private const double None = double.NaN;

    private const string Rows = """
        WKT,soil,code,grade,long,depth
        POINT Z (1 1 7)," sand ",10,0.1,9007199254740993,1
        POINT Z (2 1 7),Clay,9,2.5,9007199254740992,2
        POINT Z (3 1 -2),,,,9007199254740992,3
        POINT Z (4 1 7),sand,-1,0.1,9007199254740992,
        POINT Z (5 1 7),unknown,-99,10,9007199254740992,5
        POINT Z (6 1 7),none,9,2.5,9007199254740993,6
        """;

    private static readonly TestCaseData[] Fields =
    [
        new("soil", "Clay|none|sand", new[] { 2, 0, None, 2, None, 1 }),
        new("CODE", "-1|9|10", new[] { 2, 1, None, 0, None, 1 }),
        new("grade", "0.1|2.5|10", new[] { 0, 1, None, 0, 2, 1 }),
        new("long", "9007199254740992|9007199254740993", new[] { 1.0, 0, 0, 0, 0, 1 }),
        new("@z", "-2|7", new[] { 1.0, 1, 0, 1, 1, 1 }),
    ];

    [TestCaseSource(nameof(Fields))]
    public void ReadsTablesAndLayersAlike(string field, string names, double[] indexes)
    {
        Folder.Write("rows.csvt", "WKT,String,Integer,Real(Float32),Integer64,Integer");
        foreach (var path in new[] { Folder.Write("table.csv", Rows), Layer("a.gpkg", Rows) })
        {
            using var source = PointSource.Open(
                new(path) { Table = new() { MissingWords = ["Unknown", "-99.0"] } },
                Context
            );
            var read = source.ReadCategories([field, "depth"]);
            Assert.That(read.Names, Is.EqualTo(names.Split('|')), path);
            Assert.That(read.Points.Columns, Is.EqualTo(new[] { indexes, [1, 2, 3, None, 5, 6] }), path);
            Assert.That(read.Points.X, Is.EqualTo(Enumerable.Range(1, 6)), path);
        }
    }

    [Test]
    public void FiltersRowsAndTakesPlaceholdersAmongNumbersAsGaps()
    {
        var path = Folder.Write("a.csv", "x,y,class\n1,0,3\n2,0,20\n3,0,NA\n4,0,007\n");
        using var source = PointSource.Open(new(path) { Where = "x > 1" }, Context);
        var (points, names) = source.ReadCategories(["class"]);
        Assert.That(names, Is.EqualTo(new[] { "007", "20" }));
        Assert.That(points.Columns.Single(), Is.EqualTo(new[] { 1, None, 0 }));
        Assert.That(points.NameOfRow(0), Is.EqualTo("line 3"));
    }
}
