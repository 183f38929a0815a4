using static GeoInterp.Algorithms.Tests.Variants.Survey;

namespace GeoInterp.Algorithms.Tests.Variants;

/// <summary>Every combination of the linear variants, against one full system.</summary>
public class LinearFamilyTests
{
    public enum Companions
    {
        None,
        Sampled,
        Collocated,
        All,
    }

    public enum Mean
    {
        Known,
        Constant,
        Plane,
        Drift,
        QuadraticAndDrift,
        Unbounded,
    }

    private static readonly double[] X =
    [
        .. Synthetic.Uniform(new(5), 9),
        Second.X[1],
        Second.X[70],
        Second.X[71],
        Main.X[8],
    ];
    private static readonly double[] Y =
    [
        .. Synthetic.Uniform(new(6), 9),
        Second.Y[1],
        Second.Y[70],
        Second.Y[71],
        Main.Y[8],
    ];

    [Test]
    public void PointsAndBlocksMatchAFullSystem(
        [Values] Companions companions,
        [Values] Mean mean,
        [Values] bool isBlock,
        [Values(0, 0.2)] double error
    )
    {
        var (kriging, full) = Variant(companions, mean, error, 14);
        kriging = kriging with
        {
            Block = isBlock
                ? new()
                {
                    Points = 2,
                    Width = 7,
                    Height = 4,
                }
                : null,
        };
        var found = kriging.Fit(Main).Predict(X, Y, Workers.All, explain: true);
        for (var i = 0; i < X.Length; i++)
        {
            var target = Points(X[i], Y[i], kriging.Block);
            var expected = full.Krige(Rows(kriging, Main, X[i], Y[i], target), target);
            Assert.That(found.Estimates[i], Is.EqualTo(expected.Estimate).Within(1e-7), $"target {i}");
            Assert.That(found.Variances[i], Is.EqualTo(expected.Variance).Within(1e-7), $"target {i}");
            Assert.That(
                found.SampleWeights![i]!.Multiplier,
                mean == Mean.Known ? Is.NaN
                    : mean == Mean.Unbounded ? Is.Not.NaN
                    : Is.EqualTo(expected.Multiplier).Within(1e-7)
            );
        }
    }

    [Test]
    public void AllSamplesInOneSystemMatchToo(
        [Values] Companions companions,
        [Values(Mean.Known, Mean.QuadraticAndDrift)] Mean mean
    )
    {
        var (kriging, full) = Variant(companions, mean, 0.1, Window.All);
        var target = Points(X[0], Y[0], null);
        var expected = full.Krige(Rows(kriging, Main, X[0], Y[0], target), target);
        Assert.That(kriging.Fit(Main).At(X[0], Y[0]), Is.EqualTo((expected.Estimate, expected.Variance)).Within(1e-7));
    }

    [Test]
    public void ARadiusGivesEachLaneItsOwnMixOfVariables()
    {
        var (kriging, full) = Variant(Companions.Sampled, Mean.Constant, 0, Window.All);
        kriging = kriging with
        {
            Window = new() { Radius = 22 },
            SecondaryVariables = [kriging.SecondaryVariables[0] with { MaxNeighbours = null }],
        };
        var (x, y) = (Synthetic.Uniform(new(7), 150), Synthetic.Uniform(new(8), 150));
        var found = kriging.Fit(Main).Predict(x, y, Workers.All.Single);
        for (var i = 0; i < x.Length; i++)
        {
            var target = Points(x[i], y[i], null);
            Assert.That(
                found.Estimates[i],
                Is.EqualTo(full.Krige(Rows(kriging, Main, x[i], y[i], target), target).Estimate).Within(1e-8)
            );
        }
    }

    [Test]
    public void LeavingOutEqualsKrigingWithoutTheSample(
        [Values] Companions companions,
        [Values] Mean mean,
        [Values(0, 0.2)] double error
    )
    {
        var (kriging, full) = Variant(companions, mean, error, 14);
        var found = CrossValidation.LeaveOneOut(Main, kriging.Fit(Main).Interpolator.Plan, Workers.All);
        foreach (var i in new[] { 0, 33, 74, 149 })
        {
            var (others, target) = (
                Main.Subset([.. Enumerable.Range(0, Main.Count).Where(j => j != i)]),
                Points(Main.X[i], Main.Y[i], null)
            );
            var expected = full.Krige(Rows(kriging, others, Main.X[i], Main.Y[i], target), target);
            Assert.That(
                (found.Estimates[i], found.Variances[i]),
                Is.EqualTo((expected.Estimate, expected.Variance + error)).Within(1e-6)
            );
        }
    }

    [Test]
    public void ChangedWeightsHaveTheirTrueVariance(
        [Values] bool isSimple,
        [Values] bool isSmooth,
        [Values(12, 140)] int neighbours
    )
    {
        var kriging = Synthetic.Kriging("nugget(0.01) + gaussian(psill=2, range=25)", neighbours) with
        {
            Mean = isSimple ? 4 : null,
            NonNegativeWeights = !isSmooth || isSimple,
        };
        kriging = kriging with { Window = kriging.Window with { Smooth = isSmooth } };
        var (found, full) = (
            kriging.Fit(Main).Predict(X, Y, Workers.All, explain: true),
            new FullSystem(kriging.Model)
        );
        foreach (var (i, weights) in found.SampleWeights!.Index())
        {
            var (rows, target) = (Data(Main, weights!.Samples), Points(X[i], Y[i], null));
            Assert.That(found.Variances[i], Is.EqualTo(full.Variance(rows, weights.Weights, target)).Within(1e-8));
            Assert.That(
                found.Estimates[i],
                Is.EqualTo(4 + rows.Zip(weights.Weights, (row, weight) => weight * (row.Value - 4)).Sum()).Within(1e-8)
            );
            Assert.That(weights.Weights.Sum(), isSimple ? Is.AtMost(1 + 1e-12) : Is.EqualTo(1).Within(1e-10));
            Assert.That(weights.Weights.Min(), kriging.NonNegativeWeights ? Is.AtLeast(0) : Is.LessThanOrEqualTo(0));
        }
    }

    [Test]
    public void NonNegativeWeightsAreTheBestOnesClippedAndScaled()
    {
        var kriging = Synthetic.Kriging("nugget(0.01) + gaussian(psill=2, range=25)", 12) with
        {
            NonNegativeWeights = true,
        };
        var best = Reference.Krige(Main.Subset(Reference.Nearest(Main, 40, 60, 12)), kriging.Model, 40, 60).Weights;
        Assert.That(best.Min(), Is.LessThan(-0.01));
        Assert.That(
            kriging.Fit(Main).Predict([40], [60], Workers.All, explain: true).SampleWeights![0]!.Weights,
            Is.EqualTo(best.Select(weight => Math.Max(0, weight) / best.Sum(one => Math.Max(0, one)))).Within(1e-9)
        );
    }

    [Test]
    public void ShortcutsInValidationEqualKrigingWithoutTheSample(
        [Values] bool isSmooth,
        [Values] bool isClipped,
        [Values("spherical(psill=0.5, range=40)", "linear(slope=0.01)")] string structure
    )
    {
        var kriging = Synthetic.Kriging($"nugget(0.01) + {structure}") with
        {
            Window = new() { MaxNeighbours = 12, Smooth = isSmooth },
            NonNegativeWeights = isClipped,
            Transform = Transform.Log,
        };
        var found = CrossValidation.LeaveOneOut(Main, kriging.Plan, Workers.All);
        foreach (var i in new[] { 0, 33, 74, 149 })
        {
            var others = Main.Subset([.. Enumerable.Range(0, Main.Count).Where(j => j != i)]);
            Assert.That(
                (found.Estimates[i], found.Variances[i]),
                Is.EqualTo(kriging.Fit(others).At(Main.X[i], Main.Y[i])).Within(1e-7)
            );
        }
    }

    [Test]
    public void AnAreaHasTheTrueVarianceOfItsPointsMeanWeights(
        [Values(Mean.Known, Mean.Drift, Mean.Unbounded)] Mean mean,
        [Values(Companions.None, Companions.Sampled)] Companions companions
    )
    {
        var (kriging, full) = Variant(companions, mean, 0.1, 10);
        var area = Points(
            45,
            55,
            new()
            {
                Points = 5,
                Width = 50,
                Height = 30,
            }
        );
        var (weights, estimate) = (new Dictionary<Datum, double>(), 0.0);
        foreach (var point in area)
        {
            var rows = Rows(kriging, Main, point.X, point.Y, []);
            var one = full.Krige(rows, point);
            estimate += one.Estimate / area.Length;
            rows.Zip(one.Weights)
                .ToList()
                .ForEach(pair =>
                    weights[pair.First[0]] = weights.GetValueOrDefault(pair.First[0]) + (pair.Second / area.Length)
                );
        }

        var found = kriging.Fit(Main).Over(area);
        Assert.That(found.Estimates[0], Is.EqualTo(estimate).Within(1e-8));
        Assert.That(
            found.Variances[0],
            Is.EqualTo(full.Variance([.. weights.Keys], [.. weights.Values], area)).Within(1e-8)
        );
    }

    [Test]
    public void WithAllSamplesAnAreaIsABlock([Values(Mean.Constant, Mean.QuadraticAndDrift)] Mean mean)
    {
        var (kriging, block) = (
            Variant(Companions.Sampled, mean, 0, Window.All).Kriging,
            new Block
            {
                Points = 32,
                Width = 50,
                Height = 30,
            }
        );
        var found = kriging.Fit(Main).Over(Points(45, 55, block with { Points = 3 }), Points(45, 55, block));
        Assert.That(
            (found.Estimates[1], found.Variances[1]),
            Is.EqualTo((kriging with { Block = block }).Fit(Main).At(45, 55)).Within(1e-8)
        );
    }

    [Test]
    public void AMeanThatVariesIsTakenOffAndPutBack()
    {
        var kriging = Synthetic.Kriging("nugget(0.3) + spherical(psill=2, range=40)", 12);
        var residuals = Main.Bare([.. Main.Values.Zip(Height.At(Main), (value, mean) => value - mean)]);
        var expected = Reference.Krige(residuals.Subset(Reference.Nearest(Main, 40, 60, 12)), kriging.Model, 40, 60, 0);
        var surface = (kriging with { VaryingMean = HeightRaster }).Fit(Main);
        Assert.That(
            surface.At(40, 60),
            Is.EqualTo((expected.Estimate + Height.At(40, 60), expected.Variance)).Within(1e-9)
        );
        Assert.That(surface.At(Main.X[3], Main.Y[3]), Is.EqualTo((Main.Values[3], 0.0)));
    }

    private static (Kriging Kriging, FullSystem Full) Variant(
        Companions companions,
        Mean mean,
        double error,
        int neighbours
    )
    {
        Covariable[] all =
        [
            new("second") { MaxNeighbours = Math.Max(11, neighbours - 3), Mean = 500 },
            new("wetness") { Collocated = WetnessRaster, Mean = 0.5 },
            new("height") { Collocated = HeightRaster, Mean = 100 },
        ];
        int[] used = [.. new[] { [0], [0, 1], [0, 2], new[] { 0, 1, 2, 3 } }[(int)companions]];
        string Matrix(params double[][] loadings)
        {
            var entries =
                from a in used
                from b in used
                where b <= a
                select loadings.Sum(row => row[a] * row[b]) + (a == b ? 0.1 : 0);
            return $"[{string.Join(", ", entries.Select(Text.Exact))}]";
        }

        var structure =
            mean == Mean.Unbounded ? "power(exponent=0.8, slope=" : "spherical(range=45, azimuth=30, ratio=0.6, psill=";
        var model =
            $"nugget({Matrix([0.4, 60, -0.1, 0.2])}) + {structure}{Matrix([1, 200, 0.5, -2], [0.5, -90, 0.5, 1])})";
        var kriging = Synthetic.Kriging(error > 0 ? $"error({Text.Exact(error)}) + {model}" : model, neighbours) with
        {
            Mean = mean == Mean.Known ? 5 : null,
            Trend =
                mean == Mean.Plane ? 1
                : mean == Mean.QuadraticAndDrift ? 2
                : 0,
            ExternalDrifts = mean is Mean.Drift or Mean.QuadraticAndDrift ? [HeightRaster] : [],
            SecondaryVariables = [.. used.Skip(1).Select(variable => all[variable - 1])],
        };
        double[]? means = mean == Mean.Known ? [5, .. kriging.SecondaryVariables.Select(one => one.Mean!.Value)] : null;
        return (kriging, new(kriging.Model, kriging.Trend, kriging.ExternalDrifts.Count > 0, means));
    }

    private static List<Datum[]> Rows(Kriging kriging, Samples main, double x, double y, Datum[] target)
    {
        var (most, radius) = (
            kriging.Window.MaxNeighbours ?? Window.All,
            kriging.Window.Radius ?? double.PositiveInfinity
        );
        var rows = Data(main, Reference.Nearest(main, x, y, most, radius), 0, kriging.Model.Error)
            .Select(one => new[] { one })
            .ToList();
        foreach (var (i, covariable) in kriging.SecondaryVariables.Index())
        {
            var own = covariable.SamplesBeside(main)!;
            var near = Data(own, Reference.Nearest(own, x, y, covariable.MaxNeighbours ?? most, radius), i + 1);
            rows.AddRange(near.Select(one => new[] { one }));
            if (
                covariable.Collocated is { } raster
                && main.Secondary.Coverages[raster.Key] is Formula field
                && !near.Any(one => target is [var only] && (one.X, one.Y) == (only.X, only.Y))
            )
            {
                rows.Add([
                    .. target.Select(point => point with { Variable = i + 1, Value = field.At(point.X, point.Y) }),
                ]);
            }
        }

        return rows;
    }
}
