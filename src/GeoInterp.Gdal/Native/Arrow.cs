using System.Runtime.InteropServices;

namespace GeoInterp.Gdal;

/// <summary>ArrowArrayStream of the Arrow C stream interface.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ArrowStream
{
    public delegate* unmanaged<ArrowStream*, ArrowSchema*, int> GetSchema;
    public delegate* unmanaged<ArrowStream*, ArrowArray*, int> GetNext;
    public nint GetLastError;
    public delegate* unmanaged<ArrowStream*, void> Release;
    public nint PrivateData;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ArrowSchema
{
    public nint Format;
    public nint Name;
    public nint Metadata;
    public long Flags;
    public long ChildCount;
    public ArrowSchema** Children;
    public ArrowSchema* Dictionary;
    public delegate* unmanaged<ArrowSchema*, void> Release;
    public nint PrivateData;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct ArrowArray
{
    public long Length;
    public long NullCount;
    public long Offset;
    public long BufferCount;
    public long ChildCount;
    public void** Buffers;
    public ArrowArray** Children;
    public ArrowArray* Dictionary;
    public delegate* unmanaged<ArrowArray*, void> Release;
    public nint PrivateData;

    public readonly bool IsNull(int row)
    {
        byte* validity = (byte*)Buffers[0];
        long bit = Offset + row;
        return validity != null && (validity[bit >> 3] & (1 << (int)(bit & 7))) == 0;
    }

    public readonly T Value<T>(int row)
        where T : unmanaged => ((T*)Buffers[1])[Offset + row];

    public readonly ReadOnlySpan<byte> Bytes(int row) =>
        new((byte*)Buffers[2] + Value<int>(row), Value<int>(row + 1) - Value<int>(row));
}
