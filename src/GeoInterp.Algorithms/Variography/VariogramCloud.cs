namespace GeoInterp.Algorithms;

/// <summary>Two samples by index, the lag from the first to the second, and half their squared difference.</summary>
internal readonly record struct CloudPair(int First, int Second, double East, double North, double Gamma)
{
    public double Distance => double.Hypot(East, North);

    /// <summary>The direction of the lag, from 0 up to 180 degrees.</summary>
    public double Azimuth => (double.RadiansToDegrees(Math.Atan2(East, North)) + 180) % 180;
}

/// <summary>The single pairs behind a variogram. Beyond <see cref="MaxSamples"/>, those of a random part.</summary>
internal sealed record VariogramCloud(LagGrid Grid, IReadOnlyList<CloudPair> Pairs, int SampleCount)
{
    public const int MaxSamples = 1500;

    public static VariogramCloud Of(Samples samples, LagSettings settings, double[]? second = null)
    {
        InputException.Unless(samples.Z is null, $"With {Setting.Z} or {Setting.Time} there is no variogram cloud.");
        var grid = settings.GridFor(samples);
        var directions = settings.Azimuths.Select(azimuth => settings.Along(grid, azimuth)).ToArray();
        var chosen = Seeded.Choose(settings.Seed, samples.Count, MaxSamples);
        var values = samples.Values;
        var others = second ?? samples.Values;
        var pairs = new List<CloudPair>();
        foreach (var (i, b) in chosen.Index())
        {
            foreach (var a in chosen.AsSpan(0, i))
            {
                LanesAny Step(int axis) => LanesAny.All(samples.Axes[axis][b] - samples.Axes[axis][a]);
                var (east, north) = (Step(0), Step(1));
                if (!samples.Space.IsPlane)
                {
                    Lags<LanesAny>.Flatten(ref east, ref north, Step(2));
                }

                if (IsWanted(grid, directions, east, north))
                {
                    var gamma = 0.5 * (values[a] - values[b]) * (others[a] - others[b]);
                    pairs.Add(new(a, b, First(east), First(north), gamma));
                }
            }
        }

        return new(grid, pairs, chosen.Length);
    }

    /// <summary>The pairs that differ most beside the mean of their lag, which is how a wrong sample shows.</summary>
    public IReadOnlyList<CloudPair> Extremes(int count)
    {
        var sums = new double[Grid.Count];
        var counts = new int[Grid.Count];
        foreach (var pair in Pairs)
        {
            sums[Grid.LagOf(pair.Distance)] += Math.Abs(pair.Gamma);
            counts[Grid.LagOf(pair.Distance)]++;
        }

        return [.. Pairs.Where(pair => pair.Gamma != 0).OrderByDescending(Excess).Take(count)];

        double Excess(CloudPair pair) =>
            Math.Abs(pair.Gamma) * counts[Grid.LagOf(pair.Distance)] / sums[Grid.LagOf(pair.Distance)];
    }

    private static unsafe double First(LanesAny lanes) => Lanes.Lane(&lanes, 0);

    private static bool IsWanted(LagGrid grid, DirectedLags[] directions, LanesAny east, LanesAny north)
    {
        var distance = LanesAny.Sqrt((east * east) + (north * north));
        var bin = directions.Length == 0 ? grid.Bin(east, north, distance) : LanesAny.All(grid.Count);
        foreach (var direction in directions)
        {
            bin = LanesAny.Min(bin, direction.Bin(east, north, distance));
        }

        return First(bin) < grid.Count;
    }
}
