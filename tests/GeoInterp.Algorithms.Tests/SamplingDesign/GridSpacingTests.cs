namespace GeoInterp.Algorithms.Tests.SamplingDesign;

internal sealed class GridSpacingTests
{
    private const string Model = "nugget(1) + spherical(psill=9, range=300)";

    /// <summary>
    /// gstat's ossfim(spacing, 0.001, vgm(9, "Sph", 300, 1), nmax=225), whose tiny block lacks the nugget.
    /// </summary>
    [TestCase(40, 1.110635423)]
    [TestCase(90, 1.582475519)]
    public void IsOssfims(double spacing, double blockError) =>
        Assert.That(Grid(Model).For(double.Hypot(blockError, 1)), Is.EqualTo(spacing).Within(0.1).Percent);

    /// <summary>gstat's krige from 16 x 16 sites, for a block of 16 x 16 points midway between them.</summary>
    [TestCase(40, 0.399853128)]
    [TestCase(150, 1.45307593)]
    public void ForBlocksIsGstats(double spacing, double error)
    {
        var block = new Block
        {
            Width = 100,
            Height = 100,
            Points = 16,
        };
        Assert.That(Grid(Model, block: block).LargestError(spacing), Is.EqualTo(error).Within(1e-4).Percent);
    }

    [TestCase(Model, Pattern.Triangular, 2)]
    [TestCase("nugget(1) + exponential(psill=9, range=500, azimuth=25, ratio=0.4)", Pattern.Square, 2.4)]
    [TestCase("linear(slope=0.1)", Pattern.Triangular, 3)]
    public void MeetsTheTargetInAPlainSolve(string model, Pattern pattern, double target)
    {
        var spacing = Grid(model, pattern).For(target);
        var (shift, rise) = pattern == Pattern.Square ? (0.0, 1.0) : (0.5, Math.Sqrt(3) / 2);
        var sites = (
            from row in Enumerable.Range(-3, 8)
            from column in Enumerable.Range(-3, 8)
            select (X: spacing * (column + (shift * (row & 1))), Y: spacing * rise * row)
        ).ToArray();
        var samples = Samples.From(
            [.. sites.Select(site => site.X)],
            [.. sites.Select(site => site.Y)],
            new double[sites.Length]
        );
        var peak = Worst((0.5, 0.5), 3, 1.0 / 6);
        peak = Worst(Worst(peak, 2, 1.0 / 18), 2, 1.0 / 54);
        Assert.That(Math.Sqrt(Variance(peak)), Is.EqualTo(target).Within(0.1).Percent);

        double Variance((double U, double V) place) =>
            Reference.Krige(samples, VariogramModel.Parse(model), spacing * place.U, spacing * rise * place.V).Variance;

        (double, double) Worst((double U, double V) middle, int reach, double step) =>
            (
                from across in Enumerable.Range(-reach, (2 * reach) + 1)
                from up in Enumerable.Range(-reach, (2 * reach) + 1)
                select (middle.U + (across * step), middle.V + (up * step))
            ).MaxBy(Variance);
    }

    [TestCase(0.99, 0)]
    [TestCase(3.2, double.PositiveInfinity)]
    public void TheNuggetAndTheSillBoundTheError(double target, double spacing) =>
        Assert.That(Grid(Model).For(target), Is.EqualTo(spacing));

    private static GridSpacing Grid(string model, Pattern pattern = Pattern.Square, Block? block = null) =>
        new(Synthetic.Kriging(model).Linear with { Block = block }, 0, pattern, Workers.All);
}
