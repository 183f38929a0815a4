using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A layer that <see cref="Sources"/> has opened. Whatever is read from it goes into a digest.</summary>
internal sealed class InputLayer(VectorSource source, VectorLayer layer, SourceRequest request, JobContext context)
    : IDisposable
{
    /// <summary>The layer as messages name it.</summary>
    public string Place => layer.Place;

    public Crs? Crs => layer.Crs;

    /// <summary>The CRS that the request declares, or else the layer's own.</summary>
    public Crs? DeclaredOrOwnCrs => request.DeclaredCrs is { } declared ? Crs.Parse(declared) : Crs;

    public IReadOnlyList<string> FieldNames => field ??= [.. layer.Fields.Select(info => info.Name)];

    /// <summary>The column that gives the feature ids, or null if the format has none.</summary>
    public string? IdColumn => layer.IdColumn;

    public int[] AllFields => [.. Enumerable.Range(0, FieldNames.Count)];

    public PointFeatures ReadPoints(IReadOnlyList<int> fields, bool integersAsNumbers)
    {
        var points = Refusals.InRole(request.Role, () => layer.ReadPoints(fields, integersAsNumbers));
        context.Inputs.AddPoints(points, Crs);
        return points;
    }

    /// <summary>
    /// Reads polygons in the samples' CRS. What is split at the antimeridian is joined again, on the samples' side of
    /// it. <paramref name="purpose"/> says what they are for, such as "mask".
    /// </summary>
    public PolygonFeatures ReadPolygons(string purpose, IReadOnlyList<int> fields, LoadedSamples input)
    {
        if ((Crs is null) != (input.Crs is null))
        {
            context.Warn(
                $"Only one of the samples and the {purpose}, {Place}, has a CRS. Their coordinates are taken to be "
                    + "alike."
            );
        }

        var features = layer.ReadPolygons(input.Crs, fields);
        WarnOfEmpty(features.FeatureIds, row => features.Shapes[row].Count > 0);
        context.Inputs.AddPolygons(purpose, features, input.Crs);
        var box = SampleExtent.Of(input.Samples);
        if (input.Samples.Space.IsPlane || input.IsNone || box.Width >= 180)
        {
            return features;
        }

        var middle = (box.MinX + box.MaxX) / 2;
        var shapes = features.Shapes.Select(parts => parts.Select(part => part.Beside(middle)).ToArray());
        return features with { Shapes = [.. shapes] };
    }

    /// <summary>Reads polygons in their own CRS, with all their fields.</summary>
    public PolygonFeatures ReadAllPolygons(string purpose)
    {
        var features = Refusals.InRole(request.Role, () => layer.ReadPolygons(null, AllFields));
        context.Inputs.AddPolygons(purpose, features, Crs);
        return features;
    }

    /// <summary>Reads lines, and gives the points in a CRS that <paramref name="place"/> puts along them.</summary>
    public PointFeatures ReadAlongLines(Crs? crs, Func<LineFeatures, PointFeatures> place)
    {
        var lines = Refusals.InRole(request.Role, layer.ReadLines);
        InputException.Unless(lines.Parts.Count > 0, $"There are no lines in {Place}.");
        WarnOfEmpty(lines.FeatureIds, lines.Parts.Select(part => part.Row).ToHashSet().Contains);
        var points = place(lines);
        context.Inputs.AddPoints(points, crs);
        return points;
    }

    /// <summary>Puts a database's key first, since that is what ties the results back to its rows.</summary>
    public IReadOnlyList<FieldColumn> WithKey(long[] ids, IReadOnlyList<FieldColumn> columns) =>
        IdColumn is { } key && !FieldNames.Append("fid").Contains(key, StringComparer.OrdinalIgnoreCase)
            ? [new IntegerColumn(key, Array.ConvertAll(ids, id => (long?)id)), .. columns]
            : columns;

    /// <summary>How to bring the layer to the samples. Without a CRS, it is taken to be in their source's.</summary>
    public Placement PlacementBeside(LoadedSamples input) =>
        Placement.Of((Crs, DeclaredOrOwnCrs, Place), request, input.Crs, input.SourceCrs, context);

    public void Dispose() => source.Dispose();

    /// <summary>Tells of features without a geometry, which is also how GDAL gives those with a damaged one.</summary>
    private void WarnOfEmpty(long[] featureIds, Func<int, bool> hasGeometry)
    {
        if (featureIds.Where((_, row) => !hasGeometry(row)).ToArray() is [var first, ..] missing)
        {
            context.Warn(
                $"Left out {Text.Count(missing.Length, "feature")} of {Place} with an empty or unreadable geometry. "
                    + $"The first is feature {first}. Repair or remove such features."
            );
        }
    }
}
