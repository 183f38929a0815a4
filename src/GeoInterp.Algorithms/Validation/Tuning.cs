namespace GeoInterp.Algorithms;

/// <summary>Chooses one setting of a method by its leave-one-out error.</summary>
internal static class Tuning
{
    /// <summary>
    /// The best of a series of doubling settings, refined between its neighbours, with two significant digits. Null if
    /// none is usable. <paramref name="error"/> is infinite for a setting that is not.
    /// </summary>
    public static double? Best(double least, double most, Func<double, double> error, Workers workers)
    {
        var tried = new Dictionary<double, double>();
        Try(Enumerable.Range(0, 1 + (int)Math.Log2(most / least)).Select(step => Math.ScaleB(least, step)));
        foreach (var factor in new[] { Math.Sqrt(2), Math.Sqrt(Math.Sqrt(2)) })
        {
            var leader = tried.MinBy(pair => pair.Value).Key;
            Try(new[] { leader / factor, leader * factor }.Where(setting => setting >= least && setting <= most));
        }

        return tried.MinBy(pair => pair.Value) is { Value: < double.PositiveInfinity } best ? best.Key : null;

        void Try(IEnumerable<double> settings)
        {
            var fresh = settings.Select(setting => Text.Round(setting, 2)).Distinct().Except(tried.Keys).ToArray();
            foreach (var (setting, result) in fresh.Zip(workers.Map(fresh, error)))
            {
                tried[setting] = double.IsNaN(result) ? double.PositiveInfinity : result;
            }
        }
    }

    public static double Error(Samples samples, IEstimationMethod method, int most, Workers workers) =>
        CrossValidation.LeaveOneOut(samples, method, workers.Single, most).Score().Rmse;

    /// <summary>Whether every system was solved as it stood.</summary>
    public static bool IsSolved(Predictions trial) =>
        !trial.Outcomes.Any(outcome => outcome is Outcome.Regularised or Outcome.Failed);

    /// <summary>Whether no estimate lies beyond the data by more than their own span.</summary>
    public static bool IsTame(Predictions trial, ReadOnlySpan<double> data)
    {
        var (least, most) = BoundingBox.Range(data);
        return !trial.Estimates.Any(value => value < least - (most - least) || value > most + (most - least));
    }
}
