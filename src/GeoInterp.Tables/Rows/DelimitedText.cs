namespace GeoInterp.Tables;

/// <summary>A text file split at one separator.</summary>
internal sealed class DelimitedText(TextFile file, char separator) : IRowSource
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    /// <summary>The separator that makes each line one field.</summary>
    public const char None = '\0';

    public string Name => file.Path;

    public string RowNoun => "line";

    public int LineCount => file.LineCount;

    public char? Separator => separator;

    public DecimalMark? CustomaryMark =>
        separator switch
        {
            ',' or Blanks => DecimalMark.Point,
            ';' => DecimalMark.Comma,
            _ => null,
        };

    public RowReader Open() => new DelimitedReader(file.Path, file.OpenText(), separator);
}
