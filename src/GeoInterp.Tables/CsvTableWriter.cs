using System.Buffers;
using System.Globalization;
using System.Text;

namespace GeoInterp.Tables;

/// <summary>
/// Writes UTF-8 CSV with decimal points. The file appears, or replaces an old one, only at <see cref="Complete"/>.
/// </summary>
internal sealed class CsvTableWriter : IDisposable
{
    private const int FlushLength = 1 << 15;

    private static readonly SearchValues<char> Delimiters = SearchValues.Create(",;\t\"\r\n");

    private readonly string _path;
    private readonly string _partialPath;
    private readonly int _width;
    private readonly FileStream _file;
    private readonly StringBuilder _pending = new();
    private int _fields;
    private int _rowStart;

    public CsvTableWriter(string path, IReadOnlyList<string> columns)
    {
        _path = path;
        _width = columns.Count;
        _partialPath = Path.Join(Path.GetDirectoryName(path), $".{Path.GetRandomFileName()}.partial");
        try
        {
            _file = new FileStream(_partialPath, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            throw Unwritable(error);
        }

        foreach (string column in columns)
        {
            Write(column);
        }

        _pending.Append('\n');
        _fields = 0;
        _rowStart = _pending.Length;
    }

    /// <summary>Writes the shortest text that reads back as the same number, and nothing for NaN.</summary>
    public void Write(double value)
    {
        StartField();
        if (!double.IsNaN(value))
        {
            _pending.Append(CultureInfo.InvariantCulture, $"{value}");
        }
    }

    public void Write(long value)
    {
        StartField();
        _pending.Append(CultureInfo.InvariantCulture, $"{value}");
    }

    /// <summary>Writes text, with an apostrophe in front if a spreadsheet would run it as a formula.</summary>
    public void Write(string? text)
    {
        StartField();
        if (string.IsNullOrEmpty(text))
        {
            return;
        }

        if (IsFormula(text))
        {
            text = "'" + text;
        }
        // Spreadsheets in some locales split at semicolons, and readers trim blanks and skip comments.
        bool needsQuotes =
            text.AsSpan().ContainsAny(Delimiters)
            || char.IsWhiteSpace(text[0])
            || char.IsWhiteSpace(text[^1])
            || text[0] is '#' or '/';
        _pending.Append(needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text);
    }

    public void EndRow()
    {
        if (_fields != _width)
        {
            throw new InvalidOperationException($"The row has {_fields} fields for {_width} columns.");
        }

        // Readers drop an empty line, which would shift the rows below it.
        _pending.Append(_pending.Length == _rowStart ? "\"\"\n" : "\n");
        if (_pending.Length >= FlushLength)
        {
            Flush();
        }

        _fields = 0;
        _rowStart = _pending.Length;
    }

    public void Complete()
    {
        if (_fields != 0)
        {
            throw new InvalidOperationException("The last row was not ended.");
        }

        Flush();
        try
        {
            _file.Dispose();
            File.Move(_partialPath, _path, overwrite: true);
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            throw Unwritable(error);
        }
    }

    public void Dispose()
    {
        _file.Dispose();
        if (File.Exists(_partialPath))
        {
            File.Delete(_partialPath);
        }
    }

    private static bool IsFormula(string text) =>
        text.AsSpan().Trim() is ['=' or '+' or '-' or '@', _, ..] start
        && !(
            double.TryParse(start, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
        );

    private static bool IsDiskFailure(Exception error) => error is IOException or UnauthorizedAccessException;

    private void StartField()
    {
        if (_fields++ > 0)
        {
            _pending.Append(',');
        }
    }

    private void Flush()
    {
        try
        {
            _file.Write(Encoding.UTF8.GetBytes(_pending.ToString()));
            _pending.Clear();
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            throw Unwritable(error);
        }
    }

    private EnvironmentException Unwritable(Exception error) =>
        new(
            $"Could not write {_path}: {error.Message.Replace(Path.GetFullPath(_partialPath), _path)} "
                + "Check that its folder exists, is writable and has room.",
            error
        );
}
