namespace GeoInterp.Tables;

/// <summary>A column to copy to an output. Either its numbers or its text are set.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Numbers">The values of a numeric column, with NaN for a missing one.</param>
/// <param name="Text">The values of any other column, with null for an empty one.</param>
/// <param name="IsInteger">Every number was written without decimals, and fits a long exactly.</param>
internal sealed record TypedColumn(string Name, double[]? Numbers, string?[]? Text, bool IsInteger);
