namespace GeoInterp.Algorithms;

/// <summary>What searches keep with a set of samples.</summary>
internal static class SampleSearches
{
    extension(Samples samples)
    {
        /// <summary>The neighbour sets that were found before. Null unless searches are remembered.</summary>
        public SearchMemory? Searches => samples.Cache.Find<SearchMemory>();

        /// <summary>The same samples, whose searches are remembered.</summary>
        public Samples Remembering(SearchMemory searches)
        {
            var copy = samples.WithOwnCache();
            copy.Cache.Keep(searches);
            return copy;
        }

        /// <summary>The tree of the stretched positions. The latest is kept, as windows are tried in turn.</summary>
        public KdTree TreeOf(Stretch stretch, double[][] stretched) =>
            samples.Cache.Find<KdTree>(stretch) ?? samples.Cache.Keep(new KdTree(stretched), stretch);
    }
}
