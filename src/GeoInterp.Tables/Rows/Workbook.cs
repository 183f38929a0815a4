using System.Globalization;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace GeoInterp.Tables;

/// <summary>Picks and loads a sheet of an Excel workbook.</summary>
internal static class Workbook
{
    /// <summary>Tells a workbook by its content, because exports named .xls are often text, and the reverse.</summary>
    public static bool Recognises(Stream stream)
    {
        Span<byte> start = stackalloc byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start is [(byte)'P', (byte)'K', 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    public static Worksheet Load(
        string path,
        Stream stream,
        string? wanted,
        List<string> names,
        ICollection<string> notes
    )
    {
        var sheets = ReadSheets(path, stream, wanted, names);
        string all = string.Join(", ", names.Select(name => Wording.Quote(name)));
        if (wanted is not null)
        {
            return sheets.FirstOrDefault()?.Cells
                ?? throw new InputException(
                    $"{path} has no sheet {Wording.Quote(wanted)}. Give {Setting.Layer} one of {all}."
                );
        }

        var candidates = Prefer(Prefer(sheets, sheet => sheet.IsVisible), sheet => HoldsPoints(sheet.Cells));
        if (candidates.Count != 1)
        {
            throw new InputException(
                candidates.Count == 0
                    ? $"{path} has only empty sheets. Check that the right file was saved."
                    : $"{path} has several sheets with data. Give {Setting.Layer} one of {all}."
            );
        }

        if (sheets.Count > 1)
        {
            notes.Add($"{candidates[0].Cells.Name} is read. For another of {all}, give {Setting.Layer}.");
        }

        return candidates[0].Cells;
    }

    private static List<Sheet> Prefer(List<Sheet> sheets, Predicate<Sheet> test) =>
        sheets.FindAll(test) is { Count: > 0 } preferred ? preferred : sheets;

    /// <summary>Tells a table of numbers from a sheet of remarks.</summary>
    private static bool HoldsPoints(Worksheet sheet) => SampleRow.Take(sheet).Exists(row => row.IsNumeric);

    /// <summary>The wanted sheet, or else all that are not empty.</summary>
    private static List<Sheet> ReadSheets(string path, Stream stream, string? wanted, List<string> names)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        List<Sheet> sheets = [];
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
            for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
            {
                names.Add(reader.Name);
                if (wanted is null || wanted.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
                {
                    var rows = ReadRows(reader);
                    if (wanted is not null || rows.Exists(cells => cells.Length > 0))
                    {
                        var cells = new Worksheet($"{path}, sheet {Wording.Quote(reader.Name)}", rows);
                        sheets.Add(new Sheet(cells, reader.VisibleState == "visible"));
                    }
                }
            }
        }
        catch (InvalidPasswordException error)
        {
            throw new InputException($"{path} is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
        {
            // The library reports a damaged file through many kinds of exception.
            throw Damaged(path, error);
        }

        return names.Count > 0 ? sheets : throw Damaged(path, null);
    }

    private static InputException Damaged(string path, Exception? error) =>
        new($"{path} is damaged, cut off or not an Excel workbook. Save it again as .xlsx or CSV.", error);

    private static List<object?[]> ReadRows(IExcelDataReader reader)
    {
        List<object?[]> rows = [];
        while (reader.Read())
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.GetValue(width - 1) is null)
            {
                width--;
            }

            var cells = new object?[width];
            for (int i = 0; i < width; i++)
            {
                cells[i] = Simplify(reader.GetValue(i));
            }

            rows.Add(cells);
        }

        return rows;
    }

    /// <summary>Makes a cell a double or text. A date is text, so that it is never read as 45,000.</summary>
    private static object? Simplify(object? cell) =>
        cell switch
        {
            double number => double.IsFinite(number) ? cell : null,
            null or string => cell,
            int number => (double)number,
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime time => time.ToString(
                time == time.Date ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFF",
                CultureInfo.InvariantCulture
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
        };

    private sealed record Sheet(Worksheet Cells, bool IsVisible);
}
