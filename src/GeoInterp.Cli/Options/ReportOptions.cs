using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;

namespace GeoInterp.Cli;

/// <summary>The page and the single plots that a run is asked to draw.</summary>
internal sealed class ReportOptions
{
    private static readonly OptionSpec Report = new(
        "report",
        "FILE.html",
        "Write one page with the plots, which works offline."
    );
    private static readonly OptionSpec Plots = new("plots", "FOLDER", "Save each plot as an SVG file in this folder.");

    private readonly JobContext _context;
    private readonly string? _page;
    private readonly string? _folder;

    private ReportOptions(GivenOptions given, JobContext context)
    {
        _context = context;
        _folder = given.Text(Plots);
        if (given.Text(Report) is { } path)
        {
            InputException.Unless(
                Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm",
                $"A report is a web page. End '{path}' with .html."
            );
            _page = context.Outputs.Claim(path);
        }

        if (_folder is not null)
        {
            context.Outputs.ClaimFolder(_folder);
        }
    }

    public static OptionGroup Group { get; } = new("Report", Report, Plots);

    public static bool AreGiven(GivenOptions given) => given.Flag(Report) | given.Flag(Plots);

    /// <summary>Claims the outputs before the work starts. Null when none is asked for.</summary>
    public static ReportOptions? Claim(GivenOptions given, JobContext context) =>
        AreGiven(given) ? new(given, context) : null;

    public void Write(ReportContent content, string command) => _context.Stage("report", () =>
        {
            var writer = new ReportWriter(
                content with
                {
                    Command = command,
                    Notes = _context.Notes,
                    Warnings = _context.Warnings,
                },
                _context.Workers
            );
            if (_page is not null)
            {
                File.WriteAllText(_page, writer.Html());
            }

            foreach (var (name, svg) in _folder is null ? [] : writer.Plots())
            {
                File.WriteAllText(_context.Outputs.Claim(Path.Combine(_folder!, name)), svg);
            }

            return writer;
        });
}
