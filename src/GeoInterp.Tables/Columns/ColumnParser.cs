namespace GeoInterp.Tables;

/// <summary>Reads one column's numbers, and gathers what they say about its decimal mark.</summary>
/// <param name="place">Names a row of this column in a message.</param>
/// <param name="mark">The decimal mark, once it is known. Until then 1.234 and 1,234 are both a little over 1.</param>
/// <param name="options">The rules for values that are not numbers.</param>
internal sealed class ColumnParser(Func<int, string> place, DecimalMark? mark, TableOptions options)
{
    public DecimalEvidence Evidence { get; } = new(place);

    public int BelowLimitCount { get; private set; }

    public double Parse(ReadOnlySpan<char> text, int row)
    {
        var form = NumberSyntax.Read(text, out double value);
        if (form == NumberForm.Invalid)
        {
            return ParsePlaceholder(text, row);
        }

        Evidence.Add(form, text, row);
        return (mark, form) switch
        {
            (DecimalMark.Point, NumberForm.CommaOrThousands) or (DecimalMark.Comma, NumberForm.PointOrThousands) =>
                Math.Round(value * 1000),
            (DecimalMark.Point, NumberForm.Comma) or (DecimalMark.Comma, NumberForm.Point) => throw Refusal(
                text,
                row,
                $"is not a number with a decimal {DecimalEvidence.NameOf(mark.Value)}. "
                    + $"Correct it, or change {Setting.Decimal}."
            ),
            _ => value,
        };
    }

    private double ParsePlaceholder(ReadOnlySpan<char> text, int row)
    {
        if (
            Placeholders.IsMissing(text)
            || options.MissingWords.Contains(text.Trim().ToString(), StringComparer.OrdinalIgnoreCase)
        )
        {
            return double.NaN;
        }

        if (!Placeholders.IsBelowLimit(text, out var limitText))
        {
            throw Refusal(
                text,
                row,
                $"is not a number. Correct it, or give it to {Setting.Missing} if it means no value."
            );
        }

        if (options.BelowLimit is not { } rule)
        {
            throw Refusal(
                text,
                row,
                $"is below a detection limit. Say what such values become with {Setting.BelowLimit} "
                    + "skip|zero|half|limit."
            );
        }

        BelowLimitCount++;
        return rule switch
        {
            BelowLimit.Skip => double.NaN,
            BelowLimit.Zero => 0,
            _ when limitText.IsEmpty => throw Refusal(
                text,
                row,
                $"does not give its detection limit. Write the limit, as in <0.5, or use {Setting.BelowLimit} skip or "
                    + "zero."
            ),
            BelowLimit.Half => Parse(limitText, row) / 2,
            _ => Parse(limitText, row),
        };
    }

    private InputException Refusal(ReadOnlySpan<char> text, int row, string problem) =>
        new($"{place(row)}: {Wording.Quote(text)} {problem}");
}
