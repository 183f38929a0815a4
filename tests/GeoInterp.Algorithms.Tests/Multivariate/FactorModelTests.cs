using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace GeoInterp.Algorithms.Tests.Multivariate;

public class FactorModelTests
{
    private static readonly Samples Places = Synthetic.Noise(400);

    /// <summary>A broad wave, a short one, and noise.</summary>
    private static readonly double[][] Sources =
    [
        [.. Places.X.Zip(Places.Y, (x, y) => Math.Sin((x + y) / 25))],
        [.. Places.X.Zip(Places.Y, (x, y) => Math.Sin((x - y) / 6))],
        [.. Places.Values.Select(value => value / 4)],
    ];

    private static readonly double[][] Fields = [Mix(100, 1, 1, 1), Mix(-3, 0.01, -0.02, 0.01), Mix(0, 50, 20, -70)];

    [Test]
    public void TwoFieldsHaveTheirSumAndDifferenceAsPrincipalComponents()
    {
        var (model, r) = (Of(new(FactorKind.Pca), Fields[0], Sources[2]), Correlation.Pearson(Fields[0], Sources[2]));
        var (first, second) = (Math.Sqrt((1 + r) / 2), Math.Sqrt((1 - r) / 2));
        double[] loadings = [first, second, first, -second];
        Assert.That(model.Loadings.ToRowMajorArray(), Is.EqualTo(loadings).Within(1e-12));
        Assert.That((model.Share(0), model.Share(1)), Is.EqualTo(((1 + r) / 2, (1 - r) / 2)).Within(1e-12));
    }

    [Test]
    public void FactorsAreUncorrelatedAndLoadingsAreCorrelations([Values] bool isMaf)
    {
        var model = Of(new(isMaf ? FactorKind.Maf : FactorKind.Pca), Fields);
        var scores = model.Scores(Fields);
        foreach (var (a, b) in Pairs(3))
        {
            Assert.That(scores[a].Covariance(scores[b]), Is.EqualTo(a == b ? 1 : 0).Within(1e-12));
            Assert.That(model.Loadings[a, b], Is.EqualTo(Correlation.Pearson(Fields[a], scores[b])).Within(1e-12));
        }
    }

    [Test]
    public void MafAreUncorrelatedAtTheLagTooAndTheSmoothestComesFirst([Values(null, 3, 7.5)] double? lag)
    {
        var model = Of(new(FactorKind.Maf) { Lag = lag }, Fields);
        var (scores, used) = (model.Scores(Fields), lag ?? model.Lag!.Lag);
        var pairs = Pairs(Places.Count)
            .Where(pair => pair.A < pair.B && Distance(pair) > used / 2 && Distance(pair) <= 1.5 * used)
            .ToArray();
        var gamma = Matrix<double>.Build.Dense(3, 3, (a, b) =>
            pairs.Average(p => (scores[a][p.A] - scores[a][p.B]) * (scores[b][p.A] - scores[b][p.B]) / 2)
        );

        Assert.That(model.Lag!.Pairs, Is.EqualTo(pairs.Length));
        Assert.That(gamma.StrictlyLowerTriangle().Enumerate(), Is.All.EqualTo(0).Within(1e-12));
        Assert.That(gamma.Diagonal().ToArray(), Is.Ordered);
        Assert.That(
            Enumerable.Range(0, 3).Select(model.Autocorrelation),
            Is.EqualTo(gamma.Diagonal().Select(value => 1 - value)).Within(1e-12)
        );

        static double Distance((int A, int B) p) =>
            double.Hypot(Places.X[p.A] - Places.X[p.B], Places.Y[p.A] - Places.Y[p.B]);
    }

    [Test]
    public void MafFindTheSourcesThatWereMixed()
    {
        var scores = Of(new(FactorKind.Maf), Fields).Scores(Fields);
        Assert.That(scores.Zip(Sources, (a, b) => Math.Abs(Correlation.Pearson(a, b))), Is.All.GreaterThan(0.98));
    }

    [Test]
    public void FieldsThatFollowFromEachOtherAreNamed()
    {
        double[] rest = [.. Fields[0].Zip(Fields[2], (a, c) => 100 - a - c)];
        Refuses([Fields[0], Fields[1], [.. Fields[0].Select(a => 32 - (1.8 * a))]], "'a' and 'c' are perfectly");
        Refuses([.. Fields, rest], "'a', 'c' and 'd' are perfectly");
        Refuses([Fields[0], new double[Places.Count]], "'b' is constant");

        static void Refuses(double[][] fields, string message) =>
            Assert.That(
                () => Of(new(FactorKind.Pca), fields),
                Throws.TypeOf<InputException>().With.Message.StartsWith(message)
            );
    }

    private static FactorModel Of(FactorSettings settings, params double[][] fields) =>
        FactorModel.Of(settings, Places, fields, [.. "abcd"[..fields.Length].Select(name => $"{name}")], Workers.All);

    private static double[] Mix(double offset, params double[] weights) =>
        [.. Places.Values.Select((_, i) => offset + Sources.Zip(weights, (one, weight) => weight * one[i]).Sum())];

    private static IEnumerable<(int A, int B)> Pairs(int count) =>
        from a in Enumerable.Range(0, count)
        from b in Enumerable.Range(0, count)
        select (a, b);
}
