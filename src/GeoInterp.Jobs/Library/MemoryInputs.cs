using GeoInterp.Gdal;
using NetTopologySuite.Geometries;

namespace GeoInterp.Jobs;

/// <summary>
/// Turns what a caller holds in memory into what jobs read from files, and refuses what does not match.
/// </summary>
internal static class MemoryInputs
{
    private const long MostCells = 500_000_000;

    public static LoadedSamples Load(Samples samples) =>
        new(samples, CrsText.Parse(samples.Crs), "the samples", "value", new(samples.Count, 0, 0, 0, 0, 0), sample =>
            $"point {samples.Rows[sample] + 1}"
        );

    /// <summary>The grid in the samples' CRS, and those of its cells that the mask keeps.</summary>
    public static (RasterLayout Layout, CellMask? Mask) Cells(
        GridDefinition grid,
        Geometry? mask,
        LoadedSamples input,
        JobContext context
    )
    {
        var layout = grid.ToLayout();
        InputException.Unless(
            layout.Crs is null || input.Crs is null || layout.Crs.IsSame(input.Crs),
            $"The grid is in {layout.Crs}, and the samples in {input.Crs}. Make the grid in the samples' CRS, or have "
                + "VectorReader reproject the points to the grid's."
        );
        InputException.Unless(
            (long)grid.Columns * grid.Rows <= MostCells,
            $"{grid.Columns} x {grid.Rows} cells are too many for memory. Use larger cells, or a RasterJob, which "
                + "writes tile by tile."
        );
        CheckPlace([GridLayout.Extent(layout)], layout.Crs, "cells", input, context);
        layout = layout with { Crs = input.Crs ?? layout.Crs };
        if (mask is null)
        {
            return (layout, null);
        }

        _ = CrsText.StatedBy([mask], layout.Crs, "polygons of the mask");
        var cells = new CellMask(Parts(mask), layout);
        InputException.Unless(
            !cells.IsEmpty,
            "The mask holds the centre of no cell of the grid. Check the mask's CRS, or use smaller cells."
        );
        return (layout, cells);
    }

    public static PolygonTargets Targets(Geometry?[] polygons, LoadedSamples input, JobContext context)
    {
        InputException.Unless(polygons.Length > 0, "There are no polygons. Check what selects them.");
        var features = new PolygonFeatures(Array.ConvertAll(polygons, Parts), new long[polygons.Length], []);
        Geometry[] present = [.. polygons.OfType<Geometry>().Where(polygon => !polygon.IsEmpty)];
        var crs = CrsText.StatedBy(present, input.Crs, "polygons");
        CheckPlace(Array.ConvertAll(present, Polygons.BoxOf), crs, "polygons", input, context);
        return new(features, "those given", new(input.Crs), context.Workers);
    }

    private static PolygonPart[] Parts(Geometry? geometry)
    {
        if (geometry is null or { IsEmpty: true })
        {
            return [];
        }

        InputException.Unless(
            geometry.Dimension == Dimension.Surface,
            $"A {geometry.GeometryType} has no area. Give polygons, or use Predict for points."
        );
        InputException.Unless(
            geometry.Coordinates.All(corner => corner.IsValid),
            "A polygon has a corner that is not finite. Repair it, or leave it out."
        );
        return
        [
            .. Polygons.In(geometry).Select(part => new PolygonPart(Ring(part.Shell), [.. part.Holes.Select(Ring)])),
        ];

        static PolygonRing Ring(LinearRing ring) => new(ring.GetOrdinates(Ordinate.X), ring.GetOrdinates(Ordinate.Y));
    }

    /// <summary>
    /// Targets that all lie far from the samples are usually in another CRS. They are refused unless both state the
    /// same one.
    /// </summary>
    private static void CheckPlace(BoundingBox[] boxes, Crs? crs, string noun, LoadedSamples input, JobContext context)
    {
        var samples = input.Samples;
        InputException.Unless(
            input.Crs is not null || crs is not { IsGeographic: true },
            $"The {noun} are in longitude and latitude, and the samples have no CRS. Make them with ToSamples, and "
                + "give it theirs."
        );
        InputException.Unless(
            samples.Space.IsPlane
                || boxes.All(box => Math.Abs(box.MinY + box.MaxY) <= 180 && Math.Max(-box.MinX, box.MaxX) <= 540),
            $"The {noun} are not in the longitude and latitude of {input.Crs}. Reproject them, or the samples."
        );
        double[] turns = samples.Space.IsPlane ? [0] : [-360, 0, 360];
        double[] x =
        [
            .. boxes.SelectMany(_ => turns, (box, turn) => Math.Clamp(samples.X[0] + turn, box.MinX, box.MaxX)),
        ];
        double[] y = [.. boxes.SelectMany(_ => turns, (box, _) => Math.Clamp(samples.Y[0], box.MinY, box.MaxY))];
        if (boxes.Length > 0 && Placement.AreFarApart(samples, x, y))
        {
            var problem = $"All the {noun} lie far outside the samples' extent";
            InputException.Unless(
                crs is not null && input.Crs is not null,
                $"{problem}, as in another CRS. Reproject them; if they are meant to, give them and the samples a CRS."
            );
            context.Warn($"{problem}, so every estimate is extrapolated.");
        }
    }
}
