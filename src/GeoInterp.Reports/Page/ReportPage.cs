using System.Net;
using System.Text;
using GeoInterp.Jobs;

namespace GeoInterp.Reports;

/// <summary>The report as one HTML page that runs no script and loads nothing.</summary>
internal sealed class ReportPage(ReportContent content, IReadOnlyList<Section> sections)
{
    private const string Policy =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

    /// <summary>The most rows of a table that goes with the summary. Longer tables go after the plots.</summary>
    private const int ShortTableRows = 12;
    private const int MostTableRows = 500;

    public string Html()
    {
        var placed = sections.SelectMany(section => section.Tables).Select(table => table.Title);
        var tables = content
            .Summary.Tables.ExceptBy(placed.Append(InfoSummary.HistogramTitle), table => table.Title)
            .ToLookup(table => table.Rows.Count <= ShortTableRows);
        var facts = content.Summary.Facts.Select(fact => Fact(fact.Label, fact.Text));
        (string Title, string Body)[] parts =
        [
            .. sections.Take(1).Select(Part),
            ("Summary", Wrap("dl", "facts", facts) + Wrap("div", "panels", tables[true].Select(Table))),
            .. sections.Skip(1).Select(Part),
            ("Tables", Wrap("div", "panels", tables[false].Select(Table))),
            ("Notes", List(content.Notes)),
            ("Repeat this run", content.Command == "" ? "" : $"<pre><code>{Escape(content.Command)}</code></pre>"),
        ];
        var shown = parts.Where(part => part.Body != "").ToArray();
        var links = shown.Select(part => $"<a href=\"#{Anchor(part.Title)}\">{part.Title}</a>");

        var body = shown.Select(part =>
            $"<section id=\"{Anchor(part.Title)}\"><h2>{part.Title}</h2>{part.Body}</section>"
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8"/>
            <meta http-equiv="Content-Security-Policy" content="{Policy}"/>
            <meta name="viewport" content="width=device-width, initial-scale=1"/>
            <title>{Escape(content.Title)}</title>
            <style>{Style()}</style>
            </head>
            <body>
            <header><h1>{Escape(content.Title)}</h1>{Source()}</header>
            {Warnings()}
            <nav>{string.Join(' ', links)}</nav>
            <main>
            {string.Join('\n', body)}
            </main>
            <footer>Made with GeoInterp {JobContext.Version}</footer>
            </body>
            </html>

            """;
    }

    /// <summary>Makes HTML of any text that the page shows, with the settings that it names as options.</summary>
    private static string Escape(string text) =>
        WebUtility.HtmlEncode(string.Join('\n', OptionText.Spell(text).Split('\n').Select(Lettering.Printable)));

    private static string Anchor(string title) => title.ToLowerInvariant().Replace(' ', '-');

    private static string Style()
    {
        using var css = typeof(ReportPage).Assembly.GetManifestResourceStream("report.css");
        using var reader = new StreamReader(css ?? throw new InvalidOperationException("report.css is not embedded."));
        return reader.ReadToEnd();
    }

    /// <summary>Puts an element with a CSS class around its children. It gives nothing if there are none.</summary>
    private static string Wrap(string tag, string kind, IEnumerable<string> children)
    {
        var inner = string.Join('\n', children);
        return inner == "" ? "" : $"<{tag} class=\"{kind}\">{inner}</{tag}>";
    }

    private static string List(IEnumerable<string> messages, string kind = "messages") =>
        Wrap("ul", kind, messages.Select(message => $"<li>{Escape(message)}</li>"));

    private static (string Title, string Body) Part(Section section)
    {
        var figures = section.Plots.ToLookup(plot => plot.IsSmall, Figure);
        return (
            section.Title,
            Wrap("div", "panels", [.. figures[false], Wrap("div", "stack", section.Tables.Select(Table))])
                + Wrap("div", "panels small", figures[true])
                + List(section.Omissions, "omissions")
        );
    }

    private static string Figure(Plot plot) =>
        $"<figure id=\"plot-{plot.Name}\">{plot.Svg}<figcaption>{Escape(plot.Caption)}</figcaption></figure>";

    private static string Table(SummaryTable table)
    {
        var title =
            table.Rows.Count > MostTableRows
                ? $"{table.Title}, the first {MostTableRows} of {Text.Count(table.Rows.Count)}"
                : table.Title;
        var html = new StringBuilder($"<div class=\"table\"><table><caption>{Escape(title)}</caption>");
        html.Append("<thead>").Append(Row("th", table.Headers)).Append("</thead><tbody>");
        html.AppendJoin('\n', table.Rows.Take(MostTableRows).Select(row => Row("td", row)));
        return html.Append("</tbody></table></div>").ToString();

        string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => Cell(tag, cell, i)))}</tr>";

        string Cell(string tag, string text, int column) =>
            $"<{tag}{(column < table.NumericColumns ? " class=\"number\"" : "")}>{Escape(text)}</{tag}>";
    }

    private string Warnings() =>
        content.Warnings.Count == 0
            ? ""
            : "<section class=\"warnings\" role=\"alert\">"
                + $"<h2>{Text.Count(content.Warnings.Count, "warning")}</h2>{List(content.Warnings)}</section>";

    private string Source() =>
        content.Plotted is { IsNone: false } input
            ? $"<p>{Text.Count(input.Samples.Count, "sample")} from {Escape(input.Place)}</p>"
            : "";

    private static string Fact(string label, string text) =>
        $"<dt{(label.StartsWith(' ') ? " class=\"detail\"" : "")}>{Escape(label.Trim())}</dt><dd>{Escape(text)}</dd>";
}
