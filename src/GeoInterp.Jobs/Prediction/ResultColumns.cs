using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>The columns that a method's results add to their targets.</summary>
internal static class ResultColumns
{
    /// <summary>A column for each band. The most likely category is given by its name.</summary>
    public static IEnumerable<FieldColumn> Of(Interpolator method, Predictions predictions)
    {
        foreach (var (band, values) in Bands(method, predictions))
        {
            yield return method is Kriging { Indicators.Categories: { } names } && band.Product == Product.Category
                ? AddedFields.Categories(band.Column, values, names)
                : new NumberColumn(band.Column, values);
        }
    }

    /// <summary>Each polygon's results times its area, or for a variance times the area squared.</summary>
    public static IEnumerable<FieldColumn> Totals(Interpolator method, Predictions predictions, double[] areas) =>
        from pair in Bands(method, predictions)
        let product = pair.Band.Product
        where product is not (Product.Category or Product.Probability)
        select new NumberColumn(
            product == Product.Estimate ? $"total{pair.Band.Column["estimate".Length..]}" : $"total_{pair.Band.Column}",
            [.. pair.Values.Zip(areas, (value, area) => value * area * (product == Product.Variance ? area : 1))]
        );

    private static IEnumerable<(Band Band, double[] Values)> Bands(Interpolator method, Predictions predictions) =>
        method.Bands.Zip(predictions.Bands).Where(pair => method.HasVariance || pair.First.Product != Product.Variance);
}
