using System.Buffers.Binary;

namespace GeoInterp.Gdal;

/// <summary>Compares files with the sizes that their headers promise, because GDAL reads as far as it can.</summary>
internal static class FileIntegrity
{
    public const string Advice = "Copy or export the data again.";

    private const int ShapeHeaderLength = 100;
    private const int IndexRecordLength = 8;
    private const int TableHeaderLength = 32;
    private const int SqliteHeaderLength = 100;

    public static void CheckShapefile(string shapes, string index, string table, string shownAs)
    {
        _ = CheckShapeLength(shapes, shownAs);
        long shapeCount = (CheckShapeLength(index, shownAs) - ShapeHeaderLength) / IndexRecordLength;

        var header = VirtualFile.ReadStart(table, TableHeaderLength, out long length).AsSpan();
        RequireLength(table, length, header.Length < TableHeaderLength ? long.MaxValue : 0, shownAs);
        long rowCount = BinaryPrimitives.ReadUInt32LittleEndian(header[4..]);
        int firstRow = BinaryPrimitives.ReadUInt16LittleEndian(header[8..]);
        int rowLength = BinaryPrimitives.ReadUInt16LittleEndian(header[10..]);
        RequireLength(table, length, firstRow + (rowCount * rowLength), shownAs);
        InputException.Unless(
            rowCount == shapeCount,
            $"'{shownAs}' has {shapeCount} shapes but {rowCount} rows in {Path.GetFileName(table)}, "
                + $"so its files do not belong together. {Advice}"
        );
    }

    /// <summary>Checks an SQLite database, which reads a cut-off page as zeros. Other files pass.</summary>
    public static void CheckSqlite(string path, string shownAs)
    {
        var header = VirtualFile.ReadStart(path, SqliteHeaderLength, out long length).AsSpan();
        if (header.Length < SqliteHeaderLength || !header.StartsWith("SQLite format 3\0"u8))
        {
            return;
        }

        // A page size of 1 means 65,536. The page count is valid only when the two change counters agree.
        int pageSize = BinaryPrimitives.ReadUInt16BigEndian(header[16..]);
        bool hasCount = header[24..28].SequenceEqual(header[92..96]);
        long pages = hasCount ? BinaryPrimitives.ReadUInt32BigEndian(header[28..]) : 0;
        RequireLength(path, length, pages * (pageSize == 1 ? 65_536 : pageSize), shownAs);
    }

    /// <summary>Reads a zip member to its end, where GDAL checks the checksum of a compressed one.</summary>
    public static void CheckCompressed(string path, string shownAs)
    {
        using var scope = GdalScope.Enter();
        _ = VirtualFile.ReadBlocks(path, 0).Count();
        if (scope.Error is not null)
        {
            throw new InputException($"'{shownAs}' has a damaged {Path.GetFileName(path)}: {scope.Reason} {Advice}");
        }
    }

    private static long CheckShapeLength(string path, string shownAs)
    {
        byte[] header = VirtualFile.ReadStart(path, ShapeHeaderLength, out long length);
        long promised =
            header.Length < ShapeHeaderLength
                ? long.MaxValue
                : 2L * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(24));
        RequireLength(path, length, promised, shownAs);
        return promised;
    }

    public static void RequireLength(string path, long length, long promised, string shownAs)
    {
        if (length < promised)
        {
            string extent = promised == long.MaxValue ? "no whole header" : $"{length} of its {promised} bytes";
            throw new InputException($"'{shownAs}' is cut off: {Path.GetFileName(path)} has {extent}. {Advice}");
        }
    }
}
