namespace GeoInterp.Jobs;

/// <summary>Reads the samples of covariables.</summary>
internal static class CovariableLoader
{
    /// <summary>The dataset with each covariable's samples, on the scale that each method takes them.</summary>
    public static Dataset Bind(Dataset dataset, InputRequest request, JobContext context)
    {
        var input = dataset.Input;
        var data = input.Samples.Secondary;
        var read = new Dictionary<(string, string?), Samples>();
        Interpolator[] methods =
        [
            .. dataset.Methods.Select(method =>
                method is Kriging kriging
                    ? kriging with
                    {
                        SecondaryVariables = [.. kriging.SecondaryVariables.Select(one => Add(one, kriging))],
                    }
                    : method
            ),
        ];
        return new(input with { Samples = input.Samples.With(data) }, methods);

        Covariable Add(Covariable covariable, Kriging kriging)
        {
            if (covariable.Collocated is not null)
            {
                return covariable;
            }

            if (!read.TryGetValue((covariable.Name, covariable.Source), out var samples))
            {
                samples = Load(covariable, request, input, context);
                read[(covariable.Name, covariable.Source)] = samples;
            }

            (covariable, samples) = OnItsScale(covariable, samples, kriging);
            data = data.With(covariable.Key, samples);
            return covariable;
        }
    }

    private static Samples Load(Covariable covariable, InputRequest request, LoadedSamples input, JobContext context)
    {
        InputException.Unless(
            covariable.Source is not null || !covariable.Name.Equals(input.Field, StringComparison.OrdinalIgnoreCase),
            $"'{input.Field}' is both the value and a {Setting.Covariable}. Name another field, or other samples as "
                + "FIELD=INPUT."
        );
        var own = new InputRequest(request.Points, covariable.Name)
        {
            MissingCodes = request.MissingCodes,
            Duplicates = request.Duplicates,
        };
        if (covariable.Source is { } source)
        {
            own = own with { Points = request.CovariableSource with { Source = source } };
        }

        var loaded = SampleLoader.Read(own, context, input.Crs, input.SourceCrs);
        if (Placement.AreFarApart(input.Samples, loaded.Samples.X, loaded.Samples.Y))
        {
            context.Warn(
                $"The samples of '{loaded.Field}' lie far from those of '{input.Field}', and cannot help. Check the "
                    + $"CRS of {loaded.Place}."
            );
        }

        return loaded.Samples.In(input.Samples.Space);
    }

    /// <summary>
    /// Beside a transformed value, a skewed covariable gets its logarithm unless the model is given: the way back
    /// would turn its extreme values into wild estimates.
    /// </summary>
    private static (Covariable, Samples) OnItsScale(Covariable covariable, Samples samples, Kriging kriging)
    {
        var unfit = samples.Values.Count(value => value <= 0);
        InputException.Unless(
            unfit == 0 || covariable.IsLogarithmic != true,
            $"The covariable '{covariable.Name}' is 0 or negative at {Text.Count(unfit, "sample")}, so it has no "
                + $"logarithm. Give it {Setting.CovariableTransform} none."
        );
        var isFitted = kriging.Models.All.All(model => model.Variables == 1);
        var mayChoose = unfit == 0 && isFitted && kriging.Transform != Transform.None && covariable.Mean is null;
        var logs = unfit == 0 ? samples.Map(value => Math.Log(value), ofRepeats: false) : samples;
        var isLogarithmic = covariable.IsLogarithmic
            ?? (
                mayChoose
                && Moments.Of(samples.Values).Skewness > Math.Max(1, Math.Abs(Moments.Of(logs.Values).Skewness))
            );
        return (covariable with { IsLogarithmic = isLogarithmic }, isLogarithmic ? logs : samples);
    }
}
