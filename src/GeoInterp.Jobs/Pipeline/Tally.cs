namespace GeoInterp.Jobs;

/// <summary>What estimates are held against: the range of the values, and the box around the samples.</summary>
internal sealed record DataSpan(double Min, double Max, double[] Box, string Unit)
{
    public static DataSpan Of(LoadedSamples input, Interpolator? method) => Of(input.Samples, input.Unit, method);

    public static DataSpan Of(Samples samples, string unit, Interpolator? method)
    {
        var (least, most) = method is Kriging { Indicators: not null } ? (0, 1) : BoundingBox.Range(samples.Values);
        var box = BoundingBox.Of(samples.X, samples.Y);

        // A part without the mean is a departure from it, to either side.
        var isDeparture = method is Kriging { Components.HasMean: false };
        var (min, max) = isDeparture ? (least - most, most - least) : (least, most);
        return new(min, max, [box.MinX, box.MinY, box.MaxX, box.MaxY], unit);
    }
}

/// <summary>
/// Some estimates: how many had each outcome, and how many lie beyond the data's range as it then was.
/// </summary>
internal sealed record Tally(
    int[] Outcomes,
    double Min,
    double Max,
    int Below,
    int Above,
    double DataMin,
    double DataMax
)
{
    public Tally Plus(Tally? other) =>
        other is null
            ? this
            : this with
            {
                Outcomes = [.. Outcomes.Zip(other.Outcomes, (first, second) => checked(first + second))],
                Min = Math.Min(Min, other.Min),
                Max = Math.Max(Max, other.Max),
                Below = Below + other.Below,
                Above = Above + other.Above,
            };

    /// <summary>Whether the counts hold for a range that has since moved.</summary>
    public bool HoldsFor(DataSpan data) =>
        (DataMin == data.Min || Min >= Math.Max(DataMin, data.Min))
        && (DataMax == data.Max || Max <= Math.Min(DataMax, data.Max));
}
