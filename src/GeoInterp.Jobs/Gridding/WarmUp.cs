using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Estimates a toy grid on an idle core while GDAL loads and the samples are read. Vector kernels are compiled at
/// their first call, for the processor at hand, and this gets that done.
/// </summary>
internal static class WarmUp
{
    private const int Points = 100;
    private static readonly Covariable Second = new("second");

    public static void Start(Interpolator method, int? blockPoints, Workers workers)
    {
        var isComplete =
            method
            is Kriging { IsPlain: true, Model.IsComplete: true }
                or InverseDistance { Power: not null }
                or NearestNeighbour
                or MovingAverage;
        if (isComplete && workers.Count > 1)
        {
            _ = Task.Run(() =>
            {
                var samples = Samples.From(Draw(1), Draw(2), Draw(3));
                var toy = method;
                if (method is Kriging kriging)
                {
                    toy = new Kriging
                    {
                        Model = kriging.Model,
                        Trend = kriging.Trend,
                        SecondaryVariables = [.. kriging.SecondaryVariables.Select(_ => Second)],
                        Block = blockPoints is null ? null : new() { Width = 0.04, Height = 0.04 },
                    };
                    samples = samples.With(SecondaryData.None.With(Second.Key, samples));
                }

                var interpolant = new Interpolant(samples, (toy with { Window = new() { MaxNeighbours = 6 } }).Plan);
                var layout = new RasterLayout(24, 24, 0, 1, 0.04, 0.04, null);
                var cells = new TileEstimator(interpolant, layout, null, new(1))
                    .Estimate(new Tiling(layout)[0])
                    .Estimates;
                TileEncoder.Encode<float>(cells, 1, 1, new float[1]);
            });
        }
    }

    private static double[] Draw(int seed)
    {
        var values = new double[Points];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = Seeded.Uniform(seed, i);
        }

        return values;
    }
}
