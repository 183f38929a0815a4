using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Opens a covariate's raster, and reads it at the samples.</summary>
internal static class RasterCovariates
{
    private const int ComparedSamples = 5000;

    public static (LoadedSamples Input, Covariate Bound) Bind(
        Covariate covariate,
        LoadedSamples input,
        Resampling resampling,
        JobContext context
    )
    {
        if (covariate.Raster is not { } path)
        {
            return (input, covariate);
        }

        var samples = input.Samples;
        var bound = Open(covariate, input.Crs, resampling, context);
        if (covariate.Field is not null)
        {
            context.Warn(
                Disagreement(bound, samples.Subset(Seeded.Choose(Seeded.DefaultSeed, samples.Count, ComparedSamples)))
            );
            return (input, bound);
        }

        var values = new double[samples.Count];
        bound.Everywhere!.Read(samples.X, samples.Y, values);
        var known = input with { Samples = samples.WithCovariate(covariate.Key, values) };
        return (
            known.Keep(
                sample => double.IsFinite(values[sample]),
                $"where '{path}' has no value",
                "Check its extent and its CRS.",
                context
            ),
            bound
        );
    }

    public static Covariate Open(Covariate covariate, Crs? crs, Resampling resampling, JobContext context)
    {
        var raster = Sources.OpenRaster(covariate.Raster!, crs, resampling, context);
        context.Warn(raster.Warnings);
        return covariate with { Everywhere = raster };
    }

    /// <summary>A field in other units than its raster would give a wrong map that looks right.</summary>
    private static IEnumerable<string> Disagreement(Covariate covariate, Samples samples)
    {
        var read = new double[samples.Count];
        covariate.Everywhere!.Read(samples.X, samples.Y, read);
        var pairs = samples.Covariates[covariate.Key].Zip(read).Where(pair => double.IsFinite(pair.Second)).ToArray();
        if (pairs.Length < 3)
        {
            yield break;
        }

        var field = Moments.Of([.. pairs.Select(pair => pair.First)]);
        var raster = pairs.Average(pair => pair.Second);
        var squares = pairs.Average(pair => Math.Pow(pair.First - pair.Second, 2));
        if (squares > (field.Variance / 4) + (1e-12 * field.Mean * field.Mean))
        {
            yield return $"At the samples, the field '{covariate.Field}' and the raster '{covariate.Raster}' differ by "
                + $"{Text.Short(Math.Sqrt(squares), 3)} (root mean square); their means are {Text.Short(field.Mean)} "
                + $"and {Text.Short(raster)}. They must be one quantity in one unit. To use the raster for both, leave "
                + $"out '{covariate.Field}='.";
        }
    }
}
