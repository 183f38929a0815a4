using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms;

/// <summary>Counts in equal bins. Each holds its lower edge, and the last its upper edge too.</summary>
internal sealed record Histogram(double Start, double Width, int[] Counts)
{
    public static Histogram Of(double[] values)
    {
        var (min, max) = BoundingBox.Range(values);
        var width = max > min ? RoundNumbers.AtLeast((max - min) / Math.Clamp(2 * Math.Cbrt(values.Length), 5, 40)) : 1;
        var start = RoundNumbers.Multiple(Math.Floor(min / width), width);
        var counts = new int[Math.Max(1, (int)Math.Ceiling(((max - start) / width) - 1e-9))];
        foreach (var value in values)
        {
            counts[Math.Clamp((int)(((value - start) / width) + 1e-9), 0, counts.Length - 1)]++;
        }

        return new(start, width, counts);
    }

    public double Edge(int bin) => RoundNumbers.Multiple(Math.Round(Start / Width) + bin, Width);
}

/// <summary>The extremes and the quartiles, which are interpolated as R and NumPy do by default.</summary>
internal sealed record Quartiles(double Min, double Lower, double Median, double Upper, double Max)
{
    public double Spread => Upper - Lower;

    public static Quartiles Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return new(sorted[0], At(0.25), At(0.5), At(0.75), sorted[^1]);

        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
    }

    /// <summary>How many interquartile ranges a value lies beyond the nearer quartile.</summary>
    public double Excess(double value) => Spread > 0 ? Math.Max(value - Upper, Lower - value) / Spread : 0;
}

/// <summary>A sample far from all values, or from <paramref name="Around"/>, its neighbours' median.</summary>
internal sealed record Outlier(int Sample, double Around, bool IsExtreme);

/// <summary>What is worth knowing about samples before they are mapped. One sample has no spacing.</summary>
internal sealed record ValueSummary(
    Moments Moments,
    Quartiles Values,
    Histogram Histogram,
    Quartiles? Spacing,
    IReadOnlyList<Outlier> Outliers
)
{
    private const double ExtremeExcess = 3;
    private const double LocalExcess = 5;
    private const int Neighbours = 6;

    public static ValueSummary Of(Samples samples, Workers workers)
    {
        if (samples.Z is null)
        {
            return Summarise(samples, workers);
        }

        var summary = Summarise(samples.Stretched(Sites.Balance(samples)), workers);
        return summary with { Spacing = Summarise(Sites.Of(samples), workers).Spacing };
    }

    private static ValueSummary Summarise(Samples samples, Workers workers)
    {
        const int Run = 4096;
        var values = Quartiles.Of(samples.Values);
        var gaps = new double[samples.Count];
        var around = new double[samples.Count];
        var runs = samples.Count < 2 ? 0 : (samples.Count + Run - 1) / Run;
        workers.ForEach(runs, (_, run) =>
        {
            var slots = new (double, int)[Neighbours + 1];
            foreach (var i in samples.Tree.Order.Slice(run * Run, Math.Min(Run, samples.Count - (run * Run))))
            {
                (gaps[i], around[i]) = Surroundings(samples, i, slots);
            }
        });

        var steps = Quartiles.Of(samples.Values.Select((value, i) => value - around[i]));
        var outliers = Enumerable
            .Range(0, samples.Count)
            .Where(i => IsExtreme(i) || IsLocalOutlier(i))
            .OrderByDescending(i => Math.Abs(samples.Values[i] - around[i]))
            .Select(i => new Outlier(i, around[i], IsExtreme(i)));
        var spacing = samples.Count < 2 ? null : Quartiles.Of(gaps);
        return new(Moments.Of(samples.Values), values, Histogram.Of(samples.Values), spacing, [.. outliers]);

        bool IsExtreme(int i) => values.Excess(samples.Values[i]) > ExtremeExcess;
        bool IsLocalOutlier(int i) =>
            samples.Count > 3 * Neighbours && steps.Excess(samples.Values[i] - around[i]) > LocalExcess;
    }

    private static (double Gap, double Median) Surroundings(Samples samples, int sample, (double, int)[] slots)
    {
        Span<double> values = stackalloc double[slots.Length];
        var count = 0;
        var nearest = double.PositiveInfinity;
        var near = samples.Nearest(samples.X[sample], samples.Y[sample], slots, samples.ZOf(sample));
        foreach (var (squared, other) in near)
        {
            if (other != sample)
            {
                values[count++] = samples.Values[other];
                nearest = Math.Min(nearest, squared);
            }
        }

        values[..count].Sort();
        return (Math.Sqrt(nearest), (values[(count - 1) / 2] + values[count / 2]) / 2);
    }
}
