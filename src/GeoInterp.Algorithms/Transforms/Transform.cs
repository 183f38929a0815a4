namespace GeoInterp.Algorithms;

/// <summary>A scale on which skewed values are kriged.</summary>
public enum Transform
{
    /// <summary>The values themselves.</summary>
    None,

    /// <summary>The natural logarithm, for values above 0.</summary>
    Log,

    /// <summary>
    /// The power, from the logarithm up to the square, that makes positive values most nearly normal.
    /// </summary>
    BoxCox,

    /// <summary>Normal scores of the declustered histogram.</summary>
    NormalScore,

    /// <summary>Ranks in the declustered histogram, from 0 to 1.</summary>
    Rank,
}
