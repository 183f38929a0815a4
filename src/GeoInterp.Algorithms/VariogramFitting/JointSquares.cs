namespace GeoInterp.Algorithms;

/// <summary>Least squares over every variogram and cross-variogram, each scaled by its variables' spreads.</summary>
internal sealed class JointSquares : ICriterion
{
    private readonly List<(int A, int B, LeastSquares Squares)> _parts = [];

    public JointSquares(
        IReadOnlyList<Samples> variables,
        double[] variances,
        FitSettings settings,
        bool byDirection,
        Workers workers
    )
    {
        InputException.Unless(!settings.OnCloud, $"{Setting.FitCloud} fits one variable. Leave it out for co-kriging.");
        var lags = byDirection ? ModelFitter.InAllDirections(settings.Lags) : settings.Lags;
        for (var a = 0; a < variables.Count; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var (shared, second) = CommonPlaces.Of(variables[b], variables[a]) ?? default;
                var points = shared is { Count: > 1 }
                    ? ExperimentalVariogram.Of(shared, lags, workers, a == b ? null : second).Points
                    : [];
                InputException.Unless(
                    points.Count >= 3,
                    $"Variables {b + 1} and {a + 1} are measured together at too few places for a cross-variogram. Use "
                        + $"{Setting.Fit} reml, which needs none."
                );
                var size = Math.Sqrt(variances[a] * variances[b]);
                _parts.Add((a, b, new(points, settings.Method == FitMethod.Wls, size)));
            }
        }
    }

    public double Tolerance => 1e-9;

    public Misfit Evaluate(VariogramModel model)
    {
        double[] errors = [.. _parts.SelectMany(part => part.Squares.Evaluate(model.Between(part.A, part.B)).Errors)];
        return new(errors, Array.ConvertAll(errors, _ => 1.0));
    }

    public (double Factor, double Deviance) Rescale(Misfit misfit) => (1, misfit.Deviance);
}
