namespace GeoInterp.Algorithms;

/// <summary>The distribution of the value at a target.</summary>
internal interface IPredictiveDistribution
{
    /// <summary>The quantile whose probability is that of a normal score.</summary>
    double Quantile(double score);

    /// <summary>The probability of exceeding one of <see cref="DistributionOutputs.Thresholds"/>.</summary>
    double Exceedance(int index, double threshold);
}

/// <summary>The value is offset + scale × curve(centre + deviation × U), for a standard normal U.</summary>
internal readonly record struct PredictiveDistribution(
    Anamorphosis Curve,
    double Centre,
    double Deviation,
    double Offset = 0,
    double Scale = 1
) : IPredictiveDistribution
{
    public double Quantile(double score) => Offset + (Scale * Curve.Back(Centre + (Deviation * score)));

    public double Exceedance(int index, double threshold)
    {
        var limit = Curve.Limit((threshold - Offset) / Scale);
        return Deviation > 0 && double.IsFinite(limit) ? StandardNormal.Above((limit - Centre) / Deviation)
            : Centre > limit ? 1
            : 0;
    }
}
