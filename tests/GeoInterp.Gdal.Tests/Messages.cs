using GeoInterp.Algorithms;

namespace GeoInterp.Gdal.Tests;

/// <summary>Asserts the kind of failure, and returns what the user would read.</summary>
internal static class Messages
{
    public static string OfRefusal(Action action) => AsOptions.Of(Assert.Throws<InputException>(action)!);

    public static string OfFailure(Action action) => AsOptions.Of(Assert.Throws<EnvironmentException>(action)!);
}
