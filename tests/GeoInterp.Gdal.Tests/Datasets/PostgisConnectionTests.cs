namespace GeoInterp.Gdal.Tests;

internal sealed class PostgisConnectionTests
{
    [TestCase("postgresql://ann:secret@db:5433/gis", "postgresql://ann@db:5433/gis", "secret")]
    [TestCase("postgres://ann:p%40ss@db/gis", "postgres://ann@db/gis", "p@ss")]
    [TestCase("postgres://ann:p@s/s?# :1@db/gis?port=1", "postgres://ann@db/gis?port=1", "p@s/s?# :1")]
    [TestCase("PG:postgresql://ann@corp:12/x@db/gis", "PG:postgresql://ann@corp@db/gis", "12/x")]
    [TestCase("postgresql://db/gis?password=se@cret&user=ann", "postgresql://db/gis?user=ann", "se@cret")]
    [TestCase("postgresql://db:5432/gis?user=a@b&password=secret", "postgresql://db:5432/gis?user=a@b", "secret")]
    [TestCase("PG:host=db password=secret user=ann", "PG:host=db user=ann", "secret")]
    [TestCase("pg:password = 'a user=b \\' c' host=db", "pg:host=db", "a user=b ' c")]
    [TestCase("PG:host=db sslpassword=one password=t\\ wo", "PG:host=db", "t wo")]
    public void PasswordIsReadAndRedacted(string connection, string redacted, string password)
    {
        Assert.That(PostgisConnection.IsConnectionString(connection), Is.True);
        Assert.That(PostgisConnection.Parse(connection), Does.ContainKey("password").WithValue(password));
        Assert.That(PostgisConnection.Redact(connection), Is.EqualTo(redacted));
        Assert.That(
            PostgisConnection.Parse(redacted),
            Does.ContainKey("host").WithValue("db").And.Not.ContainKey("password")
        );
    }

    [TestCase("--at=postgresql://ann:a b@db/gis", "--at=postgresql://ann@db/gis")]
    [TestCase("grid postgres://ann:p@ss@db/gis --value @z", "grid postgres://ann@db/gis --value @z")]
    [TestCase("grid \"PG:password='a b' host=db\" -o a.tif", "grid \"PG:host=db\" -o a.tif")]
    [TestCase("postgis://ann:secret@db/gis", "postgis://ann@db/gis")]
    [TestCase("postgresql://ann@db:5432/gis", "postgresql://ann@db:5432/gis")]
    [TestCase("password = 'x' ", "password = 'x' ")]
    [TestCase("C:\\passwords\\wells.gpkg", "C:\\passwords\\wells.gpkg")]
    public void RedactsWithinOtherText(string text, string expected) =>
        Assert.That(PostgisConnection.Redact(text), Is.EqualTo(expected));

    [TestCase("PG:host=db password=first second user=ann")]
    [TestCase("PG:host=db password='first second")]
    [TestCase("PG:host=db password='first' second'")]
    [TestCase("PG:password=first second=x")]
    [TestCase("postgresql://ann:first")]
    [TestCase("postgresql://db/gis?password=first&second")]
    public void MalformedStringIsRefusedWithoutShowingThePassword(string connection) =>
        Assert.That(
            Messages.OfRefusal(() => PostgisConnection.Parse(connection)),
            Does.Contain("not valid").And.Not.Contain("first").And.Not.Contain("second")
        );

    [Test]
    public void UriMayNameSeveralHostsOrNone()
    {
        Assert.That(
            PostgisConnection.Parse("postgresql://[::1]:5433,db/my%20gis"),
            Is.EquivalentTo(
                new Dictionary<string, string>
                {
                    ["host"] = "::1,db",
                    ["port"] = "5433,",
                    ["dbname"] = "my gis",
                }
            )
        );
        Assert.That(PostgisConnection.Parse("postgresql://"), Is.Empty);
    }

    [Test]
    public void UnreachableServerIsAFailureOfTheEnvironment()
    {
        string place = $"{PostgisServer.Host}:{PostgisServer.FreePort()}/gis";
        Assert.That(
            Messages.OfFailure(() => VectorSource.Open($"postgresql://ann:secret@{place}")),
            Does.Contain($"'postgresql://ann@{place}'").And.Contain("refused").And.Not.Contain("secret")
        );
    }
}
