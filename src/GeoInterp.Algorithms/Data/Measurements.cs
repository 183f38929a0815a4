namespace GeoInterp.Algorithms;

/// <summary>
/// The rows behind each sample. Measurements with independent errors tell exactly what their mean, weighted by
/// precision, tells; so a place keeps one row in a system, and its repeats cannot crowd a window.
/// </summary>
/// <param name="Starts">Where each sample's measurements begin, and where the last ones end.</param>
/// <param name="Values">The measurements.</param>
/// <param name="Variances">The error variance of each, where the input gives one.</param>
internal sealed record Measurements(int[] Starts, double[] Values, double[]? Variances)
{
    public int Repeats => Values.Length - (Starts.Length - 1);

    /// <summary>The sample of each measurement.</summary>
    public IEnumerable<int> Owners =>
        Enumerable.Range(0, Starts.Length - 1).SelectMany(sample => Enumerable.Repeat(sample, CountAt(sample)));

    public int CountAt(int sample) => Starts[sample + 1] - Starts[sample];

    /// <summary>The best mean of each sample's measurements and, if they have variances, the variance of it.</summary>
    public (double[] Means, double[]? Variances) Pool()
    {
        var means = new double[Starts.Length - 1];
        var variances = Variances is null ? null : new double[means.Length];
        for (var sample = 0; sample < means.Length; sample++)
        {
            var start = Starts[sample];
            var end = Starts[sample + 1];
            var least = Variances is null ? 1 : BoundingBox.Range(Variances.AsSpan(start..end)).Min;
            var total = 0.0;
            var sum = 0.0;
            for (var i = start; i < end; i++)
            {
                var weight = Variances is null || Variances[i] == least ? 1 : least / Variances[i];
                total += weight;
                sum += weight * (Values[i] - Values[start]);
            }

            means[sample] = Values[start] + (sum / total);
            variances?[sample] = least / total;
        }

        return (means, variances);
    }

    /// <summary>The variance of measurements around their own sample's mean.</summary>
    public double VarianceOfRepeats()
    {
        var means = Pool().Means;
        var squares = 0.0;
        for (var sample = 0; sample < means.Length; sample++)
        {
            foreach (var value in Values.AsSpan(Starts[sample]..Starts[sample + 1]))
            {
                squares += (value - means[sample]) * (value - means[sample]);
            }
        }

        return squares / Repeats;
    }

    public Measurements Subset(int[] samples)
    {
        var starts = new int[samples.Length + 1];
        for (var i = 0; i < samples.Length; i++)
        {
            starts[i + 1] = starts[i] + CountAt(samples[i]);
        }

        return new(starts, Take(Values), Variances is null ? null : Take(Variances));

        double[] Take(double[] column)
        {
            var taken = new double[starts[^1]];
            for (var i = 0; i < samples.Length; i++)
            {
                Array.Copy(column, Starts[samples[i]], taken, starts[i], CountAt(samples[i]));
            }

            return taken;
        }
    }
}
