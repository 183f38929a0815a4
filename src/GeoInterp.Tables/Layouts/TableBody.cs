namespace GeoInterp.Tables;

/// <summary>A table's data rows. Every way of reading goes through here, so all of them see the same rows.</summary>
internal sealed class TableBody(IRowSource source, TableLayout layout, ICollection<string> notes)
{
    public IRowSource Source => source;

    public TableLayout Layout => layout;

    public int MostRows { get; } = Math.Max(source.LineCount - layout.FirstLine + 1, 0);

    public Func<int, string> PlaceIn(int column) =>
        line => $"{Place(line)}, column {Wording.Quote(layout.Columns[column])}";

    public Cursor Open() => new(this, source.Open(), notes);

    private string Place(int line) => $"{source.Name}, {source.RowNoun} {line}";

    /// <summary>Skips comments, totals and empty rows. Refuses a row whose fields may have shifted.</summary>
    internal sealed class Cursor(TableBody body, RowReader row, ICollection<string> notes) : IDisposable
    {
        private readonly int _width = body.Layout.Columns.Length;
        private readonly int _firstLine = body.Layout.FirstLine;
        private readonly int _lastLine = body.Source.LineCount;
        private bool _hasNotedMark;
        private bool? _areLabelsData;
        private string? _summary;

        public RowReader? Next()
        {
            while (row.Read())
            {
                if (row.Line < _firstLine || row.IsEmptyFrom(0) || (row.HasCommentMark && IsComment()) || IsSummary())
                {
                    continue;
                }

                if (row.SpansLines && body.Source.Separator is { } separator)
                {
                    RefuseSwallowedRows(separator);
                }

                if (row.Count != _width && !HasHarmlessTail())
                {
                    throw WrongLength();
                }

                return row.Line <= _lastLine
                    ? row
                    : throw new EnvironmentException($"{body.Source.Name} grew while it was read. Run again.");
            }

            return null;
        }

        public void Dispose() => row.Dispose();

        /// <summary>Whether the row is a total. If the first row has such a label too, the labels are data.</summary>
        private bool IsSummary()
        {
            string? label = SummaryRows.LabelOf(row);
            _areLabelsData ??= label is not null;
            if (label is not null && _areLabelsData is false)
            {
                _summary = $"{body.Place(row.Line)}: the row {label}";
                notes.Add($"{_summary} is skipped, because it sums up the rows above.");
                return true;
            }

            return _summary is null
                ? false
                : throw new InputException(
                    $"{_summary} looks like a summary, but data follow it. Delete it, or rename it if it is a site."
                );
        }

        /// <summary>Whether a marked row is a comment, and not data that start with #N/A or a name like #12.</summary>
        private bool IsComment()
        {
            int numbers = 0;
            for (int i = 1; i < row.Count; i++)
            {
                numbers += SampleRow.KindOf(row[i]) is CellKind.Number or CellKind.Point ? 1 : 0;
            }

            bool isFull = row.Count == _width || HasHarmlessTail();
            if (!isFull || numbers == 0 || Placeholders.IsMissing(row[0]))
            {
                return !isFull || !Placeholders.IsMissing(row[0]);
            }

            bool isComment = body.Layout.StartsWithNumbers || row[0] is ['/', ..] or ['#'] or ['#', ' ', ..];
            if (!_hasNotedMark)
            {
                _hasNotedMark = true;
                notes.Add(
                    $"{body.Place(row.Line)}: rows that start like {Wording.Quote(row[0])} are "
                        + (isComment ? "skipped as comments." : "read as data. Delete them if they are comments.")
                );
            }

            return isComment;
        }

        /// <summary>
        /// Whether the extra fields are only trailing separators. Among commas they must be as on the other rows,
        /// because a decimal comma may have pushed an empty last field out.
        /// </summary>
        private bool HasHarmlessTail() =>
            row.Count > _width
            && body.Source.Separator switch
            {
                null => true,
                DelimitedText.Blanks => row[_width] is ['#', ..],
                ',' => row.IsEmptyFrom(_width)
                    && (row.Count == body.Layout.UsualFieldCount || SampleRow.KindOf(row[_width - 1]) == CellKind.Word),
                _ => row.IsEmptyFrom(_width),
            };

        /// <summary>Throws if two stray quotes, such as ditto marks, hide the rows between them.</summary>
        private void RefuseSwallowedRows(char separator)
        {
            var splitting = separator == DelimitedText.Blanks ? StringSplitOptions.RemoveEmptyEntries : default;
            for (int i = 0; i < row.Count; i++)
            {
                string[] lines = row[i].ToString().Split('\n', '\r');
                for (int line = 0; line < lines.Length; line++)
                {
                    var inside = new SampleRow(0, lines[line].Split(separator, splitting), hasCommentMark: false);
                    // The first line continues from this field, and the last leads up to it.
                    int first = line == 0 ? i : 0;
                    int end = line == lines.Length - 1 ? i + 1 : _width;
                    if (lines.Length > 1 && inside.IsNumeric && inside.Cells.Length == end - first)
                    {
                        throw new InputException(
                            $"{body.Place(row.Line)}: the quote (\") that opens field {i + 1} is "
                                + "not closed on this line, and takes in rows of data. Close it or remove it."
                        );
                    }
                }
            }
        }

        private InputException WrongLength()
        {
            string fix = (row.Count < _width, body.Source.Separator) switch
            {
                (true, DelimitedText.Blanks) => "Write NA for a missing value, or start a remark with #.",
                (true, _) => "Give it a separator for each empty field, or start a remark with #.",
                (false, ',') => "Put quotes around text and numbers that hold a comma.",
                _ =>
                    $"Put quotes around text that holds the separator, or name the right one with {Setting.Separator}.",
            };
            return new InputException(
                $"{body.Place(row.Line)}: the row has {Text.Count(row.Count, "field")}, "
                    + $"but the table has {Text.Count(_width, "column")}. {fix}"
            );
        }
    }
}
