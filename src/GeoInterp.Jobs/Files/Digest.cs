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
        // A span of bytes is too short for the largest arrays, so they are hashed in runs.
        const int Run = 1 << 20;
        _hash.Append(BitConverter.GetBytes(values.Length));
        for (var start = 0; start < values.Length; start += Run)
        {
            _hash.Append(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Run, values.Length - start))));
        }

        return this;
    }

    public Digest Add(params IEnumerable<string?> texts) =>
        AddEach(texts, text => text is null ? Add(-1) : Add<byte>(Encoding.UTF8.GetBytes(text)));

    public Digest Add(IEnumerable<PolygonPart> parts) =>
        AddEach(parts, part => Add(part.Holes.Count).AddEach(part.Holes.Prepend(part.Shell), AddRing));

    public Digest Add(PolygonFeatures features) =>
        AddEach(features.Columns, AddColumn)
            .AddEach(features.Shapes, parts => Add(parts.Count).Add(parts))
            .Add<long>(features.FeatureIds);

    public Digest Add(PointFeatures points) =>
        Add<double>(points.X)
            .Add<double>(points.Y)
            .Add<double>(points.Z)
            .Add<long>(points.FeatureIds)
            .AddEach(points.Columns, AddColumn);

    public override string ToString() => $"{Value:x32}";

    private Digest AddEach<TItem>(IEnumerable<TItem> items, Func<TItem, Digest> add) =>
        items.Aggregate(this, (_, item) => add(item));

    private Digest AddRing(PolygonRing ring) => Add<double>(ring.X).Add<double>(ring.Y);

    private Digest AddColumn(FieldColumn column) =>
        column switch
        {
            NumberColumn numbers => Add(column.Name).Add<double>(numbers.Values),
            IntegerColumn integers => Add(column.Name).Add(integers.Values.Select(value => $"{value}")),
            _ => Add(column.Name).Add(((TextColumn)column).Values),
        };
}
