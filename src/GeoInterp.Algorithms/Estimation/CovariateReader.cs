using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Fills a batch's covariates, as averages where its targets are blocks. Per-thread scratch.</summary>
internal sealed class CovariateReader(IReadOnlyList<Covariate> covariates, SecondaryData data, Block? block)
{
    private readonly double[][] _scratch = TargetBatch.Columns(block is null ? 0 : 3);

    /// <summary>Marks each target that lacks one with <see cref="Outcome.NoCovariate"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Read(TargetBatch batch, int count)
    {
        Array.Fill(batch.Outcomes, Outcome.Estimated, 0, count);
        for (var column = 0; column < covariates.Count; column++)
        {
            var values = batch.Covariates[column].AsSpan(0, count);
            if (batch.Targets?.Covariates.GetValueOrDefault(covariates[column].Key) is { } given)
            {
                for (var i = 0; i < count; i++)
                {
                    values[i] = given[batch.Ids[i]];
                }
            }
            else if (block is null)
            {
                data.Coverages[covariates[column].Key].Read(batch.X.AsSpan(0, count), batch.Y.AsSpan(0, count), values);
            }
            else
            {
                Average(data.Coverages[covariates[column].Key], block, batch, values);
            }

            for (var i = 0; i < count; i++)
            {
                batch.Outcomes[i] = double.IsFinite(values[i]) ? batch.Outcomes[i] : Outcome.NoCovariate;
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Average(ICoverage field, Block around, TargetBatch batch, Span<double> means)
    {
        var x = _scratch[0];
        var y = _scratch[1];
        var values = _scratch[2];
        var points = around.Points * around.Points;
        means.Clear();
        for (var point = 0; point < points; point++)
        {
            var offset = around.Offset(point);
            for (var i = 0; i < means.Length; i++)
            {
                x[i] = batch.X[i] + offset.X;
                y[i] = batch.Y[i] + offset.Y;
            }

            field.Read(x.AsSpan(0, means.Length), y.AsSpan(0, means.Length), values.AsSpan(0, means.Length));
            for (var i = 0; i < means.Length; i++)
            {
                means[i] += values[i] / points;
            }
        }
    }
}
