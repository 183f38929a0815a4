using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary><paramref name="Input"/> and <paramref name="Summary"/> are there when a value field was named.</summary>
internal sealed record InfoResult(IReadOnlyList<LayerSummary> Layers, LoadedSamples? Input, ValueSummary? Summary);

/// <summary>What a source holds, and what its values are like.</summary>
internal static class InfoJob
{
    public static InfoResult Run(InputRequest request, JobContext context)
    {
        var layers = PointSource.IsTable(request.Points.Source)
            ? [OfTable(request.Points, context)]
            : OfLayers(request.Points, context);
        if (request.Value is null)
        {
            return new(layers, null, null);
        }

        var input = SampleLoader.Load(request, context);
        if (input.Samples.IsConstant)
        {
            context.Warn($"The values are constant: every sample is {Text.Exact(input.Samples.Values[0])}.");
        }
        else
        {
            context.Warn(
                Copies.Describe(input.Samples, Copies.Without(input.Samples), "Models are fitted without them.")
            );
        }

        return new(layers, input, context.Stage("summarise", () => ValueSummary.Of(input.Samples, context.Workers)));
    }

    private static LayerSummary[] OfLayers(SourceRequest request, JobContext context)
    {
        using var source = VectorSource.Open(request.Source);
        context.Outputs.Protect(source.Files);
        var layers =
            request.Sql is not null || request.Where is not null
                ? [source.PointLayer(request.Layer, request.Where, request.Sql)]
            : request.Layer is null ? source.Layers
            : source.Layers.FirstOrDefault(layer =>
                layer.Name.Equals(request.Layer, StringComparison.OrdinalIgnoreCase)
            )
                is { } named
                ? [named]
            : [source.PointLayer(request.Layer)];
        return [.. layers.Select(layer => layer.Summarise())];
    }

    private static LayerSummary OfTable(SourceRequest request, JobContext context)
    {
        using var source = new TableSource(request, context);
        var points = source.HasCoordinates ? source.ReadNumbers([]) : null;
        var columns = source.ReadFields();
        var box = BoundingBox.Of(points?.X, points?.Y);
        if (source.Sheets.Count > 1)
        {
            context.Note($"The workbook's sheets are {Text.List(source.Sheets)}. {Setting.Layer} chooses one.");
        }

        return new LayerSummary(
            request.Layer ?? Path.GetFileNameWithoutExtension(request.Source),
            points is null ? "none" : "point",
            columns[0] switch
            {
                NumberColumn numbers => numbers.Values.Length,
                IntegerColumn integers => integers.Values.Length,
                var texts => ((TextColumn)texts).Values.Length,
            },
            source.Crs,
            box.Width >= 0 ? new LayerExtent(box.MinX, box.MinY, box.MaxX, box.MaxY) : null,
            [.. columns.Select(column => new FieldInfo(column.Name, column is not TextColumn))]
        )
        {
            HasPoints = points is not null,
        };
    }
}
