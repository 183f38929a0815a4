using static GeoInterp.Gdal.Tests.SharedServer;

namespace GeoInterp.Gdal.Tests;

internal sealed class PostgisRasterCheckTests
{
    [Test]
    public void SuffixKeepsTheSchemaAndMustFit()
    {
        Assert.That(
            new PostgisTable("PG:", "My Maps.heights.1").WithSuffix("_variance").QuotedName,
            Is.EqualTo("\"My Maps\".\"heights.1_variance\"")
        );
        Assert.That(new PostgisTable("PG:", new('ø', 27)).WithSuffix("_variance").Name, Has.Length.EqualTo(36));
        Assert.That(
            Messages.OfRefusal(() => new PostgisTable("PG:", new string('ø', 27) + "a").WithSuffix("_variance")),
            Does.Contain("at most 54 bytes")
        );
    }

    [Test]
    [Category("Server")]
    public void RefusesWhatTheDatabaseLacks()
    {
        Server.Execute("CREATE DATABASE plain");
        string plain = Server.Url[..^PostgisServer.Database.Length] + "plain";
        Assert.That(Refusal(plain, "map"), Does.Contain("CREATE EXTENSION postgis_raster").And.Not.Contain("secret"));
        Assert.That(PostgisRasters.RunIdOf(new(plain, "map")), Is.Null);
        Assert.That(Refusal(Server.Url, "absent.map"), Does.Contain("CREATE SCHEMA"));
        Assert.That(Refusal(Server.Url, "map", Crs.Parse("+proj=laea +lat_0=12 +lon_0=3")), Does.Contain("no SRID"));
        Assert.That(
            Refusal(Server.Url + "?options=-cdefault_transaction_read_only%3Don", "map"),
            Does.Contain("read-only")
        );
    }

    [Test]
    [Category("Server")]
    public void RefusesWhatTheRoleMayNotDo()
    {
        Server.Execute(
            "CREATE ROLE guest LOGIN PASSWORD 'guest'; CREATE SCHEMA closed; CREATE SCHEMA AUTHORIZATION guest; "
                + "CREATE TABLE not_guests (rast raster)"
        );
        string guest = Server.UrlWithoutPassword.Replace(PostgisServer.User, "guest:guest");
        Assert.That(Refusal(guest, "closed.map"), Does.Contain("GRANT"));
        Assert.That(Refusal(guest, "not_guests"), Does.Contain("another role"));

        using var folder = new ScratchFolder();
        string file = SampleRasters.Write(folder["a.tif"], SampleRasters.Layout);
        PostgisRasters.Check([new(guest, "guests")], null, overwrite: false);
        PostgisRasters.Publish([(new(guest, "guests"), file)], "a", overwrite: false, Assert.Fail, default);
        Assert.That(PostgisRasters.RunIdOf(new(Server.Url, "guest.guests")), Is.EqualTo("a"));
    }

    [Test]
    [Category("Server")]
    public void ReplacesOnlyRasterTablesAndOnlyWhenAskedTo()
    {
        Server.PublishPair("guarded", 1, overwrite: false);
        Server.Execute(
            "CREATE TABLE accounts (id int); CREATE VIEW tiles AS TABLE guarded; "
                + "CREATE TABLE by_others (rast raster); COMMENT ON TABLE by_others IS '{A map'"
        );
        Assert.That(Refusal(Server.Url, "guarded", overwrite: false), Does.Contain("--overwrite"));
        Assert.That(
            Messages.OfRefusal(() => Server.PublishPair("guarded", 2, overwrite: false)),
            Does.Contain("exists")
        );
        Assert.That(Refusal(Server.Url, "accounts"), Does.Contain("not a table with one raster column"));
        Assert.That(Refusal(Server.Url, "tiles"), Does.Contain("not a table with one raster column"));
        Assert.That(Messages.OfRefusal(() => Server.PublishPair("accounts", 2)), Does.Contain("raster column"));
        string[] notOurs = ["accounts", "by_others", "missing", "absent.missing"];
        Assert.That(notOurs.Select(name => PostgisRasters.RunIdOf(new(Server.Url, name))), Is.All.Null);
        Server.AssertPair("guarded", 1);
    }

    private static string Refusal(string connection, string name, Crs? crs = null, bool overwrite = true) =>
        Messages.OfRefusal(() => PostgisRasters.Check([new(connection, name)], crs, overwrite));
}
