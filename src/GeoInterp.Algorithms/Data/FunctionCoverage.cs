namespace GeoInterp.Algorithms;

/// <summary>A quantity that a caller's function gives at any place.</summary>
internal sealed class FunctionCoverage(Func<double, double, double> valueAt) : ICoverage
{
    public void Read(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> values)
    {
        for (var i = 0; i < x.Length; i++)
        {
            values[i] = double.IsFinite(x[i] + y[i]) ? valueAt(x[i], y[i]) : double.NaN;
        }
    }
}
