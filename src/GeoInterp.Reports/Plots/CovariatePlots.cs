using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using MathNet.Numerics.Statistics;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>The values, after any transform, against each quantity that is meant to explain them.</summary>
internal sealed class CovariatePlots(LoadedSamples input, KrigedScale scale)
{
    private Samples Values => field ??= input.Samples.WithValues(scale.Transformed(input.Samples));

    public IEnumerable<(string What, Func<Plot> Draw)> All()
    {
        foreach (var (i, drift) in scale.Kriging.ExternalDrifts.Index())
        {
            yield return Against(
                $"drift-{i + 1}",
                drift.Name,
                "a drift helps as far as the dots follow a straight line.",
                () => (Values, Values.Covariates[drift.Key])
            );
        }

        if (scale.Kriging.VaryingMean is { } mean)
        {
            yield return Against(
                "mean",
                mean.Name,
                "the given mean is taken as it is, so the two should be equal on average.",
                () => (Values, Values.Covariates[mean.Key])
            );
        }

        foreach (var (i, covariable) in scale.Kriging.SecondaryVariables.Index())
        {
            yield return Against(
                $"covariable-{i + 1}",
                covariable.Name,
                "the narrower the cloud, the more the covariable can tell.",
                () => CommonPlaces.Of(Values, covariable.SamplesBeside(input.Samples)!)
            );
        }
    }

    private (string What, Func<Plot> Draw) Against(
        string name,
        string other,
        string reading,
        Func<(Samples First, double[] Second)?> pairs
    ) => ($"plot against '{other}'", () => new(name, $"Each dot is a sample; {reading}", Draw(other, pairs())));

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
