using System.Globalization;
using GeoInterp.Tables;

namespace GeoInterp.Jobs;

/// <summary>
/// The heights or times to estimate at, as they were typed: only the samples can tell what they mean.
/// </summary>
internal sealed record LevelRequest
{
    public IReadOnlyList<string> Singles { get; init; } = [];

    /// <summary>The first, the last and the step, or nothing.</summary>
    public IReadOnlyList<string> Run { get; init; } = [];

    /// <summary>The height of a block. By default it is the step.</summary>
    public double? Thickness { get; init; }

    public DateOrder? DateOrder { get; init; }

    public bool IsGiven => Singles.Count + Run.Count > 0;
}

/// <summary>The heights or times of a grid's bands. <paramref name="Step"/> is null unless they are a run.</summary>
internal sealed record GridLevels(ThirdField Field, double[] Values, double? Step)
{
    public const int MostBands = ushort.MaxValue;

    private const string Latest = "latest";
    private const int UsualCount = 10;

    public int Count => Values.Length;

    public string Options =>
        OptionText.Spell(
            Step is { } step && Count > 1
                ? $"{RunOption(Field)} {Field.Format(Values[0])} {Field.Format(Values[^1])} {Text.Exact(step)}"
                : string.Join(' ', Values.Select(value => $"{SingleOption(Field)} {Field.Format(value)}"))
        );

    /// <summary>
    /// The levels that were asked for: by default round ones through the samples, or their latest time. Null in two
    /// dimensions.
    /// </summary>
    public static GridLevels? Of(LevelRequest request, LoadedSamples input, JobContext context)
    {
        if (input.Third is not { } field)
        {
            return null;
        }

        InputException.Unless(
            request.Singles.Count == 0 || request.Run.Count == 0,
            $"Give {SingleOption(field)} or {RunOption(field)}, not both."
        );
        var (low, high) = BoundingBox.Range(input.Samples.Z);
        var levels =
            request.Run is [var first, var last, var step]
                ? RunOf(field, Read(first), Read(last), ReadStep(step, field))
            : request.Singles.Count > 0 ? new(field, [.. request.Singles.Select(Read).Distinct().Order()], null)
            : field.IsTime || low == high ? new(field, [high], null)
            : Through(field, low, high);
        if (!input.IsNone)
        {
            context.Warn(Warnings(levels.Values, input));
        }

        return levels;

        double Read(string text)
        {
            if (field.IsTime && text.StartsWith(Latest, StringComparison.OrdinalIgnoreCase))
            {
                var rest = text[Latest.Length..];
                return rest is ['+' or '-', ..] ? high + ((rest[0] == '-' ? -1 : 1) * ReadStep(rest[1..], field))
                    : rest == "" ? high
                    : throw new InputException($"'{text}' is no time. Write latest, or as in latest-7.");
            }

            var time = field.HasDates
                ? Dates.Parse([text], request.DateOrder, _ => "the options", field.Name)[0]
                : Number(text);
            return double.IsFinite(time)
                ? time
                : throw new InputException(
                    $"'{field.Name}' holds {(field.HasDates ? "dates" : "plain numbers")}, and '{text}' is none."
                );
        }
    }

    /// <summary>
    /// Warns of a level far from the samples. A depth given as a height, or a wrong year, makes a flat map.
    /// </summary>
    public static IEnumerable<string> Warnings(double[] values, LoadedSamples input)
    {
        var (low, high) = BoundingBox.Range(input.Samples.Z);
        var far = Array.FindAll(values, value => Math.Max(low - value, value - high) > (high - low) / 4);
        if (far.Length > 0 && input.Third is { } field)
        {
            yield return $"The samples' '{field.Name}' runs from {field.Format(low)} to {field.Format(high)}, and "
                + $"{field.Format(far[0])} lies far outside, so estimates there are extrapolated. "
                + (field.IsTime ? "Check it." : "Check its sign and its unit.");
        }
    }

    /// <summary>Each band at each level in turn.</summary>
    public Band[] Spread(IReadOnlyList<Band> bands)
    {
        InputException.Unless(
            (long)bands.CountBy(band => band.Product).Max(pair => pair.Value) * Count <= MostBands,
            $"A raster holds at most {Text.Count(MostBands)} bands. Give fewer {(Field.IsTime ? "times" : "levels")}."
        );
        return
        [
            .. from band in bands
            from value in Values
            select band with
            {
                Description = $"{band.Description}, {Field.Label(value)}",
            },
        ];
    }

    /// <summary>The indexes of a few levels that are spread over them all.</summary>
    public int[] Some(int most)
    {
        var taken = Math.Min(most, Count);
        return [.. Enumerable.Range(0, taken).Select(i => ((2 * i) + 1) * Count / (2 * taken))];
    }

    private static Setting SingleOption(ThirdField field) => field.IsTime ? Setting.When : Setting.Level;

    private static Setting RunOption(ThirdField field) => field.IsTime ? Setting.Period : Setting.Levels;

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;

    private static double ReadStep(string text, ThirdField field)
    {
        var step = field.HasDates && text.EndsWith('h') ? Number(text[..^1]) / 24 : Number(text);
        return step is > 0 and < 1e100
            ? step
            : throw new InputException(
                $"'{text}' is no step. Give a number above 0{(field.HasDates ? " of days, or hours as in 6h" : "")}."
            );
    }

    private static GridLevels Through(ThirdField field, double low, double high)
    {
        var step = RoundNumbers.AtLeast((high - low) / UsualCount);
        var first = Math.Ceiling(low / step);
        var last = Math.Floor(high / step);
        return RunOf(field, RoundNumbers.Multiple(first, step), RoundNumbers.Multiple(last, step), step);
    }

    private static GridLevels RunOf(ThirdField field, double first, double last, double step)
    {
        var count = Math.Floor((Math.Abs(last - first) / step) + 1e-6) + 1;
        InputException.Unless(
            count <= MostBands,
            $"{RunOption(field)} makes {Text.Short(count)} bands, and a raster holds {Text.Count(MostBands)}. Give a "
                + "longer step."
        );
        return new(field, [.. Enumerable.Range(0, (int)count).Select(At)], step);

        // Rounded as a typed one would be, so that a level on a sample is exactly on it.
        double At(int level)
        {
            var value = first + (Math.Sign(last - first) * level * step);
            return field.HasDates ? Dates.Parse([Dates.Format(value)], null, _ => "", "")[0]
                : Math.Abs(value) < 1e-9 * step ? 0
                : Text.Round(value, 14);
        }
    }
}
