namespace GeoInterp.Tables;

/// <summary>The numbers that were read from some columns of a table.</summary>
/// <param name="Values">One array per column asked for. NaN means missing.</param>
/// <param name="Lines">The line on which each row starts, as an editor or spreadsheet numbers it.</param>
/// <param name="BelowLimitCounts">Per column, the values that were below a detection limit.</param>
internal sealed record NumberColumns(double[][] Values, int[] Lines, int[] BelowLimitCounts);
