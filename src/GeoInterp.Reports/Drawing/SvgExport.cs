using System.Globalization;
using System.Xml.Linq;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>OxyPlot's SVG, made small, scalable and fit to share a page with others.</summary>
internal static class SvgExport
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Of(PlotModel model, int width, int height, string title)
    {
        var exported = SvgExporter.ExportToString(model, width, height, false, new WideFont(), true);
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException(failure.Message, failure);
        }

        var root = new XElement(
            Svg + "svg",
            new XAttribute("width", width),
            new XAttribute("height", height),
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XAttribute("role", "img"),
            new XAttribute("font-family", Lettering.Font),
            new XAttribute(XNamespace.Xmlns + "xlink", "http://www.w3.org/1999/xlink"),
            new XElement(Svg + "title", Lettering.Printable(title))
        );

        // Axes span all that is drawn, so the clip paths can go. Their ids would collide on a page.
        var shapes = XElement
            .Parse(exported)
            .Descendants()
            .Where(shape => !shape.HasElements && shape.Name != Svg + "g" && shape.Parent!.Name != Svg + "clipPath");
        XElement? group = null;
        foreach (var shape in shapes)
        {
            var style = shape.Name == Svg + "image" ? "image-rendering:pixelated" : (string?)shape.Attribute("style");
            if (group is null || (string?)group.Attribute("style") != style)
            {
                root.Add(group = new(Svg + "g", style is null ? null : new XAttribute("style", style)));
            }

            group.Add(Shorten(shape));
        }

        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Shorten(XElement shape) =>
        shape.Name == Svg + "ellipse"
            ? new(Svg + "circle", Rounded(shape, "cx", "cx"), Rounded(shape, "cy", "cy"), Rounded(shape, "rx", "r"))
            : new(
                shape.Name,
                shape
                    .Attributes()
                    .Where(attribute =>
                        !attribute.IsNamespaceDeclaration && attribute.Name.LocalName is not ("style" or "font-family")
                    ),
                shape.Nodes()
            );

    private static XAttribute Rounded(XElement shape, string from, string to) =>
        new(to, ((double)shape.Attribute(from)!).ToString("0.##", CultureInfo.InvariantCulture));

    /// <summary>The height is that of digits and capitals, as OxyPlot centres text by it.</summary>
    private sealed class WideFont() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Lettering.Width(text ?? "", fontSize), 0.78 * fontSize);
    }
}
