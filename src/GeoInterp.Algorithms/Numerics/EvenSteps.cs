namespace GeoInterp.Algorithms;

internal static class EvenSteps
{
    private const int MostDecimals = 15;

    /// <summary>
    /// A start plus a whole number of steps, as decimals add up: −0.3 and three steps of 0.1 make 0, not 5.6e-17.
    /// </summary>
    public static double At(double start, double step, double count)
    {
        var sum = start + (count * step);
        var size = Math.Abs(start) + Math.Abs(count * step);
        for (var (decimals, unit) = (0, 1.0); decimals <= MostDecimals && size * unit < 1e15; decimals++, unit *= 10)
        {
            if (Math.Round(start * unit) / unit == start && Math.Round(step * unit) / unit == step)
            {
                return (Math.Round(sum * unit) / unit) + 0.0;
            }
        }

        return sum;
    }
}
