using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary><paramref name="Input"/> and <paramref name="Summary"/> are there when a value field was named.</summary>
internal sealed record InfoResult(IReadOnlyList<LayerSummary> Layers, LoadedSamples? Input, ValueSummary? Summary);

/// <summary>What a source holds, and what its values are like.</summary>
internal static class InfoJob
{
    public static InfoResult Run(InputRequest request, JobContext context)
    {
        var layers = Sources.IsLayer(request.Points.Source)
            ? Sources.Summarise(request.Points.Source, context, source => Chosen(source, request.Points))
            : [OfPoints(request.Points, context)];
        if (request.Value is null)
        {
            return new(layers, null, null);
        }

        var input = SampleLoader.Load(request, context);
        var samples = input.Samples;
        if (samples.IsConstant)
        {
            context.Warn($"The values are constant: every sample is {Text.Exact(samples.Values[0])}.");
        }
        else
        {
            context.Warn(Copies.Describe(samples, Copies.Without(samples), "Models are fitted without them."));
        }

        return new(layers, input, context.Stage("summarise", () => ValueSummary.Of(samples, context.Workers)));
    }

    /// <summary>The layer that the request selects, or all if it selects none.</summary>
    private static VectorLayer[] Chosen(VectorSource source, SourceRequest request)
    {
        if (request.Sql is not null || request.Where is not null)
        {
            return [source.PointLayer(request.Layer, request.Where, request.Sql)];
        }

        if (request.Layer is not { } name)
        {
            return [.. source.Layers];
        }

        var named = source.Layers.FirstOrDefault(layer => layer.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return [named ?? source.PointLayer(name)];
    }

    private static LayerSummary OfPoints(SourceRequest request, JobContext context)
    {
        using var source = Sources.OpenPoints(request, context);
        var points = source.HasCoordinates ? source.ReadNumbers([]) : null;
        var columns = source.ReadFields();
        var box = BoundingBox.Of(points?.X, points?.Y);
        if (source is TableSource { Table.Sheets: { Count: > 1 } sheets })
        {
            context.Note($"The workbook's sheets are {Text.List(sheets)}. {Setting.Layer} chooses one.");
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
            box.Width >= 0 ? box : null,
            [.. columns.Select(column => new FieldInfo(column.Name, column is not TextColumn))]
        )
        {
            HasPoints = points is not null,
        };
    }
}
