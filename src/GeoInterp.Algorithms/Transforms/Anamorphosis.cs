namespace GeoInterp.Algorithms;

/// <summary>
/// The mean and variance of a back-transformed value. <paramref name="Linear"/> is the part of its standard
/// deviation that is linear in the kriging error, from which the variance of an area's mean is built.
/// </summary>
internal readonly record struct BackTransformed(double Mean, double Variance, double Linear);

/// <summary>The values as a rising function of a normal variable. Immutable.</summary>
internal abstract class Anamorphosis
{
    /// <summary>
    /// The limit of a usable mean. One that lies this many deviations from its own median says nothing of the value,
    /// and is NaN.
    /// </summary>
    protected const double FarTail = 3.5;

    /// <summary>A value on the scale that is kriged.</summary>
    public abstract double Forward(double value);

    /// <summary>The value at a place on the normal scale.</summary>
    public abstract double Back(double normal);

    /// <summary>The place on the normal scale above which values exceed a threshold.</summary>
    public virtual double Limit(double threshold) => Forward(threshold);

    /// <summary>The normal distribution that a kriged estimate and variance stand for.</summary>
    public virtual (double Centre, double Deviation) Normal(double estimate, double variance) =>
        (estimate, Math.Sqrt(variance));

    /// <summary>The moments of the value, where the kriged variable is normal with this mean and deviation.</summary>
    public abstract BackTransformed Expect(double centre, double deviation);

    /// <summary>
    /// The unbiased mean and its variance. The estimate varies less than the field by the kriging variance less twice
    /// the Lagrange term, and that is the spread to put back.
    /// </summary>
    public virtual BackTransformed Unbiased(double estimate, double variance, double multiplier)
    {
        var plain = Expect(variance);
        var missing = variance - (2 * multiplier);
        return multiplier == 0
            ? plain
            : plain with
            {
                Mean = missing >= 0 ? Expect(missing).Mean : Mirror(Expect(0).Mean, Expect(-missing).Mean),
            };

        BackTransformed Expect(double added)
        {
            var (centre, deviation) = Normal(estimate, added);
            return this.Expect(centre, deviation);
        }
    }

    /// <summary>
    /// The mean where the Lagrange term asks for a negative variance. It mirrors the mean with as much variance
    /// <paramref name="added"/> about the <paramref name="bare"/> value with none: by their ratio, which suits positive
    /// values.
    /// </summary>
    protected virtual double Mirror(double bare, double added) => added > 0 ? bare * bare / added : 0;

    public sealed class Identity : Anamorphosis
    {
        public override double Forward(double value) => value;

        public override double Back(double normal) => normal;

        public override BackTransformed Expect(double centre, double deviation) =>
            new(centre, deviation * deviation, deviation);

        public override BackTransformed Unbiased(double estimate, double variance, double multiplier) =>
            new(estimate, variance, Math.Sqrt(variance));
    }

    public sealed class Logarithm : Anamorphosis
    {
        public override double Forward(double value) => value > 0 ? Math.Log(value) : double.NegativeInfinity;

        public override double Back(double normal) => Math.Exp(normal);

        public override BackTransformed Expect(double centre, double deviation) =>
            Unbiased(centre, deviation * deviation, 0);

        public override BackTransformed Unbiased(double estimate, double variance, double multiplier)
        {
            if (Math.Abs((variance / 2) - multiplier) > (FarTail * Math.Sqrt(variance)) + 0.1)
            {
                return new(double.NaN, double.NaN, double.NaN);
            }

            var mean = Math.Exp(estimate + (variance / 2) - multiplier);
            var excess = variance < 1e-5 ? variance * (1 + (variance / 2)) : Math.Exp(variance) - 1;
            return new(mean, mean * mean * excess, mean * Math.Sqrt(variance));
        }
    }
}
