namespace GeoInterp.Tables;

/// <summary>Rows that can be read from the start any number of times.</summary>
internal interface IRowSource
{
    /// <summary>The file, and the sheet of a workbook, for messages.</summary>
    string Name { get; }

    /// <summary>What an editor calls a row's number: line or row.</summary>
    string RowNoun { get; }

    int LineCount { get; }

    /// <summary>The character between fields; null for a workbook, whose cells need none.</summary>
    char? Separator { get; }

    /// <summary>The decimal mark that this format nearly always has.</summary>
    DecimalMark? CustomaryMark { get; }

    RowReader Open();
}
