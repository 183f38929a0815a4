using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using OxyPlot;

namespace GeoInterp.Reports;

/// <summary>A compressed PNG with a palette. OxyPlot's encoder does not compress, so one map would take 2 MB.</summary>
internal static class IndexedPng
{
    /// <summary>Encodes pixels that index the palette, given row by row from the top left.</summary>
    public static byte[] Encode(int width, byte[] pixels, IReadOnlyList<OxyColor> palette)
    {
        const byte BitDepth = 8;
        const byte Indexed = 3;
        const byte NoFilter = 0;
        using var rows = new MemoryStream();
        using (var zlib = new ZLibStream(rows, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (var start = 0; start < pixels.Length; start += width)
            {
                zlib.WriteByte(NoFilter);
                zlib.Write(pixels, start, width);
            }
        }

        var height = pixels.Length / width;
        return
        [
            0x89,
            .. "PNG\r\n\u001a\n"u8,
            .. Chunk("IHDR", [.. Word((uint)width), .. Word((uint)height), BitDepth, Indexed, 0, 0, 0]),
            .. Chunk("PLTE", [.. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk("tRNS", [.. palette.Select(colour => colour.A)]),
            .. Chunk("IDAT", rows.ToArray()),
            .. Chunk("IEND", []),
        ];
    }

    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(type), .. data];
        return [.. Word((uint)data.Length), .. body, .. Word(Crc32.HashToUInt32(body))];
    }

    private static byte[] Word(uint value)
    {
        var bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
