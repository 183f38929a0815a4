using System.Diagnostics;
using GeoInterp.Jobs;

namespace GeoInterp.Cli;

/// <summary>Notes, warnings, errors and, on a terminal, a progress bar, all on standard error.</summary>
internal sealed class Messages(TextWriter error, bool isTerminal) : IListener
{
    private const int BarWidth = 30;
    private const string ClearLine = "\r\e[K";
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    private readonly bool _hasColour =
        isTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
    private readonly Lock _writing = new();
    private long _stageStart;
    private long _lastDrawn;
    private bool _isBarShown;

    public bool IsQuiet { get; set; }

    /// <summary>Says which map of a job the messages are about.</summary>
    public string Prefix { get; set; } = "";

    public void Note(string message)
    {
        if (!IsQuiet)
        {
            Write("note", 36, message);
        }
    }

    public void Warn(string message) => Write("warning", 33, message);

    public void Fail(string message) => Write("error", 31, message);

    public void Progress(string stage, double share)
    {
        if (!isTerminal || IsQuiet)
        {
            return;
        }

        using var scope = _writing.EnterScope();
        if (double.IsNaN(share))
        {
            _stageStart = Stopwatch.GetTimestamp();
            Draw($"{stage}...");
        }
        else if (share > 0 && Stopwatch.GetElapsedTime(_lastDrawn) > Pause)
        {
            var left = Stopwatch.GetElapsedTime(_stageStart) * ((1 - share) / share);
            var bar = new string('#', (int)(share * BarWidth)).PadRight(BarWidth, '-');
            var time = $"{(int)left.TotalHours}:{left.Minutes:00}:{left.Seconds:00}";
            Draw($"{stage} [{bar}] {(int)(100 * share), 3}%  {time} left");
        }
    }

    public void ClearProgress()
    {
        using var scope = _writing.EnterScope();
        if (_isBarShown)
        {
            error.Write(ClearLine);
            _isBarShown = false;
        }
    }

    private void Draw(string text)
    {
        error.Write(ClearLine + text);
        _isBarShown = true;
        _lastDrawn = Stopwatch.GetTimestamp();
    }

    private void Write(string kind, int colour, string message)
    {
        using var scope = _writing.EnterScope();
        ClearProgress();
        error.WriteLine(
            (_hasColour ? $"\e[{colour}m{kind}:\e[0m " : $"{kind}: ")
                + SummaryText.Harmless(Prefix + OptionText.Spell(message))
        );
    }
}
