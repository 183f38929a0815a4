namespace GeoInterp.Algorithms;

/// <summary>The distance between a model and points of a variogram, ordinary or weighted by N/h².</summary>
internal sealed class LeastSquares : ICriterion
{
    private readonly double[] _east;
    private readonly double[] _north;
    private readonly double[]? _third;
    private readonly double[] _weights;
    private readonly double[] _observed;
    private readonly double[] _ones;

    /// <summary>
    /// Errors are measured against <paramref name="size"/>, or else against the points themselves. In the weights, a
    /// height or a time counts <paramref name="stretch"/> times.
    /// </summary>
    public LeastSquares(IReadOnlyList<LagPoint> points, bool isWeighted, double? size = null, double stretch = 1)
    {
        _east = [.. points.Select(point => point.Ground * double.SinPi((point.Azimuth ?? 0) / 180))];
        _north = [.. points.Select(point => point.Ground * double.CosPi((point.Azimuth ?? 0) / 180))];
        _third = points.Any(point => point.Third != 0) ? [.. points.Select(point => point.Third)] : null;
        double[] roots = [.. points.Select(point => isWeighted ? RootWeight(point) : 1)];
        var norm = Math.Sqrt(points.Zip(roots, (point, root) => Math.Pow(root * (size ?? point.Gamma), 2)).Sum());
        InputException.Unless(
            norm > 0,
            $"No pair within the cutoff differs, so there is nothing to fit. Raise {Setting.Cutoff}."
        );
        _weights = Array.ConvertAll(roots, root => root / norm);
        _observed = [.. points.Zip(_weights, (point, weight) => weight * point.Gamma)];
        _ones = Array.ConvertAll(roots, _ => 1.0);

        double RootWeight(LagPoint point) => Math.Sqrt(point.Pairs) / double.Hypot(point.Ground, stretch * point.Third);
    }

    public double Tolerance => 1e-11;

    public Misfit Evaluate(VariogramModel model)
    {
        var errors = model.Gamma(_east, _north, _third);
        for (var i = 0; i < errors.Length; i++)
        {
            errors[i] = _observed[i] - (_weights[i] * errors[i]);
        }

        return new Misfit(errors, _ones);
    }

    public (double Factor, double Deviance) Rescale(Misfit misfit)
    {
        var cross = 0.0;
        var square = 0.0;
        for (var i = 0; i < _observed.Length; i++)
        {
            var modelled = _observed[i] - misfit.Errors[i];
            cross += modelled * _observed[i];
            square += modelled * modelled;
        }

        return (cross / square, 1 - (cross * cross / square));
    }
}
