using GeoInterp.Algorithms;
using GeoInterp.Gdal;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>What else kriging knows: a mean, drifts, covariables and the errors of the measurements.</summary>
internal static class CovariateOptions
{
    public static readonly OptionSpec Drift = new(
        "drift",
        "[FIELD=]RASTER",
        "A quantity that the mean follows. FIELD gives it at the samples. May be repeated.",
        KrigingOptions.Kriged
    )
    {
        Repeats = true,
    };
    public static readonly OptionSpec Resampling = new(
        "resampling",
        "METHOD",
        "How a raster is read between cell centres: bilinear (default) or nearest.",
        "a raster given to --drift, --mean or --covariable"
    );
    public static readonly OptionSpec ErrorVariance = new(
        "error-variance",
        "FIELD",
        "The variance of each measurement's error.",
        KrigingOptions.Kriged
    );

    public static readonly OptionSpec Mean = new(
        "mean",
        "VALUE",
        "The known mean, for simple kriging: a number, or [FIELD=]RASTER.",
        "--method simple"
    );
    private static readonly SecondSource Covariable = new(
        new(
            "covariable",
            "FIELD[=INPUT]",
            "Co-krige with this field, of the same or other points or of a raster. May be repeated.",
            KrigingOptions.Kriged
        )
        {
            Repeats = true,
        }
    );
    private static readonly OptionSpec CovariableMean = new(
        "covariable-mean",
        "VALUE",
        "Each covariable's mean, in turn. Default: that of its samples.",
        "--method simple with --covariable"
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec CovariableNeighbours = new(
        "covariable-neighbours",
        "N|all",
        "The quota of all covariables, or of each in turn. Default: --max-neighbours.",
        "use with --covariable"
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec CovariableTransform = new(
        "covariable-transform",
        "log|none",
        "For all covariables, or each in turn. Default: log for skewed ones under --transform.",
        "use with --covariable"
    )
    {
        Repeats = true,
    };

    private static readonly string[] RasterExtensions = [".tif", ".tiff", ".vrt", ".asc", ".nc", ".img", ".gpkg"];

    public static OptionSpec[] All =>
        [
            Mean,
            Drift,
            .. Covariable.Options,
            CovariableTransform,
            CovariableMean,
            CovariableNeighbours,
            Resampling,
            ErrorVariance,
        ];

    public static Kriging Read(GivenOptions given, bool isSimple)
    {
        var mean = isSimple ? given.Text(Mean) : null;
        var isNumber = mean is [>= '0' and <= '9' or '-' or '+' or '.', ..] && !IsFile(mean, ".");
        return new()
        {
            Mean = isNumber ? given.Number(Mean) : null,
            VaryingMean = mean is null || isNumber ? null : Split(Mean, mean),
            ExternalDrifts = ReadDrifts(given),
            SecondaryVariables = ReadCovariables(given, isSimple),
        };
    }

    public static Covariate[] ReadDrifts(GivenOptions given) =>
        [.. given.Texts(Drift).Distinct().Select(text => Split(Drift, text))];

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
            CovariableSource = hasSource ? Covariable.Read(given, input.Points, "") : input.CovariableSource,
        };
    }

    private static Covariable[] ReadCovariables(GivenOptions given, bool isSimple)
    {
        var texts = given.Texts(Covariable.Source).Distinct().ToArray();
        var means = isSimple && texts.Length > 0 ? given.Numbers(CovariableMean) : [];
        var quotas = texts.Length > 0 ? given.Integers(CovariableNeighbours, "all", Window.All) : [];
        var scales = Array.ConvertAll(texts.Length > 0 ? given.Texts(CovariableTransform) : [], text =>
            text.ToLowerInvariant() switch
            {
                "log" => (bool?)true,
                "none" => false,
                _ => throw GivenOptions.NotAmong(CovariableTransform, text, ["log", "none"]),
            }
        );
        return
        [
            .. texts
                .Select(text => Split(Covariable.Source, text))
                .Select(
                    (named, i) =>
                        new Covariable(named.Name)
                        {
                            Source = named.Field is null ? null : named.Raster,
                            Collocated = named.Field is null ? named : null,
                            Mean = Each(
                                CovariableMean,
                                Array.ConvertAll(means, mean => (double?)mean),
                                i,
                                canShare: false
                            ),
                            MaxNeighbours = Each(CovariableNeighbours, quotas, i),
                            IsLogarithmic = Each(CovariableTransform, scales, i),
                        }
                ),
        ];

        TValue? Each<TValue>(OptionSpec option, TValue?[] values, int covariable, bool canShare = true)
            where TValue : struct =>
            values.Length == texts.Length ? values[covariable]
            : values.Length <= (canShare ? 1 : 0) ? values.FirstOrDefault()
            : throw new InputException(
                $"Give {option} once for each --covariable, in their order: there "
                    + $"{(texts.Length == 1 ? "is 1" : $"are {texts.Length}")}."
            );
    }

    public static bool MayNameFile(OptionSpec option) =>
        option.Name == Mean.Name || option == Drift || option == Covariable.Source;

    /// <summary>
    /// FIELD, FILE or FIELD=FILE. A lone word is a file if the folder has it, or it is named like a raster.
    /// </summary>
    public static Covariate Split(OptionSpec option, string text, string folder = ".")
    {
        InputException.Unless(
            !PostgisConnection.IsConnectionString(text),
            $"{option} needs a field's name before the connection: FIELD=PG:..."
        );
        if (File.Exists(Path.Combine(folder, text)) || !text.Contains('='))
        {
            return IsFile(text, folder) ? new(null, text) : new(text, null);
        }

        return text.Split('=', 2) is [{ Length: > 0 } field, { Length: > 0 } file]
            ? new(field, file)
            : throw new InputException($"{option} takes {option.Values}, with a name on each side of the =.");
    }

    private static bool IsFile(string text, string folder) =>
        (File.Exists(Path.Combine(folder, text)) && Path.HasExtension(text))
        || RasterExtensions.Contains(Path.GetExtension(text), StringComparer.OrdinalIgnoreCase);
}
