using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>(value^λ − 1) / λ, for λ above 0. The part of a normal distribution below −1/λ stands for 0.</summary>
internal sealed class BoxCox(double lambda) : Anamorphosis
{
    /// <summary>
    /// Nodes of the trapezoid rule, which is very accurate for a smooth function under a normal curve.
    /// </summary>
    private const int Nodes = 32;
    private const double Step = 0.5;

    private static readonly double[] Scores = [.. Enumerable.Range(0, Nodes).Select(node => Step * (node - 13))];
    private static readonly double[] Weights = Array.ConvertAll(Scores, score =>
        StandardNormal.Density(score) / Scores.Sum(StandardNormal.Density)
    );

    /// <summary>The power from 0 to 2, in steps of 0.05, under which positive values are most likely normal.</summary>
    public static double Fit(double[] values)
    {
        var logs = Array.ConvertAll(Seeded.Choose(Seeded.DefaultSeed, values.Length, 20_000), i => Math.Log(values[i]));

        // Divided by their geometric mean, the values give every power the same Jacobian.
        var mean = logs.Average();
        return Enumerable
            .Range(0, 41)
            .Select(step => step / 20.0)
            .OrderBy(power => Math.Abs(power - 1))
            .MinBy(power =>
                Moments
                    .Of(Array.ConvertAll(logs, log => power == 0 ? log : Math.Exp(power * (log - mean)) / power))
                    .Variance
            );
    }

    public override double Forward(double value) =>
        value >= 0 ? (Math.Pow(value, lambda) - 1) / lambda : double.NegativeInfinity;

    public override double Back(double normal) => Math.Pow(Math.Max(0, 1 + (lambda * normal)), 1 / lambda);

    public override BackTransformed Unbiased(double estimate, double variance, double multiplier)
    {
        var moments = base.Unbiased(estimate, variance, multiplier);
        var isInFarTail = moments.Mean < 0.9 * Back(estimate - (FarTail * Math.Sqrt(variance)));
        return isInFarTail ? moments with { Mean = double.NaN } : moments;
    }

    public override BackTransformed Expect(double centre, double deviation) =>
        deviation == 0 ? new(Back(centre), 0, 0)
        : Lanes.Prefer512 ? Expect<Lanes512>(centre, deviation)
        : Expect<LanesAny>(centre, deviation);

    [MethodImpl(Lanes.Hot)]
    private unsafe BackTransformed Expect<T>(double centre, double deviation)
        where T : unmanaged, ILanes<T>
    {
        // Measured against the largest node's value, which keeps any units within the range of the exponential.
        var top = 1 + (lambda * (centre + (deviation * Scores[^1])));
        if (top <= 0)
        {
            return default;
        }

        var values = stackalloc double[Nodes];
        for (var node = 0; node < Nodes; node += T.Count)
        {
            var scores = Unsafe.ReadUnaligned<T>(ref Unsafe.As<double, byte>(ref Scores[node]));
            var bases = T.MultiplyAdd(scores, T.All(lambda * deviation / top), T.All((1 + (lambda * centre)) / top));
            Unsafe.WriteUnaligned(values + node, Lanes.Exp(T.Log(T.Max(bases, T.All(1e-300))) * T.All(1 / lambda)));
        }

        return Quadrature.Sum(new(values, Nodes), Scores, Weights, Math.Pow(top, 1 / lambda));
    }
}
