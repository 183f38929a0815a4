using System.Text.Json.Nodes;
using GeoInterp.Gdal;
using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Workbench.Json;

namespace GeoInterp.Workbench;

/// <summary>What the source holds, and the samples of one field.</summary>
internal static class DataViews
{
    private const int MostDrawn = 50_000;

    /// <summary>Lists the layers and their fields, and what else the page needs only once.</summary>
    public static Answer Source(ViewContext context)
    {
        var request = context.Commands.Input([]);
        var points = request.Points;
        var listsAllLayers = points is { Where: null, Sql: null } && Sources.IsLayer(points.Source);
        request = request with { Value = null, Points = listsAllLayers ? points with { Layer = null } : points };
        var layers = InfoJob.Run(request, context.Job).Layers.Where(layer => layer.HasPoints);
        return new(
            new()
            {
                ["start"] = context.Commands.Start,
                ["layers"] = List(layers, layer => new JsonObject
                {
                    ["name"] = layer.Name,
                    ["fields"] = List(ValueFields(layer), name => name),
                }),
                ["families"] = List(Family.All.Where(family => new Term(family).IsStructure), family => new JsonObject
                {
                    ["name"] = family.Name,
                    ["hasRange"] = family.HasRange,
                    ["shape"] = family.Shape?.Name,
                    ["leastShape"] = family.Shape?.LeastFitted,
                    ["mostShape"] = family.Shape?.MostFitted,
                }),
                ["palettes"] = new JsonObject
                {
                    ["estimate"] = Palette(ColourScale.Viridis(new(0, 1))),
                    ["error"] = Palette(ColourScale.Plasma(new(0, 1))),
                },
            }
        );
    }

    /// <summary>Sends the samples, or a random subset of very many, as columns of x, y and the value.</summary>
    public static Answer Samples(ViewContext context)
    {
        var result = InfoJob.Run(context.FreshInput(), context.Job);
        var input = result.Input ?? throw new InputException("Choose a field.");
        var json = context.Commands.Json(result);
        var drawn = input.Samples.Subset(Thinning.Choose(input.Samples.Count, MostDrawn));
        var axes = CircleMap.AxesOf(input);
        var box = SampleExtent.Of(input.Samples);
        json["axes"] = new JsonObject
        {
            ["east"] = axes.East,
            ["north"] = axes.North,
            ["isGeographic"] = axes.IsGeographic,
        };
        json["unit"] = input.Unit;
        json["place"] = OptionText.Spell(input.Place);
        json["diameter"] = input.Samples.Diameter;
        json["box"] = new JsonArray(box.MinX, box.MinY, box.MaxX, box.MaxY);
        return new(json, drawn.X, drawn.Y, drawn.Values);
    }

    public static JsonObject Describe(LoadedSamples input, int sample) =>
        new()
        {
            ["name"] = input.NameOf(sample),
            ["x"] = input.Samples.X[sample],
            ["y"] = input.Samples.Y[sample],
            ["value"] = input.Samples.Values[sample],
        };

    private static IEnumerable<string> ValueFields(LayerSummary layer)
    {
        var names = layer.Fields.Where(field => field.IsNumeric).Select(field => field.Name);
        return layer.GeometryType.EndsWith(" z", StringComparison.Ordinal) ? names.Append("@z") : names;
    }

    private static JsonArray Palette(ColourScale scale) =>
        List(Enumerable.Range(0, 256).Select(shade => scale[shade / 255.0]), ink => new JsonArray(ink.R, ink.G, ink.B));
}
