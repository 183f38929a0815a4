namespace GeoInterp.Algorithms;

/// <summary>Boreholes or stations: samples that share x and y, or lie along a slanted hole.</summary>
internal static class Sites
{
    /// <summary>The site of each sample, counted from 0. <see cref="Samples.SiteNumbers"/> keeps them.</summary>
    public static int[] Find(Samples samples)
    {
        var numbers = new int[samples.Count];
        for (var i = 1; i < numbers.Length; i++)
        {
            var isNew = samples.X[i] != samples.X[i - 1] || samples.Y[i] != samples.Y[i - 1];
            numbers[i] = numbers[i - 1] + (isNew ? 1 : 0);
        }

        return samples.Space.HasHeight && numbers is [.., > 8] ? SlantedHoles.Join(samples, numbers) : numbers;
    }

    public static int Count(Samples samples) =>
        samples.Z is null || samples.Count == 0 ? samples.Count : samples.SiteNumbers.Max() + 1;

    /// <summary>Each site at its first sample, with its mean value. With no third axis, samples are sites.</summary>
    public static Samples Of(Samples samples)
    {
        if (samples.Z is null)
        {
            return samples;
        }

        var numbers = samples.SiteNumbers;
        var first = new int[Count(samples)];
        for (var i = numbers.Length - 1; i >= 0; i--)
        {
            first[numbers[i]] = i;
        }

        var x = Array.ConvertAll(numbers, site => samples.X[first[site]]);
        var y = Array.ConvertAll(numbers, site => samples.Y[first[site]]);
        var ground = samples.Space with { Third = ThirdAxis.None };
        return first.Length == 0 ? samples.Flattened() : SampleBuilder.Build(ground, x, y, samples.Values);
    }

    /// <summary>The usual step along the third axis within a site, or a guess where no site has two samples.</summary>
    public static double Step(Samples samples)
    {
        const int Enough = 100_000;
        var numbers = samples.SiteNumbers;
        var stride = 1 + (samples.Count / Enough);
        var steps = Enumerable
            .Range(0, samples.Count)
            .Where(i => numbers[i] % stride == 0)
            .GroupBy(i => numbers[i], samples.ZOf)
            .Select(site => site.Order().ToArray())
            .SelectMany(levels => levels.Skip(1).Zip(levels, (upper, lower) => upper - lower))
            .Where(step => step > 0)
            .Order()
            .ToArray();
        if (steps.Length == 0)
        {
            return samples.ThirdSpan / Math.Sqrt(samples.Count);
        }

        // Where readings come in bursts, the step is that between the bursts.
        var median = steps[steps.Length / 2];
        var longer = steps[steps.Length * 4 / 5];
        return longer > 10 * median ? longer : median;
    }

    /// <summary>The factor on the third axis that puts samples about as far apart along it as across.</summary>
    public static double Balance(Samples samples)
    {
        if (samples.Z is null || samples.ThirdSpan == 0 || samples.Diameter == 0)
        {
            return 1;
        }

        // Points that share no site are taken to fill a box, unless they lie on a few levels.
        var cube = Math.Cbrt(samples.Count);
        var distinct = Math.Min(cube, samples.Z.Distinct().Take((int)cube + 1).Count());
        var levels = Math.Max((double)samples.Count / Count(samples), distinct);
        return samples.Diameter / Math.Sqrt(2 * samples.Count / levels) / (samples.ThirdSpan / levels);
    }
}
