using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoInterp.Algorithms.Tests.Validation;

public class CrossValidationTests
{
    private const string Model = "nugget(0.5) + spherical(psill=2, range=40)";
    private static readonly Samples Noise = Synthetic.Noise(140);

    private static readonly Window Twelve = new() { MaxNeighbours = 12 };

    private static readonly Interpolator[] Methods =
    [
        Synthetic.Kriging(Model),
        Synthetic.Kriging(Model, 9),
        Synthetic.Kriging(Model, 9) with
        {
            Mean = 3,
        },
        Synthetic.Kriging("linear(slope=0.1)"),
        Synthetic.Kriging(Model) with
        {
            Window = new() { Radius = 9, MinNeighbours = 3 },
        },
        Synthetic.Kriging(Model) with
        {
            Window = new()
            {
                MaxNeighbours = 8,
                Sectors = 4,
                MaxGap = 6,
            },
        },
        new InverseDistance
        {
            Power = 1.5,
            Window = new() { MaxNeighbours = 7 },
        },
        new NearestNeighbour { Window = new() { MaxNeighbours = 1 } },
        new MovingAverage { Window = new() { Radius = 12 } },
        new Triangulated(),
        new Triangulated { Natural = true, NearestOutside = true },
        new TrendSurface { Trend = 3 },
        new RadialBasis { Window = new() { MaxNeighbours = Window.All } },
        new RadialBasis
        {
            Kernel = RadialKernel.Multiquadric,
            KernelScale = 3,
            Trend = RadialBasis.NoTrend,
            Smoothing = 0.1,
            Window = Twelve,
        },
        new RadialBasis
        {
            Kernel = RadialKernel.Gaussian,
            KernelScale = 3,
            Normalised = true,
            Window = Twelve,
        },
        new RadialBasis
        {
            Kernel = RadialKernel.InverseMultiquadric,
            KernelScale = 3,
            Normalised = true,
            Trend = 1,
            Window = Twelve,
        },
    ];

    [Test]
    public void TheClosedFormEqualsRemovingEachSample([Range(0, 15)] int method)
    {
        var all = Enumerable.Range(0, Noise.Count).ToArray();
        var expected = all.Select(i =>
                Methods[method].Fit(Noise.Subset([.. all.Where(j => j != i)])).At(Noise.X[i], Noise.Y[i])
            )
            .ToArray();
        var found = CrossValidation.LeaveOneOut(Noise, Methods[method].Plan, Workers.All);
        Assert.That(found.Estimates, Is.EqualTo(expected.Select(e => e.Estimate)).Within(1e-9));
        Assert.That(found.Variances, Is.EqualTo(expected.Select(e => e.Variance)).Within(1e-9));
    }

    [Test]
    public void AFoldForEachSampleIsLeaveOneOut() =>
        Assert.That(
            CrossValidation
                .ByFolds(Noise, Methods[1].Plan, CrossValidation.RandomFolds(Noise, Noise.Count, 1), Workers.All)
                .Estimates,
            Is.EqualTo(CrossValidation.LeaveOneOut(Noise, Methods[1].Plan, Workers.All).Estimates).Within(1e-9)
        );

    [Test]
    public void BlockedFoldsKeepASquareTogether()
    {
        var folds = CrossValidation.BlockedFolds(Noise, 4, 25, 1);
        var squares = Enumerable
            .Range(0, Noise.Count)
            .GroupBy(
                i => ((int)((Noise.X[i] - Noise.X.Min()) / 25), (int)((Noise.Y[i] - Noise.Y.Min()) / 25)),
                i => folds[i]
            );
        Assert.That(squares.Select(square => square.Distinct().Count()), Has.All.EqualTo(1));
        Assert.That(
            squares.CountBy(square => square.First()).Select(fold => fold.Value),
            Is.EqualTo(new[] { 4, 4, 4, 4 })
        );
    }

    [Test]
    public void ScoresFollowTheirDefinitions()
    {
        var scores = new ValidationResult(
            Samples.From([0, 1, 2], [0, 0, 0], [1, 5, 9]),
            [2, 0, double.NaN],
            [1, 4, double.NaN]
        ).Score();
        static double Crps(double mean, double deviation, double truth) =>
            Integrate.OnClosedInterval(t => Math.Pow(Normal.CDF(mean, deviation, t), 2), -30, truth)
            + Integrate.OnClosedInterval(t => Math.Pow(1 - Normal.CDF(mean, deviation, t), 2), truth, 30);
        Assert.That(scores with { Crps = 0 }, Is.EqualTo(new Scores(2, -2, 3, 13, -0.75, 3.625, 2.5, 0.5, 0)));
        Assert.That(scores.Crps, Is.EqualTo((Crps(2, 1, 1) + Crps(0, 2, 5)) / 2).Within(1e-6));
    }
}
