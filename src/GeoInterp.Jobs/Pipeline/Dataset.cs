using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The samples of one field, bound to all else that some methods name: rasters, covariables and strata. The methods
/// have learned what reading alone can tell them, such as the categories.
/// </summary>
internal sealed record Dataset(LoadedSamples Input, IReadOnlyList<Interpolator> Methods)
{
    /// <summary>The method of a run that has just one.</summary>
    public Interpolator Method => Methods[0];

    /// <summary>
    /// See <see cref="SampleLoader.Load"/> for <paramref name="crs"/> and <paramref name="assumed"/>.
    /// </summary>
    public static Dataset Load(
        InputRequest request,
        IReadOnlyList<Interpolator> methods,
        JobContext context,
        Crs? crs = null,
        Crs? assumed = null
    )
    {
        methods = [.. methods.Select(FindCollocated)];
        var krigings = methods.OfType<Kriging>().ToArray();
        var covariates = CovariatesOf(methods);
        InputException.Unless(
            !krigings
                .SelectMany(kriging => kriging.SecondaryVariables)
                .Any(one => one is { Collocated: not null, IsLogarithmic: true }),
            $"{Setting.CovariableTransform} is for covariables with samples. For a raster, give one of its logarithm."
        );
        var input = SampleLoader.Load(ForMethods(request, methods, covariates), context, crs, assumed);
        methods = [.. methods.Select(method => WithCategories(method, input.Categories))];
        if (covariates.Length == 0 && krigings.All(kriging => kriging is { SecondaryVariables.Count: 0, Strata: null }))
        {
            return new(input, methods);
        }

        return context.Stage("read", () =>
        {
            foreach (var covariate in covariates)
            {
                input = RasterCovariates.Bind(covariate, input, request.Resampling, context);
            }

            input = WithStrata(input, methods, context);
            if (input.Samples.Secondary.Zones is { } strata)
            {
                var zones = Stratum.Locate(input.Samples, strata);
                input = input.Keep(
                    sample => zones[sample] >= 0,
                    "outside the strata",
                    $"Check the CRS of {Setting.Strata}.",
                    context
                );
            }

            return CovariableLoader.Bind(new(input, methods), request, context);
        });
    }

    /// <summary>
    /// Binds samples that were read earlier to those of their <paramref name="covariables"/>, in turn. Reads the drift
    /// rasters and the strata, but no samples.
    /// </summary>
    public static Dataset Restore(
        InputRequest request,
        Interpolator method,
        LoadedSamples input,
        IEnumerable<Samples> covariables,
        JobContext context
    )
    {
        method = FindCollocated(method);
        var data = SecondaryData.None;
        foreach (var covariate in CovariatesOf([method]))
        {
            if (covariate.Raster is { } path)
            {
                data = data.With(covariate.Key, RasterCovariates.Open(path, input.Crs, request.Resampling, context));
            }
        }

        var sampled = (method as Kriging)?.SecondaryVariables.Where(one => one.Collocated is null) ?? [];
        foreach (var (covariable, samples) in sampled.Zip(covariables))
        {
            data = data.With(covariable.Key, samples);
        }

        return new(WithStrata(input with { Samples = input.Samples.With(data) }, [method], context), [method]);
    }

    /// <summary>Indicator kriging of categories with their names. Any other method stays as it is.</summary>
    public static Interpolator WithCategories(Interpolator method, IReadOnlyList<string>? categories) =>
        method is Kriging { Indicators: { Categories: not null } classes } kriging
            ? kriging with
            {
                Indicators = classes with { Categories = categories },
            }
            : method;

    /// <summary>
    /// Other measurements of the same field. Rasters give their covariates, as they would to any target.
    /// </summary>
    public LoadedSamples LoadTestSet(InputRequest request, SourceRequest source, JobContext context)
    {
        var fields = Array.FindAll(CovariatesOf(Methods), covariate => covariate.Raster is null);
        var own = ForMethods(request with { Points = source, Crs = null, MayLackErrors = true }, Methods, fields);
        var test = SampleLoader.Load(own, context, Input.Crs, Input.SourceCrs);
        Input.Third?.RequireLike(test.Third is { HasDates: true }, test.Place);
        if (test.Categories is not { } names || Input.Categories is not { } known)
        {
            return test;
        }

        // A category is an index into the samples' own list, or -1 where they lack it.
        var indexes = known.Index().ToDictionary(pair => pair.Item, pair => (double)pair.Index);
        return test with
        {
            Samples = test.Samples.Map(index => indexes.GetValueOrDefault(names[(int)index], -1), ofRepeats: true),
        };
    }

    private static Covariate[] CovariatesOf(IEnumerable<Interpolator> methods) =>
        [.. methods.OfType<Kriging>().SelectMany(kriging => kriging.Linear.Covariates).Distinct()];

    /// <summary>The request with the further fields that the methods need, and their rule for repeats.</summary>
    private static InputRequest ForMethods(
        InputRequest request,
        IReadOnlyList<Interpolator> methods,
        Covariate[] covariates
    ) =>
        request with
        {
            Covariates =
            [
                .. covariates.Where(covariate => covariate.Field is not null),
                .. request.Companions.Select(field => new Covariate(field, null)),
            ],
            IsCategorical = methods.Any(method => method is Kriging { Indicators.Categories: not null }),
            KeepsRepeats =
                request.ErrorField is not null || methods.Any(method => method is Kriging { HasErrorTerm: true }),
        };

    /// <summary>Makes each covariable whose source is a raster a collocated one.</summary>
    private static Interpolator FindCollocated(Interpolator method)
    {
        return method is Kriging kriging
            ? kriging with
            {
                SecondaryVariables = [.. kriging.SecondaryVariables.Select(Find)],
            }
            : method;

        static Covariable Find(Covariable one) =>
            one is { Collocated: null, Source: { } source } && RasterCoverage.IsRaster(source)
                ? one with
                {
                    Collocated = new(one.Name, source),
                }
                : one;
    }

    private static LoadedSamples WithStrata(LoadedSamples input, IEnumerable<Interpolator> methods, JobContext context)
    {
        if (methods.OfType<Kriging>().FirstOrDefault(kriging => kriging.Strata is not null)?.Strata is not { } strata)
        {
            return input;
        }

        var zones = context.WithRetry(() =>
            PolygonZones.Read(strata.Source, strata.Layer, strata.Field, input, context)
        );
        return input with { Samples = input.Samples.With(input.Samples.Secondary with { Zones = zones }) };
    }
}
