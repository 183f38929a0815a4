using GeoInterp.Jobs;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>What else kriging knows: a mean, drifts, covariables and the errors of the measurements.</summary>
internal static class CovariateOptions
{
    public static Kriging Read(GivenOptions given, bool isSimple)
    {
        var mean = isSimple ? given.Text(Mean) : null;
        var isNumber = mean is [>= '0' and <= '9' or '-' or '+' or '.', ..] && !OptionPaths.IsFile(mean, ".");
        return new()
        {
            Mean = isNumber ? given.Number(Mean) : null,
            VaryingMean = mean is null || isNumber ? null : OptionPaths.Split(Mean, mean),
            ExternalDrifts = ReadDrifts(given),
            SecondaryVariables = ReadCovariables(given, isSimple),
        };
    }

    public static Covariate[] ReadDrifts(GivenOptions given) =>
        [.. given.Texts(Drift).Distinct().Select(text => OptionPaths.Split(Drift, text))];

    /// <summary>The input, with the options that say how the methods' other inputs are read.</summary>
    public static InputRequest ReadInput(GivenOptions given, params IEnumerable<Interpolator> methods)
    {
        var input = InputOptions.Read(given);
        var krigings = methods.OfType<Kriging>().ToArray();
        var hasSource = krigings.Any(kriging => kriging.SecondaryVariables.Any(one => one.Source is not null));
        var hasRaster =
            hasSource || krigings.Any(kriging => kriging.Linear.Covariates.Any(one => one.Raster is not null));
        return input with
        {
            ErrorField = krigings.Length > 0 && given.HasInput ? given.Text(ErrorVariance) : null,
            Resampling = (hasRaster ? given.Choice<Gdal.Resampling>(Resampling) : null) ?? default,
            CovariableSource = hasSource
                ? InputOptions.ReadDetails(given, OptionTable.Covariable, input.Points, path: "")
                : input.CovariableSource,
        };
    }

    private static Covariable[] ReadCovariables(GivenOptions given, bool isSimple)
    {
        var texts = given.Texts(OptionTable.Covariable).Distinct().ToArray();
        if (texts.Length == 0)
        {
            return [];
        }

        var means = Array.ConvertAll(isSimple ? given.Numbers(CovariableMean) : [], mean => (double?)mean);
        var quotas = given.Integers(CovariableNeighbours, "all", Window.All);
        var logarithms = Array.ConvertAll(given.Texts(CovariableTransform), text =>
            (bool?)(GivenOptions.ParseWord(CovariableTransform, text, CovariableTransform.Choices) == "log")
        );
        return [.. texts.Select(ReadOne)];

        Covariable ReadOne(string text, int index)
        {
            var named = OptionPaths.Split(OptionTable.Covariable, text);
            return new(named.Name)
            {
                Source = named.Field is null ? null : named.Raster,
                Collocated = named.Field is null ? named : null,
                Mean = Each(CovariableMean, means, index, canShare: false),
                MaxNeighbours = Each(CovariableNeighbours, quotas, index),
                IsLogarithmic = Each(CovariableTransform, logarithms, index),
            };
        }

        // An option is given once for each covariable or, if they can share a value, once for all.
        TValue? Each<TValue>(Option option, TValue?[] values, int covariable, bool canShare = true)
            where TValue : struct =>
            values.Length == texts.Length ? values[covariable]
            : values.Length <= (canShare ? 1 : 0) ? values.FirstOrDefault()
            : throw new InputException(
                $"Give {option} once for each --covariable, in their order: there "
                    + $"{(texts.Length == 1 ? "is 1" : $"are {texts.Length}")}."
            );
    }
}
