namespace GeoInterp.Algorithms;

/// <summary>Places that stand for a map's cells when a choice is tried out.</summary>
internal static class Probes
{
    /// <summary>Places between random pairs of samples, which fall in the gaps as well as among the samples.</summary>
    public static Targets Between(Samples samples, int count)
    {
        var x = new double[count];
        var y = new double[count];
        var z = samples.Z is null ? null : new double[count];
        for (var i = 0; i < count; i++)
        {
            var first = (int)(Draw(0) * samples.Count);
            var second = (first + 1 + (int)(Draw(1) * (samples.Count - 1))) % samples.Count;
            var eastward = samples.X[second] - samples.X[first];
            eastward = samples.Space.IsPlane ? eastward : Math.IEEERemainder(eastward, 360);
            var part = 0.05 + (0.9 * Draw(2));
            x[i] = samples.X[first] + (part * eastward);
            y[i] = double.Lerp(samples.Y[first], samples.Y[second], part);
            z?[i] = double.Lerp(samples.ZOf(first), samples.ZOf(second), samples.Space.HasHeight ? part : 0);

            double Draw(int which) => Seeded.Uniform(Seeded.DefaultSeed, (3L * i) + which);
        }

        return new(x, y, z);
    }

    /// <summary>Rings around the samples that differ most steeply from their nearest neighbours.</summary>
    public static Targets AroundSteepest(Samples samples, int count)
    {
        const int MetresPerDegree = 111_000;
        var all = Enumerable.Range(0, samples.Count).ToArray();
        var nearest = Spacing.Nearest(samples.Stretched(Sites.Balance(samples)), all);
        var gentleness = Array.ConvertAll(all, i =>
            -Math.Abs(samples.Values[i] - samples.Values[nearest[i].Sample]) / nearest[i].Distance
        );
        Array.Sort(gentleness, all);
        var area = Spacing.Even(samples) / (samples.Space.IsPlane ? 1 : MetresPerDegree);
        var places = (
            from sample in all.Take(count)
            from turn in Enumerable.Range(0, 8)
            let reach = area * (turn % 2 == 0 ? 0.25 : 0.5)
            select (
                X: samples.X[sample] + (reach * double.SinPi(turn / 4.0)),
                Y: samples.Y[sample] + (reach * double.CosPi(turn / 4.0)),
                Z: samples.ZOf(sample)
            )
        ).ToArray();
        var box = BoundingBox.Of(samples.X, samples.Y);
        return new(
            Array.ConvertAll(places, place => Math.Clamp(place.X, box.MinX, box.MaxX)),
            Array.ConvertAll(places, place => Math.Clamp(place.Y, box.MinY, box.MaxY)),
            samples.Z is null ? null : Array.ConvertAll(places, place => place.Z)
        );
    }
}
