namespace GeoInterp.Tables;

/// <summary>What a pass over a whole column shows about its type.</summary>
internal sealed class ColumnSurvey(Func<int, string> place)
{
    private const double LargestExactIdentifier = 1e15;

    private bool _hasNumbers;
    private bool _hasWords;
    private bool _hasCodes;
    private bool _hasFractions;

    public DecimalEvidence Evidence { get; } = new(place);

    /// <summary>Whether the column can become numbers and lose nothing.</summary>
    public bool IsNumeric => _hasNumbers && !_hasWords && !_hasCodes;

    public bool IsWhole => Evidence.IsWhole && !_hasFractions;

    public static ColumnSurvey[] Of(TableBody body)
    {
        ColumnSurvey[] surveys = [.. body.Layout.Columns.Select((_, i) => new ColumnSurvey(body.PlaceIn(i)))];

        using var rows = body.Open();
        while (rows.Next() is { } row)
        {
            for (int i = 0; i < surveys.Length; i++)
            {
                surveys[i].Add(row[i], row.StoredNumber(i), row.Line);
            }
        }

        return surveys;
    }

    /// <summary>The marks that the numeric columns prove: 1.2 among names or section numbers proves nothing.</summary>
    public static ProvenMarks ProvenBy(ColumnSurvey[] surveys)
    {
        var proven = ProvenMarks.None;
        foreach (var survey in surveys)
        {
            proven |= survey.IsNumeric ? survey.Evidence.Proven : ProvenMarks.None;
        }

        return proven;
    }

    private void Add(ReadOnlySpan<char> text, double? stored, int line)
    {
        if (stored is { } number)
        {
            _hasNumbers = true;
            _hasFractions |= !double.IsInteger(number) || !IsExact(number);
            return;
        }

        var form = NumberSyntax.Read(text, out double value);
        if (form == NumberForm.Invalid)
        {
            _hasWords = _hasWords || !Placeholders.IsMissing(text);
            return;
        }

        _hasNumbers = true;
        _hasCodes |= IsCode(text.Trim(), form, value);
        _hasFractions |= form == NumberForm.Whole && !(double.IsInteger(value) && IsExact(value));
        Evidence.Add(form, text, line);
    }

    /// <summary>Whether a name only looks like a number, as 007, +4512345678, 12E3 and very long integers do.</summary>
    private static bool IsCode(ReadOnlySpan<char> text, NumberForm form, double value) =>
        text is ['0', >= '0' and <= '9', ..]
        || double.IsNaN(value)
        || (
            form == NumberForm.Whole
            && !text[1..].ContainsAny('+', '-')
            && (text[0] == '+' || text.ContainsAny('e', 'E') || !IsExact(value))
        );

    private static bool IsExact(double value) => Math.Abs(value) < LargestExactIdentifier;
}
