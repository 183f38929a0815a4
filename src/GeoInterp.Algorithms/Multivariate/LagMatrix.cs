using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms;

/// <summary>
/// The direct and cross variograms of several variables at one lag, which holds the pairs from a half to one and a
/// half times its distance. With a third coordinate they are those at one level or time.
/// </summary>
internal sealed record LagMatrix(double Lag, long Pairs, Matrix<double> Gamma)
{
    private const int PairsPerVariable = 10;

    /// <summary>The default lag is twice the usual spacing, doubled until it has as many pairs as samples.</summary>
    public static LagMatrix Of(Samples places, double[][] columns, double? given, Workers workers)
    {
        var lag = given ?? Text.Round(2 * Spacing.Typical(places), 2);
        var count = columns.Length;
        var wanted = Math.Max(Math.Min(places.Count, 10_000), PairsPerVariable * count);
        while (given is null && Pairs() < wanted && 4 * lag < places.Diameter)
        {
            lag = Text.Round(2 * lag, 2);
        }

        var pairs = Pairs();
        InputException.Unless(
            pairs >= count,
            $"There are {Text.Count(pairs, "pair")} of samples from {Text.Short(lag / 2)} to {Text.Short(1.5 * lag)} "
                + $"apart, too few for {count} factors. Give another {Setting.FactorLag}: the samples lie about "
                + $"{Text.Short(Spacing.Typical(places), 2)} from their nearest, and span "
                + $"{Text.Short(places.Diameter, 2)}."
        );
        var gamma = Matrix<double>.Build.Dense(count, count);
        workers.ForEach(count * count, (_, entry) =>
        {
            var (a, b) = Math.DivRem(entry, count);
            if (a >= b)
            {
                gamma[a, b] = gamma[b, a] = At(a, b, workers.Single)?.Gamma ?? double.NaN;
            }
        });
        return new(lag, pairs, gamma);

        long Pairs() => At(0, 0, workers)?.Pairs ?? 0;

        LagPoint? At(int a, int b, Workers among) =>
            ExperimentalVariogram
                .Of(
                    places.Bare(columns[a]),
                    new()
                    {
                        LagSize = lag,
                        Lags = 2,
                        HalfFirstLag = true,
                        Dips = [0],
                        TimeLags = 0,
                        MaxPairs = 1_000_000,
                    },
                    among,
                    columns[b]
                )
                .Points.LastOrDefault(point => point.Third == 0 && point.Distance > 0.5000001 * lag);
    }
}
