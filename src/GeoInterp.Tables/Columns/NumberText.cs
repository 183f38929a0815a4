namespace GeoInterp.Tables;

/// <summary>Reads numbers that a layer stores as text. The usual spellings of a missing value give NaN.</summary>
internal static class NumberText
{
    /// <summary>Reads one value alone, so 1.234 has decimals and 1,234 fails as ambiguous.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value) =>
        NumberSyntax.Read(text, out value) switch
        {
            NumberForm.Invalid => Placeholders.IsMissing(text),
            NumberForm.CommaOrThousands => false,
            _ => true,
        };

    /// <summary>Reads a whole field by the rules of a table's column, and refuses what a table would.</summary>
    /// <param name="texts">The field's values. Null is missing.</param>
    /// <param name="place">Names the value at an index in a message, as in "wells.shp, field depth, feature 7".</param>
    /// <param name="options">The decimal mark and the rule for values below a detection limit.</param>
    /// <param name="notes">Receives the guesses made.</param>
    public static (double[] Values, int BelowLimitCount) ParseColumn(
        IReadOnlyList<string?> texts,
        Func<int, string> place,
        TableOptions options,
        ICollection<string> notes
    )
    {
        var values = new double[texts.Count];
        var parser = Fill(options.Decimal);
        var none = ProvenMarks.None;
        if (options.Decimal is null && parser.Evidence.FindMark(none, () => none, DecimalMark.Point, notes) is { } mark)
        {
            parser = Fill(mark);
        }

        return (values, parser.BelowLimitCount);

        ColumnParser Fill(DecimalMark? known)
        {
            var column = new ColumnParser(place, known, options);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = column.Parse(texts[i], i);
            }

            return column;
        }
    }
}
