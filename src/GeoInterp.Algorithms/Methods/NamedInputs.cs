namespace GeoInterp.Algorithms;

/// <summary>Finds the drifts and covariables that a kriging names among what <c>Samples.With</c> has given.</summary>
internal static class NamedInputs
{
    /// <summary>
    /// Makes each covariable that is known everywhere a collocated one, and reads those and the drifts at the samples.
    /// Samples where one has no value are left out, with a warning.
    /// </summary>
    public static (Interpolator Method, Samples Samples) Bind(Interpolator method, Samples samples)
    {
        if (method is not Kriging kriging)
        {
            return (method, samples);
        }

        var sampled = samples.Secondary.Covariables;
        kriging = kriging with
        {
            SecondaryVariables =
            [
                .. kriging.SecondaryVariables.Select(one =>
                    one with
                    {
                        Collocated = sampled.ContainsKey(one.Key) ? null : one.Collocated ?? new(one.Name, null),
                    }
                ),
            ],
        };
        foreach (var covariate in kriging.Linear.Covariates)
        {
            if (!samples.Covariates.ContainsKey(covariate.Key))
            {
                samples = ReadAtSamples(covariate.Key, samples);
            }
        }

        return (kriging, samples.WithWarnings(SkewedCovariables(kriging, samples)));
    }

    private static Samples ReadAtSamples(string name, Samples samples)
    {
        var data = samples.Secondary;
        InputException.Unless(
            !data.Covariables.ContainsKey(name),
            $"A drift must be known at every target, and '{name}' has only samples. Give Samples.With a raster or a "
                + "function for it, or name it in Covariables."
        );
        if (!data.Coverages.TryGetValue(name, out var coverage))
        {
            string[] given = [.. data.Coverages.Keys.Concat(data.Covariables.Keys).Select(key => $"'{key}'")];
            throw new InputException(
                $"The kriging names '{name}', and the samples have "
                    + $"{(given.Length == 0 ? "no such quantity" : $"only {Text.List(given)}")}. Give it with "
                    + $"samples.With(\"{name}\", …), and use the samples that this returns."
            );
        }

        var values = new double[samples.Count];
        coverage.Read(samples.X, samples.Y, values);
        int[] kept = [.. Enumerable.Range(0, samples.Count).Where(sample => double.IsFinite(values[sample]))];
        InputException.Unless(kept.Length > 0, $"'{name}' has no value at any sample. Check its extent and its CRS.");
        var known = samples.WithCovariate(name, values);
        return kept.Length == samples.Count
            ? known
            : known
                .Subset(kept)
                .WithWarnings(
                    $"Left out {Text.Count(samples.Count - kept.Length)} of {Text.Count(samples.Count, "sample")} "
                        + $"where '{name}' has no value."
                );
    }

    /// <summary>A covariable is taken as it is given, also where the command line would take its logarithm.</summary>
    private static IEnumerable<string> SkewedCovariables(Kriging kriging, Samples samples) =>
        from covariable in kriging.SecondaryVariables
        where kriging.Transform != Transform.None
        where covariable.SamplesBeside(samples) is { } own && Moments.Of(own.Values).Skewness > 1
        select $"The covariable '{covariable.Name}' is skewed, and {Setting.Transform} does not apply to it, so its "
            + "extreme values can give wild estimates. Give its logarithm.";
}
