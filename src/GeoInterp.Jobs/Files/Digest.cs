using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using GeoInterp.Gdal;

namespace GeoInterp.Jobs;

/// <summary>A hash of contents, to tell whether they have changed. It is no defence against forgery.</summary>
internal sealed class Digest
{
    private readonly XxHash128 _hash = new();

    public UInt128 Value => _hash.GetCurrentHashAsUInt128();

    public Digest Add<TValue>(params ReadOnlySpan<TValue> values)
        where TValue : unmanaged
    {
        const int Run = 1 << 20;
        _hash.Append(BitConverter.GetBytes(values.Length));
        for (var start = 0; start < values.Length; start += Run)
        {
            _hash.Append(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Run, values.Length - start))));
        }

        return this;
    }

    public Digest Add(params IEnumerable<string?> texts) =>
        texts.Aggregate(this, (digest, text) =>
            text is null ? digest.Add(-1) : digest.Add<byte>(Encoding.UTF8.GetBytes(text))
        );

    public Digest Add(IEnumerable<PolygonPart> parts) =>
        parts.Aggregate(this, (digest, part) =>
            part
                .Holes.Prepend(part.Shell)
                .Aggregate(digest.Add(part.Holes.Count), (sofar, ring) => sofar.Add<double>(ring.X).Add<double>(ring.Y))
        );

    public Digest Add(PolygonFeatures features) =>
        features
            .Shapes.Aggregate(Add(features.Columns), (digest, parts) => digest.Add(parts.Count).Add(parts))
            .Add<long>(features.FeatureIds);

    public Digest Add(PointFeatures points) =>
        Add<double>(points.X)
            .Add<double>(points.Y)
            .Add<double>(points.Z)
            .Add<long>(points.FeatureIds)
            .Add(points.Columns);

    public override string ToString() => $"{Value:x32}";

    private Digest Add(IReadOnlyList<FieldColumn> columns) => columns.Aggregate(this, (digest, column) => column switch
            {
                NumberColumn numbers => digest.Add(column.Name).Add<double>(numbers.Values),
                IntegerColumn integers => digest.Add(column.Name).Add(integers.Values.Select(value => $"{value}")),
                _ => digest.Add(column.Name).Add(((TextColumn)column).Values),
            });
}
