namespace GeoInterp.Algorithms;

internal static class EvenSteps
{
    /// <summary>A start plus some steps, added as decimals: −0.3 and three steps of 0.1 make 0, not 5.6e-17.</summary>
    public static double At(double start, double step, double count)
    {
        var sum = start + (count * step);
        var size = Math.Abs(start) + Math.Abs(count * step);
        for (var unit = 1.0; unit <= 1e15 && size * unit < 1e15; unit *= 10)
        {
            if (Math.Round(start * unit) / unit == start && Math.Round(step * unit) / unit == step)
            {
                return (Math.Round(sum * unit) / unit) + 0.0;
            }
        }

        return sum;
    }
}
