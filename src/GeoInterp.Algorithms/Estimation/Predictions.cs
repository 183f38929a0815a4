namespace GeoInterp.Algorithms;

/// <summary>Results by target id. Targets that were never taken have NaN.</summary>
internal sealed class Predictions
{
    public Predictions(int count, int bands = 2, bool explain = false)
    {
        Bands = TargetBatch.Columns(bands, count);
        Outcomes = new Outcome[count];
        SampleWeights = explain ? new SampleWeights?[count] : null;
        Clear();
    }

    public double[][] Bands { get; }

    public double[] Estimates => Bands[0];

    public double[] Variances => Bands[1];

    public Outcome[] Outcomes { get; }

    public SampleWeights?[]? SampleWeights { get; }

    public DistributionScore[]? Scores { get; init; }

    public void Clear()
    {
        Array.ForEach(Bands, band => Array.Fill(band, double.NaN));
        Array.Clear(Outcomes);
    }

    [System.Runtime.CompilerServices.MethodImpl(Lanes.Hot)]
    public void Take(TargetBatch batch)
    {
        var ids = batch.Ids.AsSpan(0, batch.Count);
        for (var i = 0; i < ids.Length; i++)
        {
            Outcomes[ids[i]] = batch.Outcomes[i];
        }

        for (var band = 0; band < Bands.Length; band++)
        {
            var (from, to) = (batch.Bands[band], Bands[band]);
            for (var i = 0; i < ids.Length; i++)
            {
                to[ids[i]] = from[i];
            }
        }
    }
}
