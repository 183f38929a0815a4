using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>Brings the polygons of a mask or of strata to the samples.</summary>
internal static class PolygonInput
{
    /// <summary>
    /// The features in the CRS of the work. What is split at the antimeridian is joined again, on the samples' side of
    /// it. <paramref name="role"/> says in a message what the polygons are for.
    /// </summary>
    public static PolygonFeatures Read(
        InputLayer layer,
        string role,
        IReadOnlyList<int> fields,
        LoadedSamples input,
        JobContext context
    )
    {
        if ((layer.Crs is null) != (input.Crs is null))
        {
            context.Warn(
                $"Only one of the samples and the {role}, {layer.Place}, has a CRS. Their coordinates are taken to be "
                    + "alike."
            );
        }

        var features = layer.ReadPolygons(role, input.Crs, fields);

        var box = SampleExtent.Of(input.Samples);
        if (input.Samples.Space.IsPlane || input.IsNone || box.Width >= 180)
        {
            return features;
        }

        var middle = (box.MinX + box.MaxX) / 2;
        var shapes = features.Shapes.Select(parts => parts.Select(part => part.Beside(middle)).ToArray());
        return features with { Shapes = [.. shapes] };
    }
}
