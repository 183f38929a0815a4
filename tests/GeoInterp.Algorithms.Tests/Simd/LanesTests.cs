namespace GeoInterp.Algorithms.Tests.Simd;

public class LanesTests
{
    [Test]
    public void ExpMatchesTheRuntimesAtEveryWidth()
    {
        double[] arguments =
        [
            0,
            -80,
            700,
            -1e-300,
            .. Synthetic.Uniform(new Random(1), 5000, 160).Select(value => value - 80),
        ];
        Assert.That(arguments.Select(Exp<Lanes512>), Is.EqualTo(arguments.Select(Math.Exp)).Within(4).Ulps);
        Assert.That(arguments.Select(Exp<LanesAny>), Is.EqualTo(arguments.Select(Math.Exp)).Within(4).Ulps);
        Assert.That(Exp<LanesAny>(double.NegativeInfinity), Is.EqualTo(Math.Exp(-80)).Within(4).Ulps);
    }

    private static double Exp<T>(double argument)
        where T : unmanaged, ILanes<T>
    {
        var result = Lanes.Exp(T.All(argument));
        return System.Runtime.CompilerServices.Unsafe.As<T, double>(ref result);
    }
}
