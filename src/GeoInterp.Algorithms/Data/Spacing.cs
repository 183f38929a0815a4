namespace GeoInterp.Algorithms;

/// <summary>How samples lie among each other.</summary>
internal static class Spacing
{
    /// <summary>For each of the chosen samples, the nearest other one. There must be two or more.</summary>
    public static (int Sample, double Distance)[] Nearest(Samples samples, int[] chosen)
    {
        var slots = new (double, int)[2];
        var nearest = new (int, double)[chosen.Length];
        for (var i = 0; i < chosen.Length; i++)
        {
            var pair = samples.Nearest(samples.X[chosen[i]], samples.Y[chosen[i]], slots, samples.ZOf(chosen[i]));
            var other = pair[pair[0].Index == chosen[i] ? 1 : 0];
            nearest[i] = (other.Index, Math.Sqrt(other.SquaredDistance));
        }

        return nearest;
    }

    /// <summary>The median distance to the nearest sample, or with a third coordinate to the nearest site.</summary>
    public static double Typical(Samples samples)
    {
        var sites = samples.Diameter > 0 ? Sites.Of(samples) : samples;
        var some = Seeded.Choose(Seeded.DefaultSeed, sites.Count, 1001);
        var distances = Array.ConvertAll(Nearest(sites, some), nearest => nearest.Distance);
        Array.Sort(distances);
        return Math.Max(distances[distances.Length / 2], 1e-9 * sites.Diameter);
    }

    /// <summary>The side of the square that each sample would have, if they were spread evenly.</summary>
    public static double Even(Samples samples) =>
        samples.Diameter > 0 ? samples.Diameter / Math.Sqrt(2.0 * Sites.Count(samples)) : 1;

    /// <summary>The box around the samples without the outermost 2% on each side, which may be strays.</summary>
    public static (double Min, double Max)[] Core(Samples samples)
    {
        var some = Seeded.Choose(Seeded.DefaultSeed, samples.Count, 2000);
        var trimmed = some.Length < 5 ? 0 : 1 + (some.Length / 50);
        return Array.ConvertAll(samples.GroundAxes, axis =>
        {
            var sorted = Array.ConvertAll(some, i => axis[i]);
            Array.Sort(sorted);
            return (sorted[trimmed], sorted[^(trimmed + 1)]);
        });
    }

    /// <summary>True when the samples' spread across their main axis is under this share of that along it.</summary>
    public static bool IsOnOneLine(Samples samples, double share = 1e-3)
    {
        var frame = new FlatFrame(samples);
        double meanX = 0,
            meanY = 0,
            xx = 0,
            xy = 0,
            yy = 0;
        for (var i = 0; i < samples.Count; i++)
        {
            var (x, y) = frame.Project(samples.Axes, i);
            var stepX = x - meanX;
            var stepY = y - meanY;
            meanX += stepX / (i + 1);
            meanY += stepY / (i + 1);
            xx += stepX * (x - meanX);
            xy += stepX * (y - meanY);
            yy += stepY * (y - meanY);
        }

        return (xx * yy) - (xy * xy) <= share * share * (xx + yy) * (xx + yy);
    }
}
