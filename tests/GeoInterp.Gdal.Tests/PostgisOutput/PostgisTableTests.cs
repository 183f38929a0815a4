using static GeoInterp.Gdal.Tests.SharedServer;

namespace GeoInterp.Gdal.Tests;

[Category("Server")]
internal sealed class PostgisTableTests
{
    private static readonly Crs Utm = Crs.Parse("EPSG:25832");

    [Test]
    public void QuotesNamesAndKeepsEveryDigit()
    {
        Server.Execute("CREATE SCHEMA \"My Results\"");
        var points = new PointFeatures(
            [0.30000000000000004, double.NaN],
            [2, double.NaN],
            [1, 2],
            [
                new NumberColumn("Estimate \"m\"", [0.30000000000000004, double.NaN]),
                new IntegerColumn("select", [null, -5_000_000_000]),
                new TextColumn("geom", ["Ann's \\ Brønd; --\nend", null]),
            ]
        )
        {
            Z = [-3, double.NaN],
        };
        Assert.That(
            new PostgisTable(Server.Url, "My Results.Ann's \"run\" 1.2").Write(points, Utm, overwrite: false),
            Is.Empty
        );
        Assert.That(
            Server.Execute(
                """""
                SELECT fid, "Estimate ""m""", "select", geom, ST_X(geom_1), ST_Y(geom_1), ST_Z(geom_1), ST_SRID(geom_1)
                FROM "My Results"."Ann's ""run"" 1.2" ORDER BY fid
                """""
            ),
            Is.EqualTo(
                "1|0.30000000000000004||Ann's \\ Brønd; --\nend|0.30000000000000004|2|-3|25832\n2||-5000000000|||||"
            )
        );
    }

    [Test]
    public void KeepsTheTypesOfALayersFields()
    {
        using var folder = new ScratchFolder();
        const string Table = "WKT,a,b,c,d\nPOINT (1 2),2021-03-04,2021-03-04T05:06:07Z,1,-12";
        using var source = VectorSource.Open(
            folder.WriteLayer("in.gpkg", Table, "WKT,Date,DateTime,Integer(Boolean),Integer")
        );
        new PostgisTable(Server.Url, "typed").Write(
            source.PointLayer(null).ReadPoints([0, 1, 2, 3], false),
            null,
            false
        );
        Assert.That(
            Server.Execute("SELECT a + 1, b, NOT c, d, pg_typeof(d), ST_AsEWKT(geom) FROM typed"),
            Is.EqualTo("2021-03-05|2021-03-04 05:06:07+00|f|-12|integer|POINT(1 2)")
        );
    }

    [Test]
    public void ReplacesOnlyWhenAskedTo()
    {
        var table = new PostgisTable(Server.Url, "replaced");
        table.Check(Utm, overwrite: false);
        table.Write(Rows(3), Utm, overwrite: false);
        Assert.That(
            Messages.OfRefusal(() => table.Check(Utm, overwrite: false)),
            Does.Contain("--overwrite").And.Not.Contain("Zq7")
        );
        table.Write(Rows(20_000), Utm, overwrite: true);
        Assert.That(
            Server.Execute("SELECT count(*) FROM replaced WHERE v = fid AND ST_X(geom) = v"),
            Is.EqualTo("20000")
        );
    }

    [Test]
    public void FailedOrInterruptedReplacementKeepsTheOldTable()
    {
        var table = new PostgisTable(Server.Url, "kept");
        table.Write(Rows(3), Utm, overwrite: true);
        string?[] days = [.. Enumerable.Repeat("2021-01-01", 19_999), "2021-02-31"];
        var dates = new TextColumn("day", days) { StoredAs = new FieldType(FieldKind.Date) };
        var badLastRow = Rows(20_000) with { Columns = [dates] };
        Assert.That(
            Messages.OfFailure(() => table.Write(badLastRow, Utm, true)),
            Does.Contain("2021-02-31").And.Length.LessThan(600)
        );
        Assert.Throws<OperationCanceledException>(() => table.Write(Rows(5), Utm, true, new CancellationToken(true)));

        Server.Execute("CREATE VIEW on_kept AS SELECT v FROM kept");
        Assert.That(Messages.OfFailure(() => table.Write(Rows(5), Utm, true)), Does.Contain("on_kept"));
        Assert.That(Server.Execute("SELECT sum(v) FROM on_kept"), Is.EqualTo("6"));
    }

    [Test]
    public void KnowsItsOwnInputUnderAnotherName()
    {
        new PostgisTable(Server.Url, "input").Write(Rows(1), Utm, overwrite: false);
        using var source = VectorSource.Open(Server.Url);
        var layer = source.PointLayer("input");
        Assert.That(layer.IsStoredIn(new PostgisTable(Server.Url + "?sslmode=disable", "public.input")), Is.True);
        Assert.That(layer.IsStoredIn(new PostgisTable(Server.Url, "Input")), Is.False);
    }

    [Test]
    public void RefusesWhatTheDatabaseCannotHold()
    {
        var table = new PostgisTable(Server.Url, "refused");
        Assert.That(
            Messages.OfRefusal(() => table.Check(Crs.Parse("+proj=tmerc +lon_0=10.5"), false)),
            Does.Contain("--crs")
        );
        Assert.That(
            Messages.OfRefusal(() => _ = new PostgisTable(Server.Url, new string('æ', 32))),
            Does.Contain("63 bytes")
        );
        var withoutPostgis = new PostgisTable(Server.Url + "?dbname=template1", "refused");
        Assert.That(
            Messages.OfFailure(() => withoutPostgis.Check(Utm, false)),
            Does.Contain("CREATE EXTENSION postgis")
        );
    }

    private static PointFeatures Rows(int count)
    {
        double[] numbers = [.. Enumerable.Range(1, count).Select(number => (double)number)];
        return new PointFeatures(numbers, numbers, new long[count], [new NumberColumn("v", numbers)]);
    }
}
