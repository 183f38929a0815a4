namespace GeoInterp.Algorithms;

/// <summary>
/// The way from fields, through their transforms, to factors, and from kriged factors back. The factors' errors are
/// taken to be uncorrelated. A factor that is not kept counts as its mean, 0, with its whole variance of 1. Immutable.
/// </summary>
internal sealed class FactorScale
{
    private readonly Anamorphosis[] _curves;
    private readonly DistributionWriter _writer;

    /// <summary>The fields have the same places, and each its kriging with the choices of its transform made.</summary>
    public FactorScale(
        FactorSettings settings,
        Samples[] fields,
        Kriging[] krigings,
        IReadOnlyList<string> names,
        Workers workers
    )
    {
        Krigings = krigings;
        _writer = new(krigings[0].Outputs);
        _curves = [.. krigings.Zip(fields, (kriging, field) => kriging.Transformation.For(field))];
        Model = FactorModel.Of(
            settings,
            fields[0],
            Forward(Array.ConvertAll(fields, one => one.Values)),
            names,
            workers
        );
    }

    public FactorModel Model { get; }

    /// <summary>What each field's results are, as if it were kriged alone.</summary>
    public Kriging[] Krigings { get; }

    /// <summary>The method that kriges a factor, from the one that was asked for the fields.</summary>
    public static Kriging OfFactor(Kriging kriging) =>
        kriging with
        {
            Transform = Transform.None,
            Outputs = DistributionOutputs.None,
            GivesLagrangeTerm = kriging.Transform != Transform.None,
        };

    public double[][] Scores(double[][] fields) => Model.Scores(Forward(fields));

    /// <summary>
    /// Fills in a field's results from those of the factors that are kept. With <paramref name="measured"/>, it
    /// also scores the distributions. <paramref name="batch"/> is scratch with the field's bands.
    /// </summary>
    public void Restore(
        int field,
        Predictions[] factors,
        Predictions results,
        TargetBatch batch,
        Samples? measured = null
    )
    {
        var curve = _curves[field];
        var mean = Model.Means[field];
        var deviation = Model.Deviations[field];
        var loadings = (Model.Loadings.Row(field) * deviation).ToArray();
        var dropped = loadings.Skip(factors.Length).Sum(loading => loading * loading);
        batch.Targets = measured is null ? null : Targets.At(measured);
        batch.Scores = results.Scores;
        for (var start = 0; start < results.Outcomes.Length; start += TargetBatch.Capacity)
        {
            batch.Count = Math.Min(TargetBatch.Capacity, results.Outcomes.Length - start);
            for (var i = 0; i < batch.Count; i++)
            {
                var target = start + i;
                batch.Ids[i] = target;
                var outcome = Outcome.Skipped;
                var estimate = mean;
                var variance = dropped;
                var multiplier = 0.0;
                for (var factor = 0; factor < factors.Length; factor++)
                {
                    var bands = factors[factor].Bands;
                    var loading = loadings[factor];
                    estimate += loading * bands[0][target];
                    variance += loading * loading * bands[1][target];
                    multiplier += bands.Length > 2 ? loading * loading * bands[2][target] : 0;
                    outcome = outcome.OrWorse(factors[factor].Outcomes[target]);
                }

                batch.LeaveEmpty(i, outcome);
                if (outcome.HasEstimate())
                {
                    var moments = curve.Unbiased(estimate, variance, multiplier);
                    var normal = curve.Normal(estimate, variance);
                    _writer.Write(
                        batch,
                        i,
                        moments.Mean,
                        moments.Variance,
                        new PredictiveDistribution(curve, normal.Centre, normal.Deviation)
                    );
                }
            }

            results.Take(batch);
        }
    }

    private double[][] Forward(double[][] fields) =>
        [.. fields.Zip(_curves, (values, curve) => Array.ConvertAll(values, curve.Forward))];
}
