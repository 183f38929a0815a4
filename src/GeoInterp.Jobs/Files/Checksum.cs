using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoInterp.Jobs;

/// <summary>
/// Tells whether bytes have changed, by four interleaved CRCs. A small refresh checks every byte of its map twice, and
/// is over before the library's hash has been compiled for speed.
/// </summary>
internal static class Checksum
{
    [MethodImpl(Lanes.Hot)]
    public static ulong Of(ReadOnlySpan<byte> bytes, ulong before = 0)
    {
        var words = MemoryMarshal.Cast<byte, ulong>(bytes[..(bytes.Length & ~31)]);
        var a = 1u;
        var b = 2u;
        var c = 3u;
        var d = (uint)bytes.Length;
        for (var i = 0; i < words.Length; i += 4)
        {
            a = BitOperations.Crc32C(a, words[i]);
            b = BitOperations.Crc32C(b, words[i + 1]);
            c = BitOperations.Crc32C(c, words[i + 2]);
            d = BitOperations.Crc32C(d, words[i + 3]);
        }

        foreach (var rest in bytes[(bytes.Length & ~31)..])
        {
            a = BitOperations.Crc32C(a, rest);
        }

        return Seeded.Mix(Seeded.Mix(Seeded.Mix(before) + (((ulong)a << 32) | b)) + (((ulong)c << 32) | d));
    }

    public static string OfFile(string path)
    {
        const FileShare Shared = FileShare.ReadWrite | FileShare.Delete;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Shared, bufferSize: 0);
        var sum = 0ul;
        var buffer = new byte[1 << 18];
        while (file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count)
        {
            sum = Of(buffer.AsSpan(0, count), sum);
        }

        return $"{sum:x16}";
    }
}
