using System.Runtime.CompilerServices;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// Strata from a layer of polygons, in the CRS of the work. Ground that several claim goes to the first by name.
/// </summary>
internal sealed class PolygonZones : IZones
{
    private readonly ZoneGrid _grid;
    private readonly ZoneDistances?[] _distances;

    private PolygonZones(IReadOnlyList<string> names, ZonePart[] parts, LoadedSamples input)
    {
        var space = input.Samples.Space;
        Names = names;
        _grid = new(parts, !space.IsPlane);
        _distances = new ZoneDistances?[names.Count];
        foreach (var zone in parts.GroupBy(part => part.Zone))
        {
            _distances[zone.Key] = new([.. zone], _grid, space, space.IsPlane ? null : input.Crs?.SemiMajorAxis);
        }
    }

    public IReadOnlyList<string> Names { get; }

    /// <summary>Features with the same value of the field form a zone. Without a field, each feature is one.</summary>
    public static PolygonZones Read(
        string source,
        string? layer,
        string? field,
        LoadedSamples input,
        JobContext context
    )
    {
        using var polygons = Sources.OpenLayer(
            new(source),
            context,
            vectors => vectors.PolygonLayer(layer, layerSetting: Setting.StrataLayer),
            prefix: Setting.Strata
        );
        var fields = Refusals.Prefixed(Setting.StrataField, () => FieldIndexes(polygons, field));
        var features = Refusals.Prefixed(Setting.Strata, () =>
            polygons.ReadPolygons(InputLog.StrataRole, fields, input)
        );
        var ids = new IntegerColumn("", Array.ConvertAll(features.FeatureIds, id => (long?)id));
        var (names, zones) = Categories.Of(fields.Length > 0 ? features.Columns[0] : ids);
        var unnamed = zones.Count(double.IsNaN);
        if (unnamed > 0)
        {
            context.Warn(
                $"{Setting.StrataField} '{field}' is empty for {Text.Count(unnamed, "feature")} of {polygons.Place}, "
                    + "which the strata leave out."
            );
        }

        var parts = PartsOf(features, zones, context.Workers);
        var needs = field is null ? "an area" : $"an area and a value of {Setting.StrataField}";
        InputException.Unless(
            parts.Length > 0,
            $"{Setting.Strata} has no polygon with {needs} in {polygons.Place}. Give a layer that has."
        );
        var (separate, overlaps) = ZoneOverlaps.Remove(parts, context.Workers);
        if (overlaps is [var (first, second), ..])
        {
            var others =
                overlaps.Length > 1 ? $" The same goes for {Text.Count(overlaps.Length - 1, "more pair")}." : "";
            context.Warn(
                $"The strata '{names[first]}' and '{names[second]}' of {polygons.Place} overlap, and the first wins "
                    + $"the ground that they share.{others}"
            );
        }

        return new(names, separate, input);
    }

    [MethodImpl(Lanes.Hot)]
    public void Locate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<int> zones)
    {
        for (var i = 0; i < x.Length; i++)
        {
            zones[i] = _grid.Find(x[i], y[i]);
        }
    }

    public bool Measure(
        int zone,
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        double reach,
        Span<double> distances
    ) => _distances[zone]?.Measure(x, y, reach, distances) == true;

    /// <summary>The fields to read: none for the layer's key, which gives the feature ids and is no field.</summary>
    private static int[] FieldIndexes(InputLayer layer, string? field)
    {
        var names = layer.FieldNames;
        var isKey = string.Equals(field, layer.IdColumn, StringComparison.OrdinalIgnoreCase) && !names.Contains(field);
        return field is null || isKey ? [] : [FieldLookup.IndexOf(field, names, layer.Place)];
    }

    private static ZonePart[] PartsOf(PolygonFeatures features, double[] zones, Workers workers)
    {
        var named = Enumerable.Range(0, zones.Length).Where(row => zones[row] >= 0).OrderBy(row => zones[row]);
        return [.. workers.Map(named.ToArray(), Repaired).SelectMany(parts => parts)];

        ZonePart[] Repaired(int row)
        {
            var shapes = features.Shapes[row].SelectMany(part => Polygons.In(Polygons.Valid(Polygons.Of(part))));
            return [.. shapes.Select(shape => new ZonePart((int)zones[row], shape))];
        }
    }
}
