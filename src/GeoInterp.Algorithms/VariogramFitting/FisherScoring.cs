using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace GeoInterp.Algorithms;

/// <summary>Where a minimisation ended.</summary>
internal readonly record struct Minimum(double[] Point, double Deviance, bool Converged);

/// <summary>
/// Minimises a deviance by damped Newton steps within bounds. The expected curvature follows from first derivatives of
/// the errors and variances, so about ten steps are usually enough. For least squares it is the Levenberg–Marquardt
/// method.
/// </summary>
internal sealed class FisherScoring(IParameterSpace space, ICriterion criterion)
{
    private const double Increment = 1e-4;
    private const double LongestStep = 1.5;
    private const double MostDamping = 1e6;

    public int MaxIterations { get; init; } = 200;

    public double Tolerance { get; init; } = criterion.Tolerance;

    public Minimum Minimise(double[] start)
    {
        var point = start;
        var damping = 1e-3;
        if (Evaluate(point) is not { } misfit)
        {
            return new(point, double.PositiveInfinity, false);
        }

        for (int iteration = 0, smallGains = 0; iteration < MaxIterations; iteration++)
        {
            var (gradient, curvature) = Differentiate(point, misfit);
            var before = misfit.Deviance;
            for (; damping <= MostDamping; damping *= 10)
            {
                var trial = Step(point, gradient, curvature, damping);
                if (Evaluate(trial) is { } better && better.Deviance < before)
                {
                    point = trial;
                    misfit = better;
                    damping = Math.Max(1e-8, damping / 10);
                    break;
                }
            }

            smallGains = before - misfit.Deviance < Tolerance ? smallGains + 1 : 0;
            if (smallGains == 2 || damping > MostDamping)
            {
                return new(point, misfit.Deviance, true);
            }
        }

        return new(point, misfit.Deviance, false);
    }

    /// <summary>Starts again from the best other place on a ridge, if that is about as good as a run's end.</summary>
    public Minimum CrossRidges(Minimum run)
    {
        if (!double.IsFinite(run.Deviance))
        {
            return run;
        }

        const double Stride = 0.13;
        double[]? best = null;
        var least = run.Deviance + (100 * criterion.Tolerance);
        foreach (var ridge in space.Ridges)
        {
            for (var step = -16; step <= 5; step++)
            {
                var shift = Math.Min(0, ridge.Longest - run.Point[ridge.Range]) + (Stride * step);
                var moved = run.Point.ToArray();
                foreach (var p in ridge.Sills.Append(ridge.Range))
                {
                    moved[p] = Clamp(p, run.Point[p] + shift);
                }

                if (Math.Abs(shift) > 1.5 * Stride && Evaluate(moved)?.Deviance is { } deviance && deviance < least)
                {
                    best = moved;
                    least = deviance;
                }
            }
        }

        var other = best is null ? run : Minimise(best);
        return other.Deviance < run.Deviance - Tolerance ? other : run;
    }

    private double Clamp(int parameter, double value) =>
        Math.Clamp(value, space.Bounds(parameter).Lower, space.Bounds(parameter).Upper);

    private Misfit? Evaluate(double[] point) => criterion.Evaluate(space.Decode(point));

    private (double[] Gradient, double[,] Curvature) Differentiate(double[] point, Misfit at)
    {
        var gradient = new double[point.Length];
        var curvature = new double[point.Length, point.Length];
        var slopes = new double[point.Length][];
        for (var p = 0; p < point.Length; p++)
        {
            var increment = point[p] + Increment > space.Bounds(p).Upper ? -Increment : Increment;
            var moved = (double[])point.Clone();
            moved[p] += increment;
            var near = Evaluate(moved) ?? at;
            var slope = new double[2 * at.Errors.Length];
            slopes[p] = slope;
            for (var i = 0; i < at.Errors.Length; i++)
            {
                var root = Math.Sqrt(2 / at.Variances[i]);
                var error = at.Errors[i] * root;
                slope[2 * i] = (near.Errors[i] - at.Errors[i]) * root / increment;
                slope[(2 * i) + 1] =
                    2 * (near.Variances[i] - at.Variances[i]) / (near.Variances[i] + at.Variances[i]) / increment;
                gradient[p] += (error * slope[2 * i]) + ((1 - (0.5 * error * error)) * slope[(2 * i) + 1]);
            }

            for (var q = 0; q <= p; q++)
            {
                curvature[p, q] = curvature[q, p] = ManagedLinearAlgebraProvider.Instance.DotProduct(slope, slopes[q]);
            }
        }

        return (gradient, curvature);
    }

    /// <summary>
    /// Takes one damped step. A parameter that would go too far is held at its limit and the others are solved for
    /// again, so that one on its way to a bound, such as a vanishing nugget, does not stall the rest.
    /// </summary>
    private double[] Step(double[] point, double[] gradient, double[,] curvature, double damping)
    {
        var step = new double[point.Length];
        var all = Enumerable.Range(0, point.Length).ToList();
        var free = all.FindAll(p => curvature[p, p] > 0);
        var longest = LongestStep / (1 + damping);
        while (free.Count > 0)
        {
            var size = free.ConvertAll(p => Math.Sqrt(curvature[p, p]));
            var matrix = Matrix<double>.Build.Dense(free.Count, free.Count, (i, j) =>
                i == j ? 1 + damping : curvature[free[i], free[j]] / size[i] / size[j]
            );
            var pull = Vector<double>.Build.Dense(free.Count, i =>
                -(gradient[free[i]] + all.Sum(p => curvature[free[i], p] * step[p])) / size[i]
            );
            var solved = matrix.LU().Solve(pull).Select((value, i) => value / size[i]).ToArray();
            var allowed = free.Select(
                    (p, i) => Clamp(p, point[p] + Math.Clamp(solved[i], -longest, longest)) - point[p]
                )
                .ToArray();
            var worst = Enumerable.Range(0, free.Count).MaxBy(i => Math.Abs(solved[i] - allowed[i]));
            if (!(Math.Abs(solved[worst] - allowed[worst]) > 1e-12))
            {
                free.ForEach(p => step[p] = double.IsFinite(solved.Sum()) ? allowed[free.IndexOf(p)] : 0);
                break;
            }

            step[free[worst]] = allowed[worst];
            free.RemoveAt(worst);
        }

        return [.. all.Select(p => Clamp(p, point[p] + step[p]))];
    }
}
