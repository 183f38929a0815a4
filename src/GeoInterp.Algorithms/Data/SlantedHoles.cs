namespace GeoInterp.Algorithms;

/// <summary>
/// Seen from above, a slanted hole is a chain of places that are far nearer each other than holes are.
/// </summary>
internal static class SlantedHoles
{
    private const int Links = 6;

    /// <summary>
    /// Numbers the chains, from the numbers of the samples' distinct places. Scattered points form no such chains, and
    /// keep their numbers.
    /// </summary>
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

        var parents = Enumerable.Range(0, places.Count).ToArray();
        var slots = new (double, int)[Links + 1];
        for (var place = 0; place < places.Count; place++)
        {
            foreach (var (squared, other) in places.Nearest(places.X[place], places.Y[place], slots))
            {
                if (squared <= reach * reach)
                {
                    parents[Root(other)] = Root(place);
                }
            }
        }

        var chains = new Dictionary<int, int>();
        var numbers = Array.ConvertAll(placeOf, place =>
            chains.TryAdd(Root(place), chains.Count) ? chains.Count - 1 : chains[Root(place)]
        );
        var largest = numbers.CountBy(number => number).Max(chain => chain.Value);
        var areHoles =
            3 * chains.Count <= places.Count
            && 2 * largest <= numbers.Length
            && 4 * reach <= places.Diameter / Math.Sqrt(2 * chains.Count);
        return areHoles ? numbers : placeOf;

        int Root(int place)
        {
            while (parents[place] != place)
            {
                place = parents[place] = parents[parents[place]];
            }

            return place;
        }
    }
}
