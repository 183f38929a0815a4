using GeoInterp.Gdal;
using MathNet.Numerics.Statistics;

namespace GeoInterp.Jobs;

/// <summary>
/// The line that every run follows: load, bind, fit, and evaluate at some targets into a sink. This holds it after the
/// first two, with a dataset for each field or, with factors, for each factor that is kept. A job fits those through
/// <see cref="Each"/>, and brings its own targets and sink.
/// </summary>
internal sealed record Pipeline(Dataset[] Datasets, FactorSet? Factors, JobContext Context)
{
    private const int ComparedSamples = 5000;

    /// <summary><paramref name="crs"/> is the CRS to work in where the request names none.</summary>
    public static Pipeline Load<TRequest>(
        FieldsRequest<TRequest> request,
        JobContext context,
        Crs? crs = null,
        QualityGates? gates = null
    )
        where TRequest : IFieldRequest
    {
        var factors = request.Factors is { } settings
            ? new FactorSet(settings, request.Names, request.First, context, crs)
            : null;
        var datasets = context.Each(factors?.Names ?? request.Names, i => (gates ?? new()).Admit(() => Read(i)));
        if (factors is null && request.IsSeveral)
        {
            context.Warn(PerfectCorrelations(Array.ConvertAll(datasets, one => one.Input)));
        }

        return new(datasets, factors, context);

        Dataset Read(int i)
        {
            var own = request.Each[i];
            return factors is null
                ? Dataset.Load(own.Input, own.Methods, context, crs, crs)
                : Dataset.Load(
                    own.Input with
                    {
                        Derived = factors.Factors[i],
                    },
                    FactorSet.MethodsOf(own),
                    context,
                    crs,
                    crs
                );
        }
    }

    /// <summary>Warns of fields that are perfectly correlated, which are often one field twice by mistake.</summary>
    public static IEnumerable<string> PerfectCorrelations(IReadOnlyList<LoadedSamples> fields) =>
        from second in fields.Index()
        let all = second.Item.Samples
        let some = all.Subset(Seeded.Choose(Seeded.DefaultSeed, all.Count, ComparedSamples))
        from first in fields.Take(second.Index)
        where
            CommonPlaces.Of(some, first.Samples) is ({ Count: > 3 } common, var values)
            && 1 - Math.Abs(Correlation.Pearson(common.Values, values)) < FactorModel.LeastVariance
        select $"'{first.Field}' and '{second.Item.Field}' are perfectly correlated, so one says all that the other "
            + "does.";

    /// <summary>
    /// Takes each dataset, with its number, through the same work. Messages say which they are about.
    /// </summary>
    public TResult[] Each<TResult>(Func<Dataset, int, TResult> work) =>
        Context.Each(Array.ConvertAll(Datasets, one => one.Input.Field), i => work(Datasets[i], i));
}
