using System.Runtime.CompilerServices;

namespace GeoInterp.Tables;

/// <summary>The decimal marks that some numbers prove.</summary>
[Flags]
internal enum ProvenMarks
{
    None = 0,
    Point = 1,
    Comma = 2,
    Both = Point | Comma,
}

/// <summary>The first example of each form of number in a column, and what follows for 1.234 and 1,234.</summary>
internal sealed class DecimalEvidence(Func<int, string> place)
{
    private readonly Example?[] _examples = new Example?[(int)NumberForm.CommaOrThousands + 1];
    private bool _hasUngroupedThousands;

    public ProvenMarks Proven =>
        (Has(NumberForm.Point) ? ProvenMarks.Point : 0) | (Has(NumberForm.Comma) ? ProvenMarks.Comma : 0);

    public bool IsWhole => Proven == ProvenMarks.None && Doubtful is null;

    private Example? Doubtful => First(NumberForm.CommaOrThousands) ?? First(NumberForm.PointOrThousands);

    public static string NameOf(DecimalMark mark) => mark == DecimalMark.Point ? "point" : "comma";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(NumberForm form, ReadOnlySpan<char> text, int row)
    {
        if (_examples[(int)form] is null)
        {
            _examples[(int)form] = new Example(Wording.Quote(text), row);
        }

        _hasUngroupedThousands |=
            form == NumberForm.Whole
            && text is [>= '1' and <= '9', >= '0' and <= '9', >= '0' and <= '9', >= '0' and <= '9', ..];
    }

    /// <summary>
    /// Finds the mark under which the column must be read again because it separates thousands, or null if every
    /// mark is a decimal one. The column's own numbers decide first, then the other columns', then the format's custom.
    /// </summary>
    /// <param name="readTogether">What the columns read with this one prove.</param>
    /// <param name="wholeFile">What every numeric column proves. It costs a pass, so it is the last resort.</param>
    /// <param name="custom">The mark that the format nearly always has.</param>
    /// <param name="notes">Receives what the user should know.</param>
    /// <param name="mark">The mark to read the column again with.</param>
    /// <returns>False if the column is ambiguous.</returns>
    public bool TryFindMark(
        ProvenMarks readTogether,
        Func<ProvenMarks> wholeFile,
        DecimalMark? custom,
        ICollection<string> notes,
        out DecimalMark? mark
    )
    {
        mark = null;
        if (Doubtful is null)
        {
            if (First(NumberForm.Point) is { } point && First(NumberForm.Comma) is { } comma)
            {
                notes.Add(
                    $"{place(comma.Row)}: the column mixes decimal commas, as in {comma.Text}, with decimal "
                        + $"points, as in {point.Text}. Each is read as written."
                );
            }

            return true;
        }

        var proven = Proven == ProvenMarks.None ? FromOtherColumns(readTogether, wholeFile, custom) : Proven;
        if (proven is ProvenMarks.None or ProvenMarks.Both)
        {
            return false;
        }

        if (Thousands(proven) is { } example)
        {
            mark = proven == ProvenMarks.Point ? DecimalMark.Point : DecimalMark.Comma;
            notes.Add(
                $"{place(example.Row)}: {example.Text} is read as thousands, because other numbers have a "
                    + $"decimal {NameOf(mark.Value)}."
            );
        }

        return true;
    }

    /// <summary>As <see cref="TryFindMark"/>, but refuses an ambiguous column.</summary>
    public DecimalMark? FindMark(
        ProvenMarks readTogether,
        Func<ProvenMarks> wholeFile,
        DecimalMark? custom,
        ICollection<string> notes
    ) =>
        TryFindMark(readTogether, wholeFile, custom, notes, out var mark) || Doubtful is not { } example
            ? mark
            : throw new InputException(
                $"{place(example.Row)}: {example.Text} may have decimals or thousands, and the other numbers do not "
                    + $"settle which. Name the decimal mark with {Setting.Decimal} point|comma."
            );

    private ProvenMarks FromOtherColumns(ProvenMarks readTogether, Func<ProvenMarks> wholeFile, DecimalMark? custom)
    {
        // A decimal comma is never assumed: files with semicolons and points are common too.
        var likely = readTogether == ProvenMarks.None && custom == DecimalMark.Point ? ProvenMarks.Point : readTogether;
        if (likely is ProvenMarks.Point or ProvenMarks.Comma && Thousands(likely) is null)
        {
            return likely;
        }

        var proven = wholeFile() | readTogether;
        if (proven == ProvenMarks.None && _hasUngroupedThousands)
        {
            // A column that writes 2000 would not write 4125 as 4.125.
            return (Has(NumberForm.PointOrThousands) ? ProvenMarks.Point : 0)
                | (Has(NumberForm.CommaOrThousands) ? ProvenMarks.Comma : 0);
        }

        // Points in other columns are too weak to turn the customary decimal comma into a thousands separator.
        return custom == DecimalMark.Comma && proven == ProvenMarks.Point && Thousands(proven) is not null
            ? ProvenMarks.None
            : proven;
    }

    private Example? Thousands(ProvenMarks mark) =>
        First(mark == ProvenMarks.Point ? NumberForm.CommaOrThousands : NumberForm.PointOrThousands);

    private Example? First(NumberForm form) => _examples[(int)form];

    private bool Has(NumberForm form) => First(form) is not null;

    private sealed record Example(string Text, int Row);
}
