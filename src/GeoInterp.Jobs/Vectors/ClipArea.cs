using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoInterp.Jobs;

/// <summary>A layer of polygons or the name of a hull, and the layer's name.</summary>
internal sealed record MaskRequest(string Source, string? Layer);

/// <summary>The area that a vector product is confined to, as one valid shape.</summary>
internal static class ClipArea
{
    private const double MarginShare = 0.05;

    /// <summary>The union of a mask. On the globe, its parts are moved by whole turns towards the meridian.</summary>
    public static Geometry Of(MaskRequest mask, double meridian, LoadedSamples input, JobContext context)
    {
        var parts = MaskPolygons
            .Read(mask.Source, mask.Layer, input, context)
            .Select(part => input.Samples.Space.IsPlane ? part : part.Beside(meridian))
            .Select(part => Polygons.Valid(Polygons.Of(part)));
        var area = OverlayNGRobust.Union(parts.ToList());
        return area.Area > 0
            ? area
            : throw new InputException($"The polygons of {Setting.Mask} have no area. Repair them.");
    }

    public static Geometry Of(BoundingBox box)
    {
        InputException.Unless(
            box is { Width: > 0, Height: > 0 },
            $"{Setting.Extent} takes XMIN YMIN XMAX YMAX, with each minimum below its maximum. Across the "
                + "antimeridian, go on past 180, as in 170 -20 190 -10."
        );
        return GeometryFactory.Default.ToGeometry(new(box.MinX, box.MaxX, box.MinY, box.MaxY));
    }

    /// <summary>The samples' box with a margin, and round edges that can be typed again.</summary>
    public static BoundingBox Around(Samples samples)
    {
        var box = SampleExtent.Of(samples);
        var side = Math.Max(box.Width, box.Height);
        var margin = side > 0 ? MarginShare * side : 1;
        var step = Math.Pow(10, Math.Floor(Math.Log10(margin)) - 1);
        var pole = samples.Space.IsPlane ? double.MaxValue : Math.Max(89, Math.Max(-box.MinY, box.MaxY));
        return new(
            Rounded(box.MinX - margin),
            Math.Max(-pole, Rounded(box.MinY - margin)),
            Rounded(box.MaxX + margin),
            Math.Min(pole, Rounded(box.MaxY + margin))
        );

        double Rounded(double edge) => RoundNumbers.Multiple(Math.Round(edge / step), step);
    }
}
