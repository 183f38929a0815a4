namespace GeoInterp.Gdal.Tests;

/// <summary>One server for the fixtures of this project, started only if a test asks for it.</summary>
[SetUpFixture]
internal sealed class SharedServer
{
    private static readonly Lazy<PostgisServer> Started = new(() => new PostgisServer());

    public static PostgisServer Server => Started.Value;

    [OneTimeTearDown]
    public void Stop()
    {
        if (Started.IsValueCreated)
        {
            Server.Dispose();
        }
    }
}
