namespace GeoInterp.Algorithms;

/// <summary>Weights that undo clustered sampling: the samples in a cell share one vote.</summary>
internal static class Declustering
{
    private const int Origins = 8;

    /// <summary>
    /// A cell that holds about four samples if they are spread evenly, and so takes in a whole cluster.
    /// </summary>
    public static double UsualSize(Samples samples)
    {
        var sides = Spacing.Core(samples).Select(range => range.Max - range.Min).OrderDescending().ToArray();
        var count = Sites.Count(samples);
        var size = Math.Max(2 * Math.Sqrt(sides[0] * sides[1] / count), 4 * sides[0] / count);
        return Text.Round(size, 2);
    }

    /// <summary>Averaged over several origins of the cells. A size of 0 gives equal weights.</summary>
    public static double[] Weights(Samples samples, double size)
    {
        var weights = new double[samples.Count];
        if (size == 0)
        {
            Array.Fill(weights, 1);
            return weights;
        }

        var frame = new FlatFrame(samples);
        var cells = new (double, double)[samples.Count];
        var first = frame.Place(samples.Axes, 0);
        var counts = new Dictionary<(double, double), int>();
        for (var origin = 0; origin < Origins; origin++)
        {
            var (east, north) = ((origin + 0.5) / Origins, ((3 * origin % Origins) + 0.5) / Origins);
            counts.Clear();
            for (var i = 0; i < cells.Length; i++)
            {
                var (x, y) = frame.Place(samples.Axes, i);
                cells[i] = (Math.Floor(((x - first.X) / size) + east), Math.Floor(((y - first.Y) / size) + north));
                counts[cells[i]] = counts.GetValueOrDefault(cells[i]) + 1;
            }

            for (var i = 0; i < cells.Length; i++)
            {
                weights[i] += 1.0 / counts[cells[i]] / counts.Count;
            }
        }

        return weights;
    }
}
