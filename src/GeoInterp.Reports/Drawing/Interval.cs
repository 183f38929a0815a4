namespace GeoInterp.Reports;

/// <summary>The values that an axis or a colour scale spans.</summary>
internal readonly record struct Interval(double Min, double Max)
{
    public double Length => Max - Min;

    public double Middle => Min + (Length / 2);

    public double Magnitude => Math.Max(Math.Abs(Min), Math.Abs(Max));

    /// <summary>True when the ends differ by rounding at most.</summary>
    public bool IsPoint => Length <= 1e-12 * Magnitude;

    /// <summary>The interval from the least to the greatest value. NaN is ignored.</summary>
    public static Interval Of(IEnumerable<double> values)
    {
        var (min, max) = BoundingBox.Range(values as double[] ?? [.. values]);
        return new(min, max);
    }

    public static Interval Around(double middle, double length) => new(middle - (length / 2), middle + (length / 2));

    public bool Contains(double value) => value >= Min && value <= Max;

    public Interval Including(double value) => new(Math.Min(Min, value), Math.Max(Max, value));

    /// <summary>Gives a single value some room, so that it can be drawn.</summary>
    public Interval Opened()
    {
        if (!IsPoint)
        {
            return this;
        }

        return Magnitude == 0 ? new(0, 1) : Around(Middle, Magnitude / 5);
    }

    public Interval Padded(double share = 0.05) => Around(Opened().Middle, Opened().Length * (1 + (2 * share)));

    /// <summary>The interval widened to hold zero, and padded at each end that is not zero.</summary>
    public Interval FromZero()
    {
        var whole = Including(0).Opened();
        return new(whole.Min < 0 ? whole.Padded().Min : 0, whole.Max > 0 ? whole.Padded().Max : 0);
    }

    /// <summary>The edges of so many equal parts, from the least to the greatest.</summary>
    public double[] Divide(int parts)
    {
        var (min, max) = this;
        return [.. Enumerable.Range(0, parts + 1).Select(part => double.Lerp(min, max, (double)part / parts))];
    }
}
