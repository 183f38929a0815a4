using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>
/// What one shard reads in place of the job's sources: so all shards see the same data, however those change meanwhile.
/// </summary>
/// <param name="Fingerprints">The fingerprints of its own tiles.</param>
/// <param name="Variables">The samples in its reach.</param>
/// <param name="Mask">The mask's polygons, if there is one.</param>
internal sealed record ShardFile(UInt128[] Fingerprints, Samples[] Variables, IReadOnlyList<PolygonPart>? Mask)
{
    public static ShardFile Read(BinaryReader reader)
    {
        return new(
            reader.ReadArray<UInt128>(),
            Several(ReadSamples),
            Several(ReadPart) is { Length: > 0 } parts ? parts : null
        );

        TItem[] Several<TItem>(Func<TItem> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];

        double[] Numbers() => reader.ReadArray<double>();

        PolygonPart ReadPart() => new(ReadRing(), Several(ReadRing));

        PolygonRing ReadRing() => new(Numbers(), Numbers());

        Samples ReadSamples()
        {
            var space = Space.FromNumbers(Numbers());
            var frame = Numbers();
            var samples = new Samples(space, Numbers(), Numbers(), Numbers(), reader.ReadArray<int>())
            {
                Frame = new(frame[0], frame[1]),
            };
            var starts = reader.ReadArray<int>();
            var values = Numbers();
            var variances = Numbers();
            samples =
                starts.Length == 0
                    ? samples
                    : samples.With(new Measurements(starts, values, variances.Length == 0 ? null : variances));
            return Several(() => (Key: reader.ReadString(), Values: Numbers()))
                .Aggregate(samples, (sofar, next) => sofar.WithCovariate(next.Key, next.Values));
        }
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteArray<UInt128>(Fingerprints);
        Several(Variables, samples =>
        {
            Numbers(
                samples.Space.Numbers,
                [samples.Frame.Extent, samples.Frame.Resolution],
                samples.X,
                samples.Y,
                samples.Values
            );
            writer.WriteArray<int>(samples.Rows);
            writer.WriteArray<int>(samples.Measurements?.Starts);
            Numbers(samples.Measurements?.Values, samples.Measurements?.Variances);
            Several([.. samples.Covariates], pair =>
            {
                writer.Write(pair.Key);
                Numbers(pair.Value);
            });
        });
        Several(Mask ?? [], part =>
        {
            Numbers(part.Shell.X, part.Shell.Y);
            Several(part.Holes, ring => Numbers(ring.X, ring.Y));
        });

        void Several<TItem>(IReadOnlyList<TItem> items, Action<TItem> write)
        {
            writer.Write(items.Count);
            items.ToList().ForEach(write);
        }

        void Numbers(params double[]?[] columns) => Array.ForEach(columns, column => writer.WriteArray<double>(column));
    }
}
