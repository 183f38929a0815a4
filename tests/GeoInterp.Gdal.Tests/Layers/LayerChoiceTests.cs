using GeoInterp.Algorithms;

namespace GeoInterp.Gdal.Tests;

internal sealed class LayerChoiceTests
{
    private const string Square = "WKT,v\n\"POLYGON ((0 0,1 0,1 1,0 0))\",1";

    [Test]
    public void TheOnlyPointLayerIsChosenAndAllAreListed()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteLayer("survey.gpkg", Square, "WKT,Real", "-nlt", "POLYGON");
        folder.WriteWells("survey.gpkg", "-update", "-nln", "wells", "-nlt", "GEOMETRY");
        folder.WriteLayer("survey.gpkg", "a,b\n1,x", "Integer(Boolean),String", "-update", "-nln", "notes");
        using var source = VectorSource.Open(path);
        Assert.That((source.PointLayer(null).Name, source.PolygonLayer(null).Name), Is.EqualTo(("wells", "survey")));
        Assert.That(source.PointLayer(null).IdColumn, Is.EqualTo("fid"));

        var layers = source.Layers.Select(layer => layer.Summarise()).ToDictionary(layer => layer.Name);
        Assert.That(
            layers.Values.Select(layer => (layer.GeometryType, layer.Count, layer.HasPoints)),
            Is.EquivalentTo(new[] { ("polygon", 1L, false), ("point", 4L, true), ("no geometry", 1L, false) })
        );
        Assert.That(layers["wells"].Extent, Is.EqualTo(new BoundingBox(644000.5, 6137000.25, 646000, 6139000)));
        Assert.That(
            layers["wells"].Fields.Select(field => field.Type.Name),
            Is.EqualTo(new[] { "real", "integer", "text", "date" })
        );
        Assert.That(
            (layers["notes"].Extent, layers["notes"].Fields[0].Type.Name),
            Is.EqualTo(((BoundingBox?)null, "boolean"))
        );

        Assert.That(
            Messages.OfRefusal(() => source.PointLayer("survey")),
            Does.Contain("polygon").And.Contain("--layer")
        );
        Assert.That(Messages.OfRefusal(() => source.PointLayer("notes")), Does.Contain("no geometry"));
        Assert.That(Messages.OfRefusal(() => source.PointLayer("well")), Does.Contain("wells (point)"));
    }

    [Test]
    public void TwoPointLayersNeedAName()
    {
        using var folder = new ScratchFolder();
        string path = folder.WriteWells("north.gpkg");
        folder.WriteWells("north.gpkg", "-update", "-nln", "south", "-limit", "2");
        using var source = VectorSource.Open(path);
        Assert.That(
            Messages.OfRefusal(() => source.PointLayer(null)),
            Does.Contain("north, south").And.Contain("--layer")
        );
        Assert.That(source.PointLayer("SOUTH").ReadPoints([], true).X, Has.Length.EqualTo(2));
        Assert.That(Messages.OfRefusal(() => source.PolygonLayer(null)), Does.Contain("no polygon layer"));
    }

    [Test]
    public void ConditionPicksThePointsOfAMixedLayer()
    {
        using var folder = new ScratchFolder();
        using var source = VectorSource.Open(
            folder.WriteLayer("mixed.geojson", Square + "\nPOINT (5 6),2", "WKT,Real")
        );
        Assert.That(source.PointLayer(null, where: "v = 2").ReadPoints([], true).X, Is.EqualTo(new[] { 5.0 }));
    }

    [Test]
    public void MissingFileAndOtherContentAreRefused()
    {
        using var folder = new ScratchFolder();
        Assert.That(
            Messages.OfRefusal(() => VectorSource.Open(folder["a.gpkg"])),
            Does.Contain("a.gpkg' does not exist")
        );
        Assert.That(
            Messages.OfRefusal(() => VectorSource.Open(folder.Write("a.gpkg", "words"))),
            Does.Contain("not a vector format")
        );
        Assert.That(Messages.OfRefusal(() => VectorSource.Open(folder.Write("b.gpkg", ""))), Does.Contain("is empty"));
        File.WriteAllText(folder["c.geojson"], "{}", System.Text.Encoding.Unicode);
        Assert.That(Messages.OfRefusal(() => VectorSource.Open(folder["c.geojson"])), Does.Contain("Save it as UTF-8"));
    }
}
