using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Opens a covariate's raster, and reads it at the samples.</summary>
internal static class RasterCovariates
{
    private const int ComparedSamples = 5000;

    /// <summary>The samples with the raster. Those where it has no value are left out.</summary>
    public static LoadedSamples Bind(
        Covariate covariate,
        LoadedSamples input,
        Resampling resampling,
        JobContext context
    )
    {
        if (covariate.Raster is not { } path)
        {
            return input;
        }

        var raster = Open(path, input.Crs, resampling, context);
        var samples = input.Samples.With(input.Samples.Secondary.With(covariate.Key, raster));
        if (covariate.Field is not null)
        {
            context.Warn(
                Disagreement(
                    covariate,
                    raster,
                    samples.Subset(Seeded.Choose(Seeded.DefaultSeed, samples.Count, ComparedSamples))
                )
            );
            return input with { Samples = samples };
        }

        var values = new double[samples.Count];
        raster.Read(samples.X, samples.Y, values);
        var known = input with { Samples = samples.WithCovariate(covariate.Key, values) };
        return known.Keep(
            sample => double.IsFinite(values[sample]),
            $"where '{path}' has no value",
            "Check its extent and its CRS.",
            context
        );
    }

    public static ICoverage Open(string path, Crs? crs, Resampling resampling, JobContext context)
    {
        var raster = Sources.OpenRaster(path, crs, resampling, context);
        context.Warn(raster.Warnings);
        return raster;
    }

    /// <summary>A field in other units than its raster would give a wrong map that looks right.</summary>
    private static IEnumerable<string> Disagreement(Covariate covariate, ICoverage coverage, Samples samples)
    {
        var read = new double[samples.Count];
        coverage.Read(samples.X, samples.Y, read);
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
