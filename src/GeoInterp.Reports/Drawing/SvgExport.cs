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
            .Where(shape => !shape.HasElements && shape.Name != Svg + "g" && shape.Parent?.Name != Svg + "clipPath");

        // Shapes in a row that have the same style share a group, which states it once.
        XElement? group = null;
        foreach (var shape in shapes)
        {
            var style = shape.Name == Svg + "image" ? "image-rendering:pixelated" : (string?)shape.Attribute("style");
            if (group is null || (string?)group.Attribute("style") != style)
            {
                group = new(Svg + "g");
                group.SetAttributeValue("style", style);
                root.Add(group);
            }

            group.Add(Shorten(shape));
        }

        return root.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Shorten(XElement shape)
    {
        if (shape.Name == Svg + "ellipse")
        {
            return new(Svg + "circle", Rounded("cx", "cx"), Rounded("cy", "cy"), Rounded("rx", "r"));
        }

        var own = shape.Attributes().Where(attribute => attribute.Name.LocalName is not ("style" or "font-family"));
        return new(shape.Name, own.Where(attribute => !attribute.IsNamespaceDeclaration), shape.Nodes());

        XAttribute Rounded(string from, string to) =>
            new(to, FormattableString.Invariant($"{(double?)shape.Attribute(from):0.##}"));
    }

    /// <summary>Measures text in a wide font. Its height is that of capitals, as OxyPlot centres text by it.</summary>
    private sealed class WideFont() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Lettering.Width(text ?? "", fontSize), 0.78 * fontSize);
    }
}
