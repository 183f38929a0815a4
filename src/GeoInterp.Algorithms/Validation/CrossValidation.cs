namespace GeoInterp.Algorithms;

/// <summary>Estimates samples from other samples. The method has all its parameters, and is not fitted again.</summary>
internal static class CrossValidation
{
    /// <summary>
    /// Each sample from all the others, or a random part of them when they are more than <paramref name="most"/>.
    /// </summary>
    public static ValidationResult LeaveOneOut(
        Samples samples,
        IEstimationMethod method,
        Workers workers,
        int most = int.MaxValue
    )
    {
        var targets =
            most >= samples.Count ? samples : samples.Subset(Seeded.Choose(Seeded.DefaultSeed, samples.Count, most));
        return AgainstTestSet(new Interpolant(samples, method, leavesOut: true), targets, workers);
    }

    public static ValidationResult AgainstTestSet(Interpolant interpolant, Samples test, Workers workers) =>
        ValidationResult.Of(test, interpolant.Method, interpolant.Predict(Targets.At(test), workers));

    /// <summary>
    /// Each fold from the samples of the other folds. Of more samples than <paramref name="most"/>, a random part is
    /// estimated.
    /// </summary>
    public static ValidationResult ByFolds(
        Samples samples,
        IEstimationMethod method,
        int[] folds,
        Workers workers,
        int most = int.MaxValue
    )
    {
        var chosen = Seeded.Choose(Seeded.DefaultSeed, samples.Count, most);
        var measured = chosen.Length == samples.Count ? samples : samples.Subset(chosen);
        var whole = new Predictions(chosen.Length, method.Bands.Count)
        {
            Scores = method.HasOwnDistribution ? new DistributionScore[chosen.Length] : null,
        };
        var all = Enumerable.Range(0, samples.Count).ToArray();
        foreach (var fold in Enumerable.Range(0, chosen.Length).GroupBy(i => folds[chosen[i]]))
        {
            var held = fold.ToArray();
            var others = new Interpolant(samples.Subset(Array.FindAll(all, i => folds[i] != fold.Key)), method);
            var part = others.Predict(Targets.At(measured.Subset(held)), workers);
            for (var i = 0; i < held.Length; i++)
            {
                whole.Outcomes[held[i]] = part.Outcomes[i];
                whole.Scores?[held[i]] = part.Scores?[i] ?? default;
                for (var band = 0; band < part.Bands.Length; band++)
                {
                    whole.Bands[band][held[i]] = part.Bands[band][i];
                }
            }
        }

        return ValidationResult.Of(measured, method, whole) with
        {
            Folds = Array.ConvertAll(chosen, i => folds[i]),
        };
    }

    /// <summary>
    /// Folds of whole boreholes or stations: one for each, or a given number that are dealt at random.
    /// </summary>
    public static int[] SiteFolds(Samples samples, int? count, int seed)
    {
        var sites = samples.SiteNumbers;
        var total = Sites.Count(samples);
        InputException.Unless(
            total > 1 && count is null or >= 2 && !(count > total),
            $"Leaving out sites needs two folds or more, and a site for each. There is a total of {total}."
        );
        var order = Seeded.Shuffle(seed, total);
        return count is { } folds ? Array.ConvertAll(sites, site => order[site] % folds) : sites;
    }

    /// <summary>Folds of equal size, drawn at random.</summary>
    public static int[] RandomFolds(Samples samples, int count, int seed)
    {
        CheckFolds(count, samples);
        return Array.ConvertAll(Seeded.Shuffle(seed, samples.Count), place => place % count);
    }

    /// <summary>Folds made of whole squares of the given side, which are dealt to them at random.</summary>
    public static int[] BlockedFolds(Samples samples, int count, double side, int seed)
    {
        CheckFolds(count, samples);
        var frame = new FlatFrame(samples);
        var places = Enumerable.Range(0, samples.Count).Select(i => frame.Project(samples.Axes, i)).ToArray();
        var (west, south) = (places.Min(place => place.X), places.Min(place => place.Y));
        var blocks = new Dictionary<(double, double), int>();
        var blockOf = Array.ConvertAll(places, place =>
        {
            var key = (
                Math.Floor((place.X - west) * frame.Unit / side),
                Math.Floor((place.Y - south) * frame.Unit / side)
            );
            return blocks.TryAdd(key, blocks.Count) ? blocks.Count - 1 : blocks[key];
        });
        InputException.Unless(
            blocks.Count >= count,
            $"The samples fall in {Text.Count(blocks.Count, "square")} of that size, too few for {count} folds. Lower "
                + $"{Setting.FoldSize} or {Setting.Folds}."
        );
        var order = Seeded.Shuffle(seed, blocks.Count);
        return Array.ConvertAll(blockOf, block => order[block] % count);
    }

    private static void CheckFolds(int count, Samples samples) =>
        InputException.Unless(
            count >= 2 && count <= samples.Count,
            $"{Setting.Folds} must be at least 2, and at most the {Text.Count(samples.Count, "sample")}."
        );
}
