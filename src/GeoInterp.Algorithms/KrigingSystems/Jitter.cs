namespace GeoInterp.Algorithms;

/// <summary>The nuggets, as shares of the sill, that are tried in turn on a singular system.</summary>
internal static class Jitter
{
    public static ReadOnlySpan<double> Shares => [0, 1e-10, 1e-8, 1e-6];

    public static Outcome OutcomeAt(int step) =>
        step == 0 ? Outcome.Estimated
        : step < Shares.Length ? Outcome.Regularised
        : Outcome.Failed;
}
