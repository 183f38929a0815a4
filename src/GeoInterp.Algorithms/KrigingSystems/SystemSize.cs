namespace GeoInterp.Algorithms;

/// <summary>Refuses a kriging system that would not fit in memory.</summary>
internal static class SystemSize
{
    /// <summary>The factor of a system this large takes 1.6 GB.</summary>
    public const int Max = 20_000;

    public static void Check(int size)
    {
        if (size > Max)
        {
            throw new InputException(
                $"The window holds {Text.Count(size)} samples, and one system can take {Text.Count(Max)}. "
                    + $"Give {Setting.MaxNeighbours} 64, which maps almost alike and far sooner."
            );
        }
    }

    /// <summary>
    /// Checks before the work. With a radius, the fullest window around some samples stands for the rest.
    /// </summary>
    public static void Check(Samples samples, Window window)
    {
        var most = Math.Min(window.MaxNeighbours ?? Window.All, samples.Count);
        if (most <= Max || window.Radius is not { } radius)
        {
            Check(window.IsSized ? most : 0);
            return;
        }

        // Until a model gives time its speed, nothing tells how much a radius holds.
        if (samples.Space.Third == ThirdAxis.Time && window.Speed is null)
        {
            return;
        }

        samples = samples.Stretched(window.ThirdStretch);
        var reach = samples.Space.Chord(radius) * Math.Sqrt(window.Ellipse?.Ratio ?? 1);
        foreach (var sample in Seeded.Choose(Seeded.DefaultSeed, samples.Count, 64))
        {
            var found = new Collector(new int[1024], reach * reach, int.MaxValue);
            samples.Tree.Walk(Array.ConvertAll(samples.Axes, axis => axis[sample]), ref found);
            Check(found.Count);
        }
    }
}
