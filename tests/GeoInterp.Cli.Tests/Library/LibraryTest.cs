using GeoInterp.Algorithms;
using GeoInterp.Cli.Tests.Family;
using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Cli.Tests.Library;

/// <summary>Holds the synthetic survey as a caller of the library would. These tests use only what is public.</summary>
public abstract class LibraryTest : FamilyTest
{
    protected const string Utm = "EPSG:25832";
    protected const double Tolerance = 1e-7;

    protected static Kriging Given { get; } =
        new()
        {
            Model = VariogramModel.Parse("nugget(1) + spherical(psill=9, range=350)"),
            Window = new() { MaxNeighbours = 16 },
        };

    protected static Kriging Global { get; } = Given with { Window = new() { MaxNeighbours = Window.All } };

    protected static VariogramModel Joint { get; } =
        VariogramModel.Parse("nugget([1, 0.4, 1.5]) + spherical(psill=[9, 11, 20], range=350)");

    /// <summary>The cells whose centres are the rows of targets.csv.</summary>
    protected static GridDefinition Targets => new(500_000, 6_001_000, 125, 125, 8, 8, Utm);

    protected Samples Measured(string field = "zinc", string file = "samples.csv") =>
        Column(file, "x").Zip(Column(file, "y"), (x, y) => new Point(x, y)).ToSamples(Column(file, field), Utm);

    protected Geometry[] Shapes(string file, string? crs = null) =>
        [.. VectorReader.ReadPolygons(Folder[file], crs: crs).Select(feature => feature.Geometry)];

    protected static void AssertIsGstats(string name, IEnumerable<double> estimates, IEnumerable<double> variances)
    {
        Assert.That(estimates, Is.EqualTo(Gstat(name, "estimate")).Within(Tolerance));
        Assert.That(variances, Is.EqualTo(Gstat(name, "variance")).Within(Tolerance));
    }

    protected static void AssertRefused(Action call, string words) =>
        Assert.That(() => call(), Throws.TypeOf<InputException>().With.Message.Contains(words));
}
