using GeoInterp.Algorithms;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A layer that <see cref="Sources"/> has opened. Whatever is read from it goes into a digest.</summary>
internal sealed class InputLayer(VectorSource source, VectorLayer layer, Setting? role, InputLog log) : IDisposable
{
    /// <summary>The layer as messages name it.</summary>
    public string Place => layer.Place;

    public Crs? Crs => layer.Crs;

    public IReadOnlyList<string> FieldNames => field ??= [.. layer.Fields.Select(info => info.Name)];

    /// <summary>The column that gives the feature ids, or null if the format has none.</summary>
    public string? IdColumn => layer.IdColumn;

    public int[] AllFields => [.. Enumerable.Range(0, FieldNames.Count)];

    public PointFeatures ReadPoints(IReadOnlyList<int> fields, bool integersAsNumbers)
    {
        var points = Refusals.InRole(role, () => layer.ReadPoints(fields, integersAsNumbers));
        log.AddPoints(points, Crs);
        return points;
    }

    /// <summary>Reads polygons in a CRS. <paramref name="purpose"/> says what they are for, such as "mask".</summary>
    public PolygonFeatures ReadPolygons(string purpose, Crs? crs, IReadOnlyList<int> fields)
    {
        var features = layer.ReadPolygons(crs, fields);
        log.AddPolygons(purpose, features, crs);
        return features;
    }

    /// <summary>Reads polygons in their own CRS, with all their fields.</summary>
    public PolygonFeatures ReadAllPolygons(string purpose)
    {
        var features = Refusals.InRole(role, () => layer.ReadPolygons(null, AllFields));
        log.AddPolygons(purpose, features, Crs);
        return features;
    }

    /// <summary>Reads lines, and gives the points in a CRS that <paramref name="place"/> puts along them.</summary>
    public PointFeatures ReadAlongLines(Crs? crs, Func<LineFeatures, PointFeatures> place)
    {
        var points = place(Refusals.InRole(role, layer.ReadLines));
        log.AddPoints(points, crs);
        return points;
    }

    /// <summary>Puts a database's key first, since that is what ties the results back to its rows.</summary>
    public IReadOnlyList<FieldColumn> WithKey(long[] ids, IReadOnlyList<FieldColumn> columns) =>
        IdColumn is { } key && !FieldNames.Append("fid").Contains(key, StringComparer.OrdinalIgnoreCase)
            ? [new IntegerColumn(key, Array.ConvertAll(ids, id => (long?)id)), .. columns]
            : columns;

    public void Dispose() => source.Dispose();
}
