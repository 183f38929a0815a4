using System.Text.Json.Nodes;
using GeoInterp.Algorithms;
using GeoInterp.Jobs;
using GeoInterp.Reports;
using static GeoInterp.Workbench.Json;

namespace GeoInterp.Workbench;

/// <summary>What the source holds, and the samples of one field.</summary>
internal static class DataViews
{
    private const int MostDrawn = 50_000;

    /// <summary>The layers and their fields, and what else the page needs once.</summary>
    public static Answer Source(Desk desk)
    {
        var request = desk.Commands.Input([]);
        var points = request.Points;
        var isFree = points is { Where: null, Sql: null } && Jobs.Sources.IsLayer(points.Source);
        request = request with { Value = null, Points = isFree ? points with { Layer = null } : points };
        var layers = InfoJob.Run(request, desk.Context).Layers.Where(layer => layer.HasPoints);
        return new(
            new()
            {
                ["start"] = desk.Commands.Start,
                ["layers"] = List(layers, layer => new JsonObject
                {
                    ["name"] = layer.Name,
                    ["fields"] = List(
                        layer
                            .Fields.Where(field => field.IsNumeric)
                            .Select(field => field.Name)
                            .Concat(layer.GeometryType.EndsWith(" z", StringComparison.Ordinal) ? ["@z"] : []),
                        name => name
                    ),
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

    /// <summary>The columns are x, y and the value. Of very many samples, a random part is sent.</summary>
    public static Answer Samples(Desk desk)
    {
        var result = InfoJob.Run(desk.Input(isFresh: true), desk.Context);
        var input = result.Input!;
        var json = desk.Commands.Json(result);
        var drawn = input.Samples.Subset(Seeded.Choose(Seeded.DefaultSeed, input.Samples.Count, MostDrawn));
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

    public static JsonObject Describe(Jobs.LoadedSamples input, int sample) =>
        new()
        {
            ["name"] = input.NameOf(sample),
            ["x"] = input.Samples.X[sample],
            ["y"] = input.Samples.Y[sample],
            ["value"] = input.Samples.Values[sample],
        };

    private static JsonArray Palette(ColourScale scale) =>
        List(Enumerable.Range(0, 256).Select(shade => scale[shade / 255.0]), ink => new JsonArray(ink.R, ink.G, ink.B));
}
