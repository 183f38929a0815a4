namespace GeoInterp.Tables;

/// <summary>Finds the separator and layout under which a text file reads best as a table.</summary>
internal static class SeparatorSearch
{
    /// <summary>The separators to try. Those least likely to occur inside a field come first.</summary>
    private const string Candidates = "\t;|, ";

    public static (IRowSource Source, TableLayout Layout) Find(TextFile file, string? separatorName)
    {
        char? given = separatorName is null ? null : Named(separatorName);
        var lines = SampleRow.Take(new DelimitedText(file, DelimitedText.None));
        char? declared = lines.Count > 0 ? Declared(lines[0].Cells[0].Trim('"')) : null;
        int declarationLine = declared is null ? 0 : lines[0].Line;
        if (!lines.Exists(line => line.Line > declarationLine))
        {
            throw Empty(file.Path);
        }

        if (GeoEas.Recognise(file, lines) is { } geoEas && (given is null || given == geoEas.Source.Separator))
        {
            return geoEas;
        }

        var best = Best(file, (given ?? declared)?.ToString() ?? Present(lines), declarationLine);
        return (best.Source, best.ToLayout());
    }

    public static InputException Empty(string source) =>
        new($"{source} is empty. Check that the right file was saved in full.");

    private static HeaderSearch Best(TextFile file, string separators, int declarationLine)
    {
        HeaderSearch? best = null;
        InputException? failure = null;
        for (int i = 0; i < separators.Length && best?.Fit != LayoutFit.HeaderAndNumbers; i++)
        {
            var source = new DelimitedText(file, separators[i]);
            HeaderSearch search;
            try
            {
                var sample = SampleRow.Take(source, declarationLine);
                search = sample.Count > 0 ? new HeaderSearch(source, sample) : throw Empty(file.Path);
            }
            catch (InputException error)
            {
                // Quotes that are sound under the right separator can look unclosed under another.
                failure ??= error;
                continue;
            }

            if (best is not null && search.IsAsLikelyAs(best))
            {
                throw new InputException(
                    $"{file.Path} reads as a table whether commas or spaces separate its fields. "
                        + $"Say which with {Setting.Separator} comma|space."
                );
            }

            if (best is null || search.IsBetterThan(best))
            {
                best = search;
            }
        }

        bool isSound = failure is null || best?.Fit > LayoutFit.Columns;
        return best is not null && isSound ? best : throw failure ?? Empty(file.Path);
    }

    /// <summary>The candidates that occur. The comma always does, to serve a file with one column.</summary>
    private static string Present(List<SampleRow> lines)
    {
        string present = "";
        foreach (char separator in Candidates)
        {
            char other = separator == DelimitedText.Blanks ? '\t' : separator;
            if (separator == ',' || lines.Exists(line => line.Cells[0].AsSpan().ContainsAny(separator, other)))
            {
                present += separator;
            }
        }

        return present;
    }

    /// <summary>The separator in Excel's first line, such as sep=;. A tab there has been trimmed away.</summary>
    private static char? Declared(string line)
    {
        if (!line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        char separator = line.Length == 4 ? '\t' : line[4];
        return CanSeparate(separator) ? separator : null;
    }

    private static char Named(string name) =>
        name.ToLowerInvariant() switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "pipe" => '|',
            "space" or "whitespace" => DelimitedText.Blanks,
            [var character] when CanSeparate(character) => character,
            _ => throw new InputException(
                $"{Setting.Separator} {Wording.Quote(name)} cannot separate fields. "
                    + "Give comma, semicolon, tab, pipe, space or one punctuation mark."
            ),
        };

    private static bool CanSeparate(char character) =>
        character is '\t' or ' '
        || ((char.IsPunctuation(character) || char.IsSymbol(character)) && character is not ('"' or '.' or '-' or '+'));
}
