using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Cli.OptionTable;

namespace GeoInterp.Cli;

/// <summary>The page and the single plots that a run is asked to draw.</summary>
internal sealed class ReportOptions(JobContext context, string? page, string? folder)
{
    public static bool AreGiven(GivenOptions given) => given.Flag(Report) | given.Flag(Plots);

    /// <summary>Claims the outputs before the work starts. Null when none is asked for.</summary>
    public static ReportOptions? Claim(GivenOptions given, JobContext context)
    {
        if (!AreGiven(given))
        {
            return null;
        }

        string? page = null;
        if (given.Text(Report) is { } path)
        {
            InputException.Unless(
                Path.GetExtension(path).ToLowerInvariant() is ".html" or ".htm",
                $"A report is a web page. End '{path}' with .html."
            );
            page = context.Outputs.Claim(path);
        }

        var folder = given.Text(Plots);
        if (folder is not null)
        {
            context.Outputs.ClaimFolder(folder);
        }

        return new(context, page, folder);
    }

    public void Write(ReportContent content, string command) => context.Stage("report", () =>
        {
            var whole = content with { Command = command, Notes = context.Notes, Warnings = context.Warnings };
            var writer = new ReportWriter(whole, context.Workers);
            if (page is not null)
            {
                File.WriteAllText(page, writer.Html());
            }

            if (folder is not null)
            {
                foreach (var (name, svg) in writer.Plots())
                {
                    File.WriteAllText(context.Outputs.Claim(Path.Combine(folder, name)), svg);
                }
            }

            return writer;
        });
}
