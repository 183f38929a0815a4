using System.Buffers.Binary;

namespace GeoInterp.Gdal;

/// <summary>
/// Where the compressed blocks of a TIFF's first image lie. GDAL has no call that moves a block without decoding it,
/// and that is most of the time of a small refresh or a merge.
/// </summary>
internal sealed class TiffBlocks
{
    private const ushort BigTiffVersion = 43;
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
        bool isBigTiff = Read(2, 2) == BigTiffVersion;
        int word = isBigTiff ? 8 : 4;
        int countSize = isBigTiff ? 8 : 2;
        long directory = (long)Read(word, word);
        long entries = (long)Read(directory, countSize);
        for (long entry = 0; entry < entries; entry++)
        {
            // An entry is a tag, a type, a count, and then the values if they fit a word, or else their position.
            long start = directory + countSize + (entry * (4 + (2 * word)));
            ulong tag = Read(start, 2);
            if (tag is TileOffsets or TileByteCounts)
            {
                Count = (int)Read(start + 4, word);
                int size = Read(start + 2, 2) switch
                {
                    3 => sizeof(ushort),
                    4 => sizeof(uint),
                    _ => sizeof(ulong),
                };
                long values = start + 4 + word;
                _arrays[tag] = ((long)Count * size <= word ? values : (long)Read(values, word), size);
            }
        }
    }

    /// <summary>The number of blocks. They run row by row, and band after band if bands are apart.</summary>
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
