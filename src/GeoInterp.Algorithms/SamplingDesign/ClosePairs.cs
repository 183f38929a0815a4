namespace GeoInterp.Algorithms;

/// <summary>Sites a short way from others, whose differences show the nugget and the variogram's first rise.</summary>
internal sealed class ClosePairs(Survey survey, Places proposed, int count, double distance)
{
    private const int Directions = 8;

    /// <summary>Successive turns of this share of a circle spread evenly, however many there are.</summary>
    private const double GoldenTurn = 0.381966011250105;

    private readonly Places _sites = proposed.Then(survey.Sites);

    /// <summary>A tenth of the sites' spacing, or of the range if that is less.</summary>
    public static double UsualDistance(VariogramModel model, double spacing) =>
        Text.Round(0.1 * Math.Min(spacing, model.Range > 0 ? model.Range : spacing), 2);

    /// <summary>Places at the distance from the sites that should get a partner, to choose from.</summary>
    public (double[] X, double[] Y) Offers()
    {
        List<double> x = [];
        List<double> y = [];
        foreach (var (i, site) in Anchors().Take(2 * count).Index())
        {
            var (east, north) = survey.Space.UnitLengths(_sites.Y[site]);
            for (var direction = 0; direction < Directions; direction++)
            {
                var (sin, cos) = double.SinCosPi(2 * ((i * GoldenTurn) + ((double)direction / Directions)));
                x.Add(_sites.X[site] + (distance * sin / east));
                y.Add(_sites.Y[site] + (distance * cos / north));
            }
        }

        return ([.. x], [.. y]);
    }

    /// <summary>
    /// The candidates whose nearest site is most nearly at the distance, each with that distance. No site gets a second
    /// partner while another could get a first.
    /// </summary>
    public (int Candidate, double Distance)[] Choose(Places candidates)
    {
        var sites = _sites.AsSamples(survey.Space, survey.Kriging);
        var slot = new (double, int)[1];
        var turns = Anchors().Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var pairs = Enumerable
            .Range(0, candidates.Count)
            .Select(i => (Candidate: i, Nearest: sites.Nearest(candidates.X[i], candidates.Y[i], slot)[0]))
            .Select(one => (one.Candidate, Site: one.Nearest.Index, Distance: Math.Sqrt(one.Nearest.SquaredDistance)))
            .Where(pair => pair.Distance > 100 * sites.Resolution)
            .OrderBy(pair => Misfit(pair.Distance))
            .GroupBy(pair => pair.Site)
            .SelectMany(partners => partners.Index())
            .OrderBy(pair =>
                (Misfit(pair.Item.Distance) > 1, pair.Index, Misfit(pair.Item.Distance), turns[pair.Item.Site])
            );
        return [.. pairs.Take(count).Select(pair => (pair.Item.Candidate, pair.Item.Distance))];

        // Rounded, so that among equals the anchors' own order decides.
        double Misfit(double length) => Math.Round(Math.Abs(Math.Log(length / distance)), 1);
    }

    /// <summary>The order in which sites get partners: new ones first, as they are visited anyway.</summary>
    private IEnumerable<int> Anchors() =>
        Scattered(0, proposed.Count).Concat(Scattered(proposed.Count, survey.Sites.Count));

    /// <summary>Orders a run of sites: one for each pair at even steps along a curve, and then the others.</summary>
    private IEnumerable<int> Scattered(int first, int length)
    {
        if (length == 0)
        {
            return [];
        }

        var order = HilbertCurve.Order(_sites.X.AsSpan(first, length), _sites.Y.AsSpan(first, length));
        var even = Enumerable.Range(0, count).Select(i => order[(int)((i + 0.5) * length / count)]);
        return even.Union(order).Select(site => first + site);
    }
}
