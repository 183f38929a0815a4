using System.Buffers.Binary;

namespace GeoInterp.Gdal;

/// <summary>Walks the header of a classic NetCDF file, whose library reads zeros beyond the end of the file.</summary>
internal sealed class NetCdfHeader(Stream stream)
{
    private const long UnknownRecordCount = uint.MaxValue;

    /// <summary>Where the last variable ends: 0 for NetCDF-4, and the largest long if the header is cut off.</summary>
    public static long PromisedLength(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            return new NetCdfHeader(stream).EndOfData();
        }
        catch (EndOfStreamException)
        {
            return long.MaxValue;
        }
    }

    private static long Padded(long length) => (length + 3) & ~3L;

    private long EndOfData()
    {
        Span<byte> magic = stackalloc byte[4];
        stream.ReadExactly(magic);
        if (!magic.StartsWith("CDF"u8) || magic[3] is not (1 or 2))
        {
            return 0;
        }

        long records = Number();
        List<long> dimensions = [];
        for (long left = ListLength(); left > 0; left--)
        {
            Skip(Number());
            dimensions.Add(Number());
        }

        SkipAttributes();
        List<(long End, long Length, bool Repeats)> variables = [];
        for (long left = ListLength(); left > 0; left--)
        {
            variables.Add(Variable(dimensions, hasLongOffset: magic[3] == 2));
        }

        // Variables along the unlimited dimension take turns, record by record. A lone one has no padding.
        long[] repeated = [.. variables.Where(variable => variable.Repeats).Select(variable => variable.Length)];
        long recordLength = repeated is [long lone] ? lone : repeated.Sum(Padded);
        long laterRecords = records == UnknownRecordCount ? 0 : (records - 1) * recordLength;
        return variables.Count == 0 ? 0 : variables.Max(one => one.End + (one.Repeats ? laterRecords : 0));
    }

    private (long End, long Length, bool Repeats) Variable(List<long> dimensions, bool hasLongOffset)
    {
        Skip(Number());
        var length = 1L;
        var repeats = false;
        for (long left = Number(); left > 0; left--)
        {
            long size = dimensions.ElementAtOrDefault((int)Number());
            length *= Math.Max(size, 1);
            repeats |= size == 0;
        }

        SkipAttributes();
        length *= TypeSize();

        // The stated size overflows for large variables.
        _ = Number();
        long start = hasLongOffset ? (Number() << 32) | Number() : Number();
        return (start + length, length, repeats);
    }

    private void SkipAttributes()
    {
        for (long left = ListLength(); left > 0; left--)
        {
            Skip(Number());
            Skip(TypeSize() * Number());
        }
    }

    private long ListLength()
    {
        Skip(sizeof(uint));
        return Number();
    }

    private int TypeSize() =>
        Number() switch
        {
            1 or 2 => sizeof(byte),
            3 => sizeof(short),
            4 or 5 => sizeof(float),
            _ => sizeof(double),
        };

    private void Skip(long length) => stream.Position += Padded(length);

    private long Number()
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        stream.ReadExactly(bytes);
        return BinaryPrimitives.ReadUInt32BigEndian(bytes);
    }
}
