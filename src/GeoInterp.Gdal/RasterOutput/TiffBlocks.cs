using System.Buffers.Binary;

namespace GeoInterp.Gdal;

/// <summary>
/// Where the compressed blocks of a TIFF's first image lie. GDAL has no call that moves a block without decoding it,
/// and that is most of the time of a small refresh or a merge.
/// </summary>
internal sealed class TiffBlocks
{
    private const ushort TileOffsets = 324;
    private const ushort TileByteCounts = 325;

    private readonly Stream _file;
    private readonly bool _isLittleEndian;
    private readonly Dictionary<ulong, (long Position, int Size)> _arrays = [];

    public TiffBlocks(Stream file)
    {
        _file = file;
        file.Position = 0;
        _isLittleEndian = file.ReadByte() == 'I';
        var isBig = Read(2, 2) == 43;
        var (word, entries) = isBig ? (8, 8) : (4, 2);
        var directory = (long)Read(word, word);
        for (long entry = 0, count = (long)Read(directory, entries); entry < count; entry++)
        {
            var start = directory + entries + (entry * (4 + (2 * word)));
            if (Read(start, 2) is var tag and (TileOffsets or TileByteCounts))
            {
                Count = (int)Read(start + 4, word);
                var size = Read(start + 2, 2) switch
                {
                    3 => 2,
                    4 => 4,
                    _ => 8,
                };
                _arrays[tag] = (
                    (long)Count * size <= word ? start + 4 + word : (long)Read(start + 4 + word, word),
                    size
                );
            }
        }
    }

    /// <summary>Tiles row by row, and band after band where those are stored apart.</summary>
    public int Count { get; }

    public byte[] ReadBlock(int block)
    {
        var offset = Entry(TileOffsets, block);
        var bytes = new byte[Entry(TileByteCounts, block)];
        _file.Position = (long)offset;
        _file.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>
    /// Points the image at blocks that were appended. False if the file's numbers are too short for them.
    /// </summary>
    public bool TryPlace(long[] offsets, long[] lengths) =>
        TryWrite(TileOffsets, offsets) && TryWrite(TileByteCounts, lengths);

    private ulong Entry(ushort tag, int block) =>
        Read(_arrays[tag].Position + ((long)block * _arrays[tag].Size), _arrays[tag].Size);

    private ulong Read(long position, int size)
    {
        Span<byte> bytes = stackalloc byte[8];
        _file.Position = position;
        _file.ReadExactly(_isLittleEndian ? bytes[..size] : bytes[^size..]);
        return _isLittleEndian
            ? BinaryPrimitives.ReadUInt64LittleEndian(bytes)
            : BinaryPrimitives.ReadUInt64BigEndian(bytes);
    }

    private bool TryWrite(ushort tag, long[] values)
    {
        var (position, size) = _arrays[tag];
        if (size < 8 && values.Max() >> (8 * size) != 0)
        {
            return false;
        }

        var bytes = new byte[values.Length * size];
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(values[i / size] >> (8 * (_isLittleEndian ? i % size : size - 1 - (i % size))));
        }

        _file.Position = position;
        _file.Write(bytes);
        return true;
    }
}
