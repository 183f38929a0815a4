using GeoInterp.Gdal;
using static GeoInterp.Jobs.TableOutput;

namespace GeoInterp.Jobs;

/// <summary>The sites of a design as a layer of points, with the fields of the list that they came from.</summary>
internal static class SiteTable
{
    public static void Write(TableOutput output, SiteSet sites, VarianceSummary[] curve, Crs? crs, JobContext context)
    {
        var places = sites.Places;
        var distances = sites.PairDistances;
        long[] numbers = [.. Enumerable.Range(1, places.Count).Select(number => (long)number)];
        List<FieldColumn> results = [Integers("site", numbers, number => number)];

        // The listed coordinates may be in another CRS, but they are the ones that their user knows.
        if (!output.HasGeometry && sites.List is not { HasCoordinateFields: true })
        {
            results.AddRange([new NumberColumn("x", places.X), new NumberColumn("y", places.Y)]);
        }

        if (curve.Length > 0)
        {
            results.Add(Numbers("mean_variance", curve, variance => variance.Mean));
            results.Add(Numbers("max_variance", curve, variance => variance.Max));
        }

        if (distances.Length > 0)
        {
            var unpaired = Enumerable.Repeat(double.NaN, places.Count - distances.Length);
            results.Add(new NumberColumn("pair_distance", [.. unpaired, .. distances]));
        }

        var copied = sites.List?.Features.Columns.Select(column => column.Take(sites.Rows)) ?? [];
        var columns = AddedFields.Append([.. copied], [.. results], context);
        output.Write(new PointFeatures(places.X, places.Y, numbers, columns), crs);
    }
}
