using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace GeoInterp.Algorithms.Tests.Deterministic;

public class RadialTests
{
    private const double Scale = 4;
    private static readonly Samples Noise = Synthetic.Noise(140);
    private static readonly double[] X = Synthetic.Uniform(new Random(5), 9);
    private static readonly double[] Y = Synthetic.Uniform(new Random(6), 9);

    private static IEnumerable<RadialBasis> Variants =>
        from kernel in Enum.GetValues<RadialKernel>()
        from trend in new[] { RadialBasis.NoTrend, 0, 1, 3 }
        from form in new[] { "plain", "smoothed", "normalised" }
        where form != "normalised" || kernel != RadialKernel.ThinPlate
        select new RadialBasis
        {
            Kernel = kernel,
            KernelScale = Scale,
            Trend = trend,
            Normalised = form == "normalised",
            Smoothing = form == "smoothed" ? 0.3 : 0,
        };

    [Test]
    public void EveryVariantMatchesAPlainSolve([Values(21, 140)] int count)
    {
        foreach (var variant in Variants)
        {
            double Basis(double h) =>
                variant.Kernel switch
                {
                    RadialKernel.ThinPlate => h == 0 ? 0 : h * h / Scale / Scale * Math.Log(h / Scale),
                    RadialKernel.Multiquadric => -double.Hypot(h, Scale) / Scale,
                    RadialKernel.InverseMultiquadric => Scale / double.Hypot(h, Scale),
                    _ => Math.Exp(-0.5 * h * h / Scale / Scale),
                };
            var found = (variant with { Window = new() { MaxNeighbours = count } })
                .Fit(Noise)
                .Predict(X, Y, Workers.All)
                .Estimates;
            var expected = X.Zip(Y, (x, y) =>
                Solve(
                    Noise.Subset(Reference.Nearest(Noise, x, y, count)),
                    Basis,
                    variant.Trend!.Value,
                    variant.Normalised,
                    variant.Smoothing,
                    x,
                    y
                )
            );
            Assert.That(found, Is.EqualTo(expected).Within(1e-6), variant.ToString());
        }
    }

    [Test]
    public void TensionMatchesItsGreensFunction()
    {
        // At a tension of 0.2, the length over which the plate is stiff is twice the spacing.
        var length = 2 * Spacing.Even(Noise);
        double Basis(double h) =>
            h == 0
                ? Constants.EulerMascheroni - Math.Log(2)
                : -SpecialFunctions.BesselK(0, h / length) - Math.Log(h / length);
        Assert.That(
            new MinimumCurvature { Tension = 0.2 }
                .Fit(Noise)
                .Predict(X, Y, Workers.All)
                .Estimates,
            Is.EqualTo(X.Zip(Y, (x, y) => Solve(Noise, Basis, 1, false, 0, x, y))).Within(1e-6)
        );
    }

    [Test]
    public void TensionCurbsTheOvershootAtAStep()
    {
        var step = Noise.WithValues([.. Noise.X.Select(x => x < 50 ? 0.0 : 1)]);
        var (x, y) = (Synthetic.Uniform(new Random(1), 2000), Synthetic.Uniform(new Random(2), 2000));
        var overshoots = new[] { 0, 1e-9, 0.5, 0.999 }
            .Select(tension =>
                new MinimumCurvature { Tension = tension }
                    .Fit(step)
                    .Predict(x, y, Workers.All)
                    .Estimates.Zip(x)
                    .Where(cell => Math.Abs(cell.Second - 50) < 20)
                    .Max(cell => cell.First) - 1
            )
            .ToArray();
        Assert.That(overshoots[1], Is.EqualTo(overshoots[0]).Within(1e-3));
        Assert.That(overshoots[1..], Is.Ordered.Descending);
    }

    [Test]
    public void AWindowAlongOneLineStillHonoursItsSamples()
    {
        var all = Enumerable.Range(0, 200).ToArray();
        var lines = Samples.From(
            [.. all.Select(i => i % 100 * 1.0)],
            [.. all.Select(i => i / 100 * 90.0)],
            [.. all.Select(i => Math.Sin(i / 9.0))]
        );
        var surface = new RadialBasis { Window = new() { MaxNeighbours = 10 } }.Fit(lines);
        Assert.That(
            new[] { surface.At(40, 0).Estimate, surface.At(40.5, 0.1).Estimate },
            Is.EqualTo(new[] { Math.Sin(40 / 9.0), Math.Sin(4.5) }).Within(1e-3)
        );
    }

    [Test]
    public void ANormalisedGaussianLevelsOffFarAway()
    {
        var surface = new RadialBasis
        {
            Kernel = RadialKernel.Gaussian,
            KernelScale = 1,
            Normalised = true,
        }.Fit(Samples.From([0, 100], [0, 0], [3, 8]));
        Assert.That(
            new[] { surface.At(-500, 0).Estimate, surface.At(50, 0).Estimate, surface.At(70, 0).Estimate },
            Is.EqualTo(new[] { 3, 5.5, 8 }).Within(1e-12)
        );
    }

    [Test]
    public void AnIllConditionedBasisIsRefusedWithAScaleThatWorks()
    {
        var wide = new RadialBasis { Kernel = RadialKernel.Gaussian, KernelScale = 300 };
        var message = Assert.Throws<InputException>(() => wide.Fit(Noise)).Message;
        var advised = double.Parse(
            message.Split("KernelScale ")[2].Split(' ')[0],
            System.Globalization.CultureInfo.InvariantCulture
        );
        Assert.That(message, Does.Contain("ill-conditioned"));
        Assert.That(
            (wide with { KernelScale = advised }).Fit(Noise).Predict(Noise.X, Noise.Y, Workers.All).Estimates,
            Is.EqualTo(Noise.Values).Within(1e-3)
        );
    }

    private static double Solve(
        Samples samples,
        Func<double, double> basis,
        int degree,
        bool normalised,
        double smoothing,
        double x,
        double y
    )
    {
        var powers = (
            from i in Enumerable.Range(0, degree + 1)
            from j in Enumerable.Range(0, degree + 1 - i)
            select (I: i, J: j)
        ).ToArray();
        double[] Terms(double u, double v) =>
            [.. powers.Select(power => Math.Pow((u - x) / 30, power.I) * Math.Pow((v - y) / 30, power.J))];
        double[] Row(double u, double v)
        {
            var row = samples.X.Zip(samples.Y, (sx, sy) => basis(double.Hypot(sx - u, sy - v))).ToArray();
            var divisor = normalised ? row.Sum() : 1;
            return [.. row.Select(value => value / divisor), .. Terms(u, v)];
        }

        var n = samples.Count;
        var rows = samples.X.Zip(samples.Y, Row).ToArray();
        var matrix = Matrix<double>.Build.Dense(n + powers.Length, n + powers.Length, (i, j) => i < n
                ? rows[i][j] + (i == j ? smoothing : 0)
            : j < n ? rows[j][i]
            : 0);
        return matrix.LU().Solve(Vector<double>.Build.Dense([.. samples.Values, .. new double[powers.Length]]))
            * Vector<double>.Build.Dense(Row(x, y));
    }
}
