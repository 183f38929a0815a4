namespace GeoInterp.Algorithms;

/// <summary>A zone that holds samples, with those samples and its part of each covariable's.</summary>
internal sealed record Stratum(int Zone, string Name, Samples Samples)
{
    /// <summary>The strata that hold any of the samples, in the order of their zones.</summary>
    public static Stratum[] Divide(Samples samples)
    {
        var data = samples.Secondary;
        var covariables = data.Covariables.ToDictionary(
            pair => pair.Key,
            pair => pair.Value is { } all ? ByZone(all, data.Strata) : []
        );
        return [.. ByZone(samples, data.Strata).OrderBy(pair => pair.Key).Select(pair => Of(pair.Key, pair.Value))];

        Stratum Of(int zone, Samples own)
        {
            var within = covariables.ToDictionary(pair => pair.Key, pair => pair.Value.GetValueOrDefault(zone));
            return new(zone, data.Strata.Names[zone], own.With(data with { Covariables = within }));
        }
    }

    /// <summary>The zone of each sample, or -1 for one that is in none.</summary>
    public static int[] Locate(Samples samples, IZones strata)
    {
        var zones = new int[samples.Count];
        strata.Locate(samples.X, samples.Y, zones);
        return zones;
    }

    private static Dictionary<int, Samples> ByZone(Samples samples, IZones strata)
    {
        var zones = Locate(samples, strata);
        return Enumerable
            .Range(0, samples.Count)
            .Where(i => zones[i] >= 0)
            .GroupBy(i => zones[i])
            .ToDictionary(group => group.Key, group => samples.Subset([.. group]));
    }
}
