using GeoInterp.Algorithms.Tests.Variants;
using MathNet.Numerics.LinearAlgebra;
using static GeoInterp.Algorithms.Tests.Variants.Survey;

namespace GeoInterp.Algorithms.Tests.Multivariate;

public class FactorialTests
{
    private const string Short = "spherical(psill=2, range=15)";
    private const string Long = "exponential(psill=3, range=70, azimuth=30, ratio=0.5)";
    private const string Nested = $"nugget(1) + {Short} + {Long}";

    /// <summary>The last two lie on samples, where the nugget has an estimate.</summary>
    private static readonly double[] X = [.. Synthetic.Uniform(new(5), 4), Main.X[8], Main.X[90]];
    private static readonly double[] Y = [.. Synthetic.Uniform(new(6), 4), Main.Y[8], Main.Y[90]];

    private static readonly Dictionary<string, Kriging> Variants = new()
    {
        ["ordinary"] = Synthetic.Kriging(Nested, 14),
        ["global"] = Synthetic.Kriging(Nested),
        ["simple"] = Synthetic.Kriging(Nested, 14) with { Mean = 4 },
        ["universal"] = Synthetic.Kriging(Nested, 14) with { Trend = 1, ExternalDrifts = [HeightRaster] },
        ["error"] = Synthetic.Kriging($"{Nested} + error(0.4)", 14),
        ["block"] = Synthetic.Kriging(Nested, 14) with
        {
            Block = new()
            {
                Points = 2,
                Width = 7,
                Height = 4,
            },
        },
    };

    private static IEnumerable<string> Names => Variants.Keys;

    [Test]
    public void APartMatchesADenseSolve([ValueSource(nameof(Names))] string variant)
    {
        var kriging = Variants[variant];
        Compare(kriging, Map(kriging, "mean"), "nugget(0)", hasMean: true);
        Compare(kriging, Map(kriging, "nugget"), "nugget(1)", hasMean: false);
        Compare(kriging, Map(kriging, "exponential"), Long, hasMean: false);
        Compare(kriging, Map(kriging, "1 2", isFilter: true), Long, hasMean: true);
        Compare(kriging, Map(kriging, "mean", isFilter: true), Nested, hasMean: false);
    }

    [Test]
    public void ATermWithNoSillGoesWithTheMean([Values] bool isBlock)
    {
        var kriging = Synthetic.Kriging($"nugget(1) + {Short} + linear(slope=0.05)", 14) with
        {
            Block = isBlock ? Variants["block"].Block : null,
        };
        Compare(kriging, Map(kriging, "2"), Short, hasMean: false);
        Compare(kriging, Map(kriging, "mean linear"), "linear(slope=0.05)", hasMean: true);
        Assert.That(() => Map(kriging, "linear"), Throws.TypeOf<InputException>().With.Message.Contains("no sill"));
    }

    [Test]
    public void ThePartsAndTheMeanAddUpToTheKrigedMap([ValueSource(nameof(Names))] string variant, [Values] bool smooth)
    {
        var kriging = Variants[variant];
        kriging = smooth
            ? kriging with
            {
                Window = new() { MaxNeighbours = 20, Smooth = true },
            }
            : kriging;
        var parts = Array.ConvertAll(["mean", "1", "2", "3"], word => Map(kriging, word).Estimates);
        Assert.That(
            X.Select((_, i) => parts.Sum(part => part[i])),
            Is.EqualTo(kriging.Fit(Main).Predict(X, Y, Workers.All).Estimates).Within(1e-9)
        );
    }

    [Test]
    public void WithAPureNuggetTheMeanIsTheAverage()
    {
        var mean = Map(Synthetic.Kriging("nugget(6)"), "mean");
        Assert.That(mean.Estimates, Is.All.EqualTo(Main.Values.Average()).Within(1e-12));
        Assert.That(mean.Variances, Is.All.EqualTo(6.0 / Main.Count).Within(1e-12));
    }

    private static Predictions Map(Kriging kriging, string words, bool isFilter = false) =>
        (kriging with { Components = Components.Parse(words.Split(' '), isFilter, kriging.Model) })
            .Fit(Main)
            .Predict(X, Y, Workers.All);

    /// <summary>The whole model on the left, and the part's on the right.</summary>
    private static void Compare(Kriging kriging, Predictions found, string part, bool hasMean)
    {
        double[]? means = kriging.Linear.IsSimple ? [0] : null;
        var whole = new FullSystem(kriging.Model, kriging.Trend, kriging.ExternalDrifts.Count > 0, means);
        var (own, mean) = (whole with { Model = VariogramModel.Parse(part) }, kriging.Mean ?? 0);
        for (var i = 0; i < X.Length; i++)
        {
            var near = Reference.Nearest(Main, X[i], Y[i], kriging.Window.MaxNeighbours!.Value);
            var (rows, target) = (Data(Main, near), Points(X[i], Y[i], kriging.Block));
            var (n, basis) = (rows.Length, Array.ConvertAll(rows, row => whole.Basis([row])));
            var right = Vector<double>.Build.DenseOfEnumerable(
                rows.Select(row => own.Mean([row], target)).Concat(whole.Basis(target).Select(f => hasMean ? f : 0))
            );
            var solved = Matrix<double>.Build.Dense(right.Count, right.Count, Entry).LU().Solve(right);
            var estimate = (hasMean ? mean : 0) + rows.Zip(solved, (row, weight) => weight * (row.Value - mean)).Sum();
            Assert.That(
                (found.Estimates[i], found.Variances[i]),
                Is.EqualTo((estimate, own.Mean(target, target) - (solved * right))).Within(1e-8),
                $"{part} at target {i}"
            );

            double Entry(int a, int b) =>
                a < b ? Entry(b, a)
                : a < n ? whole.Covariance(rows[a], rows[b]) + (a == b ? kriging.Model.Error : 0)
                : b < n ? basis[b][a - n]
                : 0;
        }
    }
}
