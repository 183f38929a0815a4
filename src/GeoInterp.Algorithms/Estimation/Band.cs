namespace GeoInterp.Algorithms;

/// <summary>A kind of result. Each gets a raster of its own.</summary>
internal enum Product
{
    Estimate,
    Variance,
    StandardError,
    Quantiles,
    Interval,
    Probability,

    /// <summary>The number of the most likely category, from 1.</summary>
    Category,

    /// <summary>The kriged factors of several fields.</summary>
    Factors,
}

/// <summary>One result for each target. A method's first two are always an estimate and its variance.</summary>
/// <param name="Product">Its kind.</param>
/// <param name="Column">Its name in a table.</param>
/// <param name="Description">What it holds, with {0} for the name of the field.</param>
internal sealed record Band(Product Product, string Column, string Description)
{
    public static IReadOnlyList<Band> Plain { get; } =
    [new(Product.Estimate, "estimate", "{0}"), new(Product.Variance, "variance", "{0} variance")];

    /// <summary>The field that it is of. Null for the run's one field.</summary>
    public string? Field { get; init; }

    /// <summary>A number as part of a column's name, in letters that every format takes.</summary>
    public static string Suffix(double number) => Text.Exact(number).Replace('.', '_').Replace('-', 'm');

    public string Describe(string field)
    {
        var place = Description.IndexOf("{0}", StringComparison.Ordinal);
        return Description[..place] + (Field ?? field) + Description[(place + 3)..];
    }
}
