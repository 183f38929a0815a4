using System.Globalization;

namespace GeoInterp.Reports;

/// <summary>The multiples of a round step within a range, all written in one notation.</summary>
internal sealed record Ticks(Interval Range, double Step)
{
    private const string Plain = "0.###############";
    private const string Scientific = "0.##############e0";

    public double[] Values
    {
        get
        {
            var first = Math.Ceiling((Range.Min / Step) - 1e-9);
            var last = Math.Floor((Range.Max / Step) + 1e-9);
            var count = (int)(last - first) + 1;
            return [.. Enumerable.Range(0, count).Select(i => RoundNumbers.Multiple(first + i, Step))];
        }
    }

    public double LabelWidth => Values.Select(value => Lettering.Width(Label(value))).DefaultIfEmpty().Max();

    /// <summary>Ticks with at most so many steps, or more if fewer than two ticks would fall in the range.</summary>
    public static Ticks Within(Interval range, double steps)
    {
        var ticks = new Ticks(range, RoundNumbers.AtLeast(range.Length / steps));
        return ticks.Values.Length >= 2 ? ticks : Within(range, steps * 1.5);
    }

    /// <summary>As many ticks as can be labelled side by side along a length in pixels.</summary>
    public static Ticks Along(Interval range, double length) =>
        Within(range, Math.Min(8, length / (Within(range, 8).LabelWidth + 10)));

    public string Label(double value)
    {
        var round = RoundNumbers.Multiple(Math.Round(value / Step), Step);
        var isLong = Range.Magnitude < 1e-3 || (Range.Magnitude >= 1e8 && Step >= 1e4);
        return round == 0 ? "0" : round.ToString(isLong ? Scientific : Plain, CultureInfo.InvariantCulture);
    }
}
