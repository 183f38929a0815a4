namespace GeoInterp.Tables;

/// <summary>What the user says about how to read a table. Whatever is not given is detected.</summary>
internal sealed record TableOptions
{
    public static TableOptions Default { get; } = new();

    /// <summary>The name of the sheet to read from a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding's name, such as windows-1250, or its code page. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>The separator: a character, or comma, semicolon, tab, pipe or space (any run of blanks).</summary>
    public string? Separator { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Words that mean no value, besides the usual ones.</summary>
    public IReadOnlyList<string> MissingWords { get; init; } = [];

    /// <summary>What a value such as &lt;0.5 becomes. Without a rule it is refused.</summary>
    public BelowLimit? BelowLimit { get; init; }
}

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum BelowLimit
{
    Skip,
    Zero,
    Half,
    Limit,
}
