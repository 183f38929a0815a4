namespace GeoInterp.Architecture.Tests;

/// <summary>An input that is opened elsewhere could be overwritten, and a refresh would not see it change.</summary>
public class SourceTests
{
    [TestCase("VectorSource.Open", "Input/Sources.cs")]
    [TestCase("RasterCoverage.Open", "Input/Sources.cs")]
    [TestCase("RasterBand.Read", "Input/Sources.cs")]
    [TestCase("RasterLayout.Read", "Input/Sources.cs")]
    [TestCase("VectorLayer.ReadPoints", "Input/InputLayer.cs")]
    [TestCase("VectorLayer.ReadLines", "Input/InputLayer.cs")]
    [TestCase("VectorLayer.ReadPolygons", "Input/InputLayer.cs")]
    public void JobsReadEachKindOfInputInOnePlace(string reader, string file)
    {
        var users = SourceProject
            .All["Jobs"]
            .Uses.Where(use => $"{use.Symbol.ContainingType?.Name}.{use.Symbol.Name}" == reader)
            .Select(use => use.File);
        Assert.That(users.Distinct(), Is.EqualTo([file]));
    }
}
