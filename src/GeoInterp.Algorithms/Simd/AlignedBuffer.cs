using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Algorithms;

/// <summary>Pinned scratch on a cache line boundary. Its pointer is valid until it grows or is collected.</summary>
internal sealed unsafe class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private double[] _storage = [];
    private long _capacity = -1;

    public AlignedBuffer(long capacity = 0) => Reserve(capacity);

    public T* Start { get; private set; }

    /// <summary>Makes room for <paramref name="count"/> items. Growing loses the contents.</summary>
    public T* Reserve(long count)
    {
        if (count > _capacity)
        {
            _capacity = Math.Max(count, _capacity + (_capacity / 2));
            _storage = GC.AllocateArray<double>(
                checked((int)(((_capacity * sizeof(T)) + CacheLine) / sizeof(double)) + 1),
                pinned: true
            );
            var address = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(_storage));
            Start = (T*)((address + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        }

        return Start;
    }
}
