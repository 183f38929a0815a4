namespace GeoInterp.Jobs;

/// <summary>Where samples lie, on a plane or on the globe.</summary>
internal static class SampleExtent
{
    /// <summary>The box around the samples. On the globe it goes past 180° if that makes it much narrower.</summary>
    public static BoundingBox Of(Samples samples)
    {
        var bounds = BoundingBox.Of(samples.X, samples.Y);
        if (samples.Space.IsPlane)
        {
            return bounds;
        }

        // Samples are sorted by longitude, and the narrowest box leaves out the widest gap between two.
        var x = samples.X;
        var narrowest = bounds;
        for (var i = 1; i < x.Length; i++)
        {
            if (360 - (x[i] - x[i - 1]) < narrowest.Width)
            {
                narrowest = bounds with { MinX = x[i], MaxX = x[i - 1] + 360 };
            }
        }

        return narrowest.Width < bounds.Width - 45 ? narrowest : bounds;
    }
}
