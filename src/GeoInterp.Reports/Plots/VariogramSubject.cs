using GeoInterp.Algorithms;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The variograms of one variate, and their labels. Each is computed when it is first asked for.</summary>
internal sealed class VariogramSubject(Variate variate, ReportContent content, LoadedSamples input, Workers workers)
{
    private const long MostPairs = 1_000_000;
    private const double LongestLabel = 250;

    private readonly LagSettings _lags = content.Lags with { MaxPairs = Math.Min(content.Lags.MaxPairs, MostPairs) };

    public LoadedSamples Input => input;

    public Samples Samples => variate.Samples;

    public double[]? Second => variate.Second?.Values;

    public VariogramModel? Model => variate.Model is { IsComplete: true } model ? model : null;

    public bool IsFittedByLikelihood => variate.IsFittedByLikelihood;

    /// <summary>What measurement errors add to the lags. The mean of repeats has less than one measurement.</summary>
    public double MeanError =>
        Second is null && Model is { } model
            ? Enumerable.Range(0, Samples.Count).Average(sample => Samples.ErrorOf(sample, model.Error))
            : 0;

    public string FirstName => $"{variate.First}";

    public string SecondName => $"{variate.Second?.Name ?? variate.First}";

    /// <summary>The axis label, with the fields' names as its unit if they fit.</summary>
    public string Quantity
    {
        get
        {
            var first = variate.First.Name;
            var quantity = Second is null ? "Semivariance" : "Cross-semivariance";
            var label =
                variate.Second is { } second ? $"{quantity} ({first} × {second.Name.Name})"
                : variate.HasUnit ? $"{quantity} ({first}²)"
                : $"{quantity} of {first}";
            return Lettering.Width(label) <= LongestLabel ? label : quantity;
        }
    }

    public string DistanceLabel => $"Distance ({input.Unit})";

    public ExperimentalVariogram Pooled =>
        field ??= WithPairs(
            content.Variogram?.Variogram is { Settings.Azimuths.Count: 0 } given
                ? given
                : ExperimentalVariogram.Of(
                    Samples,
                    _lags with
                    {
                        Azimuths = [],
                        Tolerance = null,
                        Bandwidth = null,
                    },
                    workers,
                    Second
                )
        );

    public ExperimentalVariogram Directional =>
        field ??= WithPairs(
            content.Variogram?.Variogram is { Settings.Azimuths.Count: > 0 } given
                ? given
                : ExperimentalVariogram.Of(Samples, _lags with { Azimuths = Azimuths() }, workers, Second)
        );

    public ExperimentalVariogram AsAsked => _lags.Azimuths.Count > 0 ? Directional : Pooled;

    public VariogramCloud Cloud => field ??= VariogramCloud.Of(Samples, _lags, Second);

    public VariogramMap Map() => VariogramMap.ForDisplay(Samples, _lags, Pooled.Grid, workers, Second);

    /// <summary>Such as "Variogram map of zinc" or "Directional cross-variograms of zinc and lead".</summary>
    public string Title(string before, string after = "")
    {
        var kind = $"{before} {(Second is null ? "" : "cross-")}variogram{after}".TrimStart();
        return $"{Lettering.Capitalise(kind)} of {FirstName}"
            + (Second is null ? "" : $" and {SecondName}")
            + (variate.Label == "" ? "" : $", {Lettering.Shorten(variate.Label, Lettering.LongestTitle)}");
    }

    private IReadOnlyList<double> Azimuths()
    {
        var axis = Model?.Structures.Where(term => !term.IsIsotropic).MaxBy(term => term.Coefficient)?.Azimuth ?? 0;
        return _lags.Azimuths.Count > 0
            ? _lags.Azimuths
            : [.. Enumerable.Range(0, 4).Select(turn => Math.Round(((axis % 45) + 45) % 45, 1) + (45 * turn))];
    }

    private ExperimentalVariogram WithPairs(ExperimentalVariogram variogram)
    {
        InputException.Unless(
            variogram.Points.Count > 0,
            $"No pair of samples lies within the cutoff of {input.Distance(variogram.Grid.Cutoff)}."
        );
        return variogram;
    }
}
