namespace GeoInterp.Algorithms.Tests.SamplingDesign;

internal sealed class SiteSearchTests
{
    private static readonly (string Model, int Trend, int Existing, int Count)[] Cases =
    [
        (Surveys.Spherical, 0, 0, 8),
        (Surveys.Spherical, 0, 20, 5),
        ("error(0.5) + exponential(psill=4, range=80, azimuth=30, ratio=0.3)", 0, 10, 8),
        ("power(slope=1, exponent=1.5)", 0, 0, 10),
        ("nugget(3) + spherical(psill=1, range=30)", 2, 2, 8),
        ("nugget(0.02) + gaussian(psill=1, range=30)", 0, 110, 8),
    ];

    [Test]
    public void BeatsTheBestOfAHundredRandomDesigns(
        [ValueSource(nameof(Cases))] (string Model, int Trend, int Existing, int Count) given,
        [Values] Criterion criterion
    )
    {
        var kriging = Synthetic.Kriging(given.Model) with { Trend = given.Trend };
        var (survey, candidates, random) = (
            Surveys.Of(kriging, given.Existing),
            Surveys.Lattice(kriging, 24, 0.6),
            new Random(1)
        );
        var best = Enumerable
            .Range(0, 100)
            .Min(_ => survey.Score(Surveys.Scattered(kriging, given.Count, random), criterion));
        var chosen = survey.Search(candidates, given.Count, criterion);
        Assert.That(chosen, Is.Unique.And.Length.EqualTo(given.Count));
        Assert.That(survey.Score(candidates.Subset(chosen), criterion), Is.LessThan(best));
    }

    [Test]
    public void FindsTheBestThreeOfTwelveCandidates([Values(1, 2, 3)] int seed)
    {
        var kriging = Synthetic.Kriging(Surveys.Spherical);
        var (survey, candidates) = (Surveys.Of(kriging, 6), Surveys.Scattered(kriging, 12, new Random(seed)));
        var best = (
            from a in Enumerable.Range(0, 12)
            from b in Enumerable.Range(0, a)
            from c in Enumerable.Range(0, b)
            select new[] { a, b, c }
        ).MinBy(three => survey.Score(candidates.Subset(three), Criterion.Mean));
        Assert.That(survey.Search(candidates, 3, Criterion.Mean), Is.EquivalentTo(best!));
    }

    [Test]
    public void OneSiteGoesToTheMiddle([Values] Criterion criterion)
    {
        var kriging = Synthetic.Kriging("linear(slope=1)");
        var candidates = Surveys.Lattice(kriging, 25, 0.5);
        var site = candidates.Subset(Surveys.Of(kriging, 0, 25).Search(candidates, 1, criterion));
        Assert.That((site.X[0], site.Y[0]), Is.EqualTo((50, 50)));
    }

    [Test]
    public void ASiteOnACellsCentreGainsNothingFromTheNugget()
    {
        // Of nine cells, the corner one would lose all of its large nugget to a site on its centre.
        var kriging = Synthetic.Kriging("nugget(50) + spherical(psill=5, range=150)") with { Mean = 0 };
        var survey = Surveys.Of(kriging, 0, 3);
        var candidates = survey.Area.Cells.First(1).Then(Places.At([51], [51], kriging.Linear, SecondaryData.None, 0));
        Assert.That(survey.Search(candidates, 1, Criterion.Mean), Is.EqualTo(new[] { 1 }));
    }

    [Test]
    public void SitesComeInOrderOfBenefit()
    {
        var kriging = Synthetic.Kriging(Surveys.Spherical);
        var (survey, candidates) = (Surveys.Of(kriging, 15), Surveys.Lattice(kriging, 24, 0.6));
        var sites = candidates.Subset(survey.Search(candidates, 6, Criterion.Mean));
        for (var next = 0; next < sites.Count; next++)
        {
            var earlier = survey.With(sites.First(next));
            var best = Enumerable
                .Range(next, sites.Count - next)
                .MinBy(site => earlier.Score(sites.Subset([site]), Criterion.Mean));
            Assert.That(best, Is.EqualTo(next));
        }
    }

    [Test]
    public void ThreadsChangeNothing([Values] Criterion criterion)
    {
        var kriging = Synthetic.Kriging(Surveys.Spherical);
        var (survey, candidates) = (Surveys.Of(kriging, 95), Surveys.Lattice(kriging, 24, 0.6));
        Assert.That(
            survey.Search(candidates, 12, criterion, threads: 5),
            Is.EqualTo(survey.Search(candidates, 12, criterion))
        );
    }
}
