using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// The samples, and the methods with all else that they name: rasters, covariables, strata and categories.
/// </summary>
internal sealed record MethodInputs(LoadedSamples Input, IReadOnlyList<Interpolator> Methods)
{
    /// <summary>
    /// See <see cref="SampleLoader.Load"/> for <paramref name="crs"/> and <paramref name="assumed"/>.
    /// </summary>
    public static MethodInputs Load(
        InputRequest request,
        IReadOnlyList<Interpolator> methods,
        JobContext context,
        Crs? crs = null,
        Crs? assumed = null
    )
    {
        methods = [.. methods.Select(method => method.WithCore(FindCollocated))];
        var krigings = methods.Select(method => method.Core).OfType<Kriging>().ToArray();
        var covariates = krigings.SelectMany(kriging => kriging.Covariates).Distinct().ToArray();
        InputException.Unless(
            !krigings.Any(kriging =>
                kriging.Covariables.Any(one => one is { Collocated: not null, IsLogarithmic: true })
            ),
            $"{Setting.CovariableTransform} is for covariables with samples. For a raster, give one of its logarithm."
        );
        var input = SampleLoader.Load(For(request, methods, covariates), context, crs, assumed);
        if (
            covariates.Length == 0
            && Array.TrueForAll(krigings, kriging => kriging is { Covariables.Count: 0, Strata: null })
        )
        {
            return new(input, [.. methods.Select(method => WithCategories(method, input))]);
        }

        return context.Stage("read", () =>
        {
            var bound = new Dictionary<Covariate, Covariate>();
            foreach (var covariate in covariates)
            {
                (input, bound[covariate]) = RasterCovariates.Bind(covariate, input, request.Resampling, context);
            }

            var zones = krigings.Select(kriging => kriging.Strata).FirstOrDefault(strata => strata is not null)
                is { } strata
                ? context.WithRetry(() => PolygonZones.Read(strata.Source, strata.Layer, strata.Field, input, context))
                : null;
            input = zones is null ? input : WithinStrata(input, zones, context);
            var others = krigings
                .SelectMany(kriging => kriging.Covariables)
                .Where(covariable => covariable.Collocated is null)
                .DistinctBy(covariable => (covariable.Name, covariable.Source))
                .ToDictionary(
                    one => (one.Name, one.Source),
                    one => CovariableLoader.Load(one, request, input, context)
                );
            return new MethodInputs(
                input,
                [
                    .. methods.Select(method =>
                        Bind(method, input, bound, zones, one =>
                            CovariableLoader.OnItsScale(one, others[(one.Name, one.Source)], method.Core!)
                        )
                    ),
                ]
            );
        });
    }

    /// <summary>
    /// A method for samples that were read earlier, and those of its covariables. Only the ground is read.
    /// </summary>
    public static Interpolator Restore(
        InputRequest request,
        Interpolator method,
        LoadedSamples input,
        IEnumerable<Samples> covariables,
        JobContext context
    )
    {
        method = method.WithCore(FindCollocated);
        var bound = (method.Core?.Covariates ?? [])
            .Distinct()
            .ToDictionary(one => one, one => RasterCovariates.Open(one, input.Crs, request.Resampling, context));
        var zones = method.Core?.Strata is { } strata
            ? context.WithRetry(() => PolygonZones.Read(strata.Source, strata.Layer, strata.Field, input, context))
            : null;
        var left = new Queue<Samples>(covariables);
        return Bind(method, input, bound, zones, one => one with { Samples = left.Dequeue() });
    }

    /// <summary>
    /// Other measurements of the same field. Rasters give their covariates, as they would to any target.
    /// </summary>
    public LoadedSamples LoadTestSet(InputRequest request, SourceRequest source, JobContext context)
    {
        var fields = Methods
            .SelectMany(method => method.Core?.Covariates ?? [])
            .Where(covariate => covariate.Raster is null);
        var test = SampleLoader.Load(
            For(request with { Points = source, Crs = null, MayLackErrors = true }, Methods, [.. fields.Distinct()]),
            context,
            Input.Crs,
            Input.SourceCrs
        );
        Input.Third?.RequireLike(test.Third!.HasDates, test.Place);
        if (test.Categories is not { } names)
        {
            return test;
        }

        var indexes = Input.Categories!.Index().ToDictionary(pair => pair.Item, pair => (double)pair.Index);
        return test with
        {
            Samples = test.Samples.Map(index => indexes.GetValueOrDefault(names[(int)index], -1), ofRepeats: true),
        };
    }

    private static InputRequest For(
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
            IsCategorical = methods.Any(method => method is IndicatorKriging { Categories: not null }),
            KeepsRepeats =
                request.ErrorField is not null
                || methods.Any(method => ((method as IndicatorKriging)?.Part(0) ?? method.Core)?.HasErrorTerm == true),
        };

    private static Interpolator Bind(
        Interpolator method,
        LoadedSamples input,
        Dictionary<Covariate, Covariate> bound,
        PolygonZones? zones,
        Func<Covariable, Covariable> withSamples
    ) =>
        WithCategories(method, input)
            .WithCore(kriging =>
                kriging with
                {
                    Drifts = [.. kriging.Drifts.Select(drift => bound[drift])],
                    VaryingMean = kriging.VaryingMean is null ? null : bound[kriging.VaryingMean],
                    Strata = kriging.Strata is null ? null : kriging.Strata with { Zones = zones },
                    Covariables =
                    [
                        .. kriging.Covariables.Select(one =>
                            one.Collocated is null ? withSamples(one) : one with { Collocated = bound[one.Collocated] }
                        ),
                    ],
                }
            );

    private static Interpolator WithCategories(Interpolator method, LoadedSamples input) =>
        method is IndicatorKriging { Categories: not null } indicator
            ? indicator with
            {
                Categories = input.Categories,
            }
            : method;

    /// <summary>A covariable whose source is a raster is collocated.</summary>
    private static Kriging FindCollocated(Kriging kriging) =>
        kriging with
        {
            Covariables =
            [
                .. kriging.Covariables.Select(one =>
                    one is { Collocated: null, Source: { } source } && RasterCoverage.IsRaster(source)
                        ? one with
                        {
                            Collocated = new(one.Name, source),
                        }
                        : one
                ),
            ],
        };

    private static LoadedSamples WithinStrata(LoadedSamples input, PolygonZones zones, JobContext context)
    {
        var located = new int[input.Samples.Count];
        zones.Locate(input.Samples.X, input.Samples.Y, located);
        return input.Keep(
            sample => located[sample] >= 0,
            "outside the strata",
            $"Check the CRS of {Setting.Strata}.",
            context
        );
    }
}
