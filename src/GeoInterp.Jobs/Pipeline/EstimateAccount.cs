using System.Runtime.InteropServices;

namespace GeoInterp.Jobs;

/// <summary>What became of the cells or targets of a run. Threads may add to it at once.</summary>
internal sealed class EstimateAccount(
    DataSpan data,
    long total,
    string noun,
    string skippedBecause,
    Interpolator? method
)
{
    private readonly long[] _counts = new long[(int)Outcome.Failed + 1];
    private readonly int[] _estimates =
    [
        .. (method?.Bands ?? Band.Plain)
            .Index()
            .Where(band => band.Item.Product == Product.Estimate)
            .Select(band => band.Index),
    ];

    public long Total => total;

    public long Estimated => this[Outcome.Estimated] + this[Outcome.FewerTerms] + this[Outcome.Regularised];

    /// <summary>The number of masked cells, or of targets with no location.</summary>
    public long Skipped => total - _counts.Sum();

    public long BelowData { get; private set; }

    public long AboveData { get; private set; }

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public IEnumerable<string> Reasons =>
        new (long Count, string Why)[]
        {
            (Skipped, skippedBecause),
            (this[Outcome.TooFewNeighbours], "with too few neighbours"),
            (this[Outcome.BeyondGap], $"beyond {Setting.MaxGap}"),
            (this[Outcome.OutsideHull], "outside the samples' hull"),
            (this[Outcome.OutsideStrata], $"{Partly}outside the strata"),
            (this[Outcome.NoCovariate], $"{Partly}where a drift, mean or covariable has no value"),
            (this[Outcome.TooUncertain], $"{Partly}too uncertain to bring back from the transform"),
            (this[Outcome.Failed], "whose solve failed"),
        }
            .Where(reason => reason.Count > 0)
            .Select(reason => $"{Text.Count(reason.Count)} {reason.Why}");

    private string Partly => noun == "polygon" ? "partly " : "";

    public long this[Outcome outcome] => _counts[(int)outcome];

    public Tally Count(Predictions results) =>
        Count(results.Outcomes, Array.ConvertAll(_estimates, band => results.Bands[band]));

    public Tally Count(ReadOnlySpan<Outcome> outcomes, params double[][] bands)
    {
        var counts = new int[_counts.Length];
        var below = 0;
        var above = 0;
        var least = double.PositiveInfinity;
        var most = double.NegativeInfinity;
        foreach (var estimates in bands)
        {
            var (min, max) = BoundingBox.Range(estimates);
            (least, most) = (Math.Min(least, min), Math.Max(most, max));
            foreach (var estimate in min < data.Min || max > data.Max ? estimates : [])
            {
                below += estimate < data.Min ? 1 : 0;
                above += estimate > data.Max ? 1 : 0;
            }
        }

        for (var outcome = Outcome.Estimated; outcome <= Outcome.Failed; outcome++)
        {
            counts[(int)outcome] = MemoryMarshal.AsBytes(outcomes).Count((byte)outcome);
        }

        return new(counts, least, most, below, above, data.Min, data.Max);
    }

    public void Add(Predictions results) => Add(Count(results));

    public void Add(Tally tally)
    {
        lock (_counts)
        {
            for (var outcome = 0; outcome < tally.Outcomes.Length; outcome++)
            {
                _counts[outcome] += tally.Outcomes[outcome];
            }

            BelowData = BelowData + tally.Below;
            AboveData = AboveData + tally.Above;
            (Min, Max) = (Math.Min(Min, tally.Min), Math.Max(Max, tally.Max));
        }
    }

    /// <summary>Refuses a result that is all nodata, and warns of one that is doubtful.</summary>
    public void Conclude(string advice, JobContext context)
    {
        InputException.Unless(
            Estimated > 0,
            $"No {noun} has an estimate: {Text.List(Reasons)}. The samples' extent is "
                + $"{string.Join(' ', data.Box.Select(edge => Text.Short(edge, 7)))}, and distances are in "
                + $"{data.Unit}. Check {advice}, or widen the window ({Setting.Radius}, {Setting.MaxGap}, "
                + $"{Setting.MinNeighbours})."
        );
        var remedy = method switch
        {
            Kriging => "A small nugget in the model avoids this.",
            RadialBasis rbf when RadialBasisStep.DependsOnScale(rbf.Kernel, rbf.Degree, rbf.Smoothing) =>
                $"A smaller {Setting.KernelScale}, or {Setting.Smoothing}, avoids this.",
            _ => $"Some samples are nearly at one place: merge them, or use {Setting.Method} rbf with "
                + $"{Setting.Smoothing}.",
        };
        if (this[Outcome.FewerTerms] > 0)
        {
            context.Warn(
                $"At {Text.Count(this[Outcome.FewerTerms], noun)} the drift was constant or collinear within the "
                    + "window, and fewer terms were used."
                    + (
                        method?.Window.MaxNeighbours == Window.All
                            ? ""
                            : $" A larger {Setting.MaxNeighbours} may let it vary."
                    )
            );
        }

        if (this[Outcome.TooUncertain] > 0)
        {
            context.Warn(
                $"At {Text.Count(this[Outcome.TooUncertain], noun)} the variance on the transform's scale is so large "
                    + $"that a mean would say nothing, and none is given. Lower {Setting.Trend}, or keep nearer the "
                    + "samples."
            );
        }

        if (this[Outcome.Regularised] > 0)
        {
            context.Warn(
                $"The system was ill-conditioned at {Text.Count(this[Outcome.Regularised], noun)}, and got at most "
                    + $"1e-6 of its diagonal added. {remedy}"
            );
        }

        if (this[Outcome.Failed] > 0)
        {
            context.Warn($"The solve failed at {Text.Count(this[Outcome.Failed], noun)}, left as nodata. {remedy}");
        }

        var span = data.Max - data.Min;
        if (span > 0 && (Min < data.Min - (span / 2) || Max > data.Max + (span / 2)))
        {
            context.Warn(
                $"Estimates run from {Text.Short(Min)} to {Text.Short(Max)}, far beyond the data's "
                    + $"{Text.Short(data.Min)} to {Text.Short(data.Max)}. Look at the result before you trust it: "
                    + (
                        method is Kriging { Linear.HasDrift: true }
                            ? "a trend or a drift runs away beyond the samples."
                            : "the model may be too smooth."
                    )
            );
        }
    }
}
