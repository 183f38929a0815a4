using GeoInterp.Algorithms;

namespace GeoInterp.Jobs.Tests;

internal sealed class SourcesTests : JobTest
{
    [TestCase("points.csv")]
    [TestCase("points.gpkg")]
    public void NoOutputReplacesAnOpenedSource(string name)
    {
        const string Rows = "WKT,v\nPOINT (1 2),3\n";
        var path = name == "points.csv" ? Folder.Write(name, Rows) : Layer(name, Rows, "-nlt POINT");
        using var source = Sources.OpenPoints(new(path), Context);
        Assert.That(Refusal(() => Context.Outputs.Claim(path)), Does.Contain("is also an input"));
    }

    [Test]
    public void OnlyAnUnattendedRunKeepsADigestAndItFollowsThePolygons()
    {
        var small = Layer("small.gpkg", "WKT,v\n\"POLYGON ((0 0,1 0,0 1,0 0))\",1\n", "-nlt POLYGON");
        var large = Layer("large.gpkg", "WKT,v\n\"POLYGON ((0 0,2 0,0 1,0 0))\",1\n", "-nlt POLYGON");
        var digest = StrataDigest(small, isUnattended: true);
        Assert.That(StrataDigest(small, isUnattended: false), Is.Null);
        Assert.That(StrataDigest(small, isUnattended: true), Is.Not.Null.And.EqualTo(digest));
        Assert.That(StrataDigest(large, isUnattended: true), Is.Not.EqualTo(digest));
    }

    [Test]
    public void CollectedMessagesAreNotToldEvenIfTheWorkFails()
    {
        List<JobMessage> collected = [];
        Refusal(() => Context.Collect<int>(collected, () =>
            {
                Context.Warn("inside");
                throw new InputException("No.");
            }));
        Context.Warn("after");
        Assert.That(collected, Is.EqualTo([new JobMessage("inside", IsWarning: true)]));
        Assert.That(Context.Warnings, Is.EqualTo(["after"]));
    }

    private static string? StrataDigest(string path, bool isUnattended)
    {
        using var context = NewContext(isUnattended);
        using var layer = Sources.OpenLayer(new(path), context, source => source.PolygonLayer(null));
        layer.ReadPolygons(InputLog.StrataRole, [], LoadedSamples.None(null));
        return context.Inputs.Strata;
    }
}
