namespace GeoInterp.Algorithms;

/// <summary>Finds slanted holes, which from above are chains of places far nearer each other than holes are.</summary>
internal static class SlantedHoles
{
    private const int Links = 6;

    /// <summary>Turns the number of each sample's place into that of its hole. Scattered places keep theirs.</summary>
    public static int[] Join(Samples samples, int[] placeOf)
    {
        var places = samples
            .Subset([.. Enumerable.Range(0, samples.Count).Where(i => i == 0 || placeOf[i] != placeOf[i - 1])])
            .Flattened();
        var reach = 4 * Spacing.Typical(places);

        // Scattered places lie about half their even spacing from the nearest, and need no further look.
        if (reach > 1.5 * Spacing.Even(places))
        {
            return placeOf;
        }

        var linked = new DisjointSets(places.Count);
        var slots = new (double, int)[Links + 1];
        for (var place = 0; place < places.Count; place++)
        {
            foreach (var (squared, other) in places.Nearest(places.X[place], places.Y[place], slots))
            {
                if (squared <= reach * reach)
                {
                    linked.Join(place, other);
                }
            }
        }

        var roots = Array.ConvertAll(placeOf, linked.Find);
        var chains = roots.Distinct().Index().ToDictionary(chain => chain.Item, chain => chain.Index);
        var numbers = Array.ConvertAll(roots, root => chains[root]);
        var largest = numbers.CountBy(number => number).Max(chain => chain.Value);
        var areHoles =
            3 * chains.Count <= places.Count
            && 2 * largest <= numbers.Length
            && 4 * reach <= places.Diameter / Math.Sqrt(2 * chains.Count);
        return areHoles ? numbers : placeOf;
    }
}
