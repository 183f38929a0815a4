using System.Runtime.InteropServices;

namespace GeoInterp.Jobs;

/// <summary>Arrays of plain numbers, each after its length, as the machine holds them.</summary>
internal static class BinaryArrays
{
    private const int Run = 1 << 20;

    public static void WriteArray<TValue>(this BinaryWriter writer, ReadOnlySpan<TValue> values)
        where TValue : unmanaged
    {
        writer.Write(values.Length);
        for (var start = 0; start < values.Length; start += Run)
        {
            writer.Write(MemoryMarshal.AsBytes(values.Slice(start, Math.Min(Run, values.Length - start))));
        }
    }

    public static TValue[] ReadArray<TValue>(this BinaryReader reader)
        where TValue : unmanaged
    {
        var values = new TValue[reader.ReadInt32()];
        for (var start = 0; start < values.Length; start += Run)
        {
            var run = values.AsSpan(start, Math.Min(Run, values.Length - start));
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(run));
        }

        return values;
    }
}
