using GeoInterp.Jobs;
using MathNet.Numerics.Statistics;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>Plots the values, after any transform, against each drift, varying mean and covariable.</summary>
internal sealed class CovariatePlots(LoadedSamples input, KrigedScale scale)
{
    private Samples Values => field ??= input.Samples.WithValues(scale.Transformed(input.Samples));

    public IEnumerable<PendingPlot> All()
    {
        foreach (var (i, drift) in scale.Kriging.ExternalDrifts.Index())
        {
            const string Reading = "a drift helps as far as the dots follow a straight line.";
            yield return Against($"drift-{i + 1}", drift.Name, Reading, () => (Values, Values.Covariates[drift.Key]));
        }

        if (scale.Kriging.VaryingMean is { } mean)
        {
            const string Reading = "the given mean is taken as it is, so the two should be equal on average.";
            yield return Against("mean", mean.Name, Reading, () => (Values, Values.Covariates[mean.Key]));
        }

        foreach (var (i, covariable) in scale.Kriging.SecondaryVariables.Index())
        {
            const string Reading = "the narrower the cloud, the more the covariable can tell.";
            yield return Against($"covariable-{i + 1}", covariable.Name, Reading, () =>
                covariable.SamplesBeside(input.Samples) is { } own ? CommonPlaces.Of(Values, own) : null
            );
        }
    }

    private PendingPlot Against(
        string name,
        string other,
        string reading,
        Func<(Samples First, double[] Second)?> pairs
    ) => new($"plot against '{other}'", name, $"Each dot is a sample; {reading}", () => Draw(other, pairs()));

    private Chart Draw(string other, (Samples First, double[] Second)? pairs)
    {
        var (samples, across) = pairs ?? throw new InputException("No place has both.");
        var x = Lettering.Name(other);
        var field = Lettering.Name(input.Field);
        var y = scale.IsTransformed ? scale.Name(field) : field;
        var dots = Thinning.Thin([.. across.Zip(samples.Values, (known, value) => new DataPoint(known, value))]);
        var chart = new Chart(
            $"Samples of {y} against {x}",
            Thinning.Describe(dots.Length, samples.Count, "sample")
                + Scatter.Describe(Correlation.Pearson(across, samples.Values)),
            height: 440
        );
        Scatter.OnOwnAxes(chart, x, y, dots);
        return chart;
    }
}
