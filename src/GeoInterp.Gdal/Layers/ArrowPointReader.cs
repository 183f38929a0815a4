using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace GeoInterp.Gdal;

/// <summary>
/// Reads single points and numbers from a GeoPackage table in batches, several times faster than by feature.
/// It gives up at anything unexpected, and leaves the verdict to <see cref="FeaturePointReader"/>.
/// </summary>
internal sealed unsafe class ArrowPointReader(IReadOnlyList<FieldInfo> fields, int count)
{
    private const byte LittleEndian = 1;
    private const int WkbHeaderLength = 5;

    private readonly int[] _children = new int[fields.Count];
    private readonly char[] _formats = new char[fields.Count];
    private readonly double[][] _values = [.. fields.Select(_ => new double[count])];
    private readonly double[] _x = new double[count];
    private readonly double[] _y = new double[count];
    private readonly long[] _ids = new long[count];
    private double[]? _z;
    private int _rowsRead;

    /// <summary>Reads a layer that ignores all other fields. Null unless it has just the expected rows.</summary>
    public static PointFeatures? TryRead(nint layer, IReadOnlyList<FieldInfo> fields, int expectedRows)
    {
        // Errors on GDAL's own threads would be printed and never reach this scope.
        using var scope = GdalScope.Enter().With("OGR_GPKG_NUM_THREADS", "1").With("GDAL_NUM_THREADS", "1");
        ArrowStream stream = default;
        if (OgrApi.OGR_L_GetArrowStream(layer, &stream, null) == 0)
        {
            return null;
        }

        try
        {
            var reader = new ArrowPointReader(fields, expectedRows);
            bool complete = reader.FindColumns(&stream) && reader.ReadBatches(&stream);
            return complete && scope.Error is null && scope.Warnings.Count == 0 ? reader.Build() : null;
        }
        finally
        {
            stream.Release(&stream);
        }
    }

    private static string FormatOf(ArrowSchema* column) =>
        column->Dictionary == null ? NativeText.Read(column->Format) : "dictionary";

    // The id comes first and the geometry last, with the fields between them.
    // Arrow's formats are g for double, i for int, l for long and z for bytes.
    private bool FindColumns(ArrowStream* stream)
    {
        ArrowSchema schema = default;
        if (stream->GetSchema(stream, &schema) != 0)
        {
            return false;
        }

        int last = (int)schema.ChildCount - 1;
        bool found = last >= 1 && FormatOf(schema.Children[0]) == "l" && FormatOf(schema.Children[last]) == "z";
        for (int i = 0; i < fields.Count; i++)
        {
            for (int child = 1; child < last; child++)
            {
                string format = FormatOf(schema.Children[child]);
                if (NativeText.Read(schema.Children[child]->Name) == fields[i].Name && format is "g" or "i" or "l")
                {
                    _children[i] = child;
                    _formats[i] = format[0];
                }
            }

            found &= _children[i] != 0;
        }

        schema.Release(&schema);
        return found;
    }

    private bool ReadBatches(ArrowStream* stream)
    {
        while (true)
        {
            ArrowArray batch = default;
            if (stream->GetNext(stream, &batch) != 0)
            {
                return false;
            }

            if (batch.Release == null)
            {
                return _rowsRead == _x.Length;
            }

            bool understood = batch.Offset == 0 && batch.Length <= _x.Length - _rowsRead && ReadBatch(&batch);
            batch.Release(&batch);
            if (!understood)
            {
                return false;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool ReadBatch(ArrowArray* batch)
    {
        int rows = (int)batch->Length;
        ArrowArray* geometries = batch->Children[batch->ChildCount - 1];
        for (int row = 0; row < rows; row++)
        {
            int point = _rowsRead + row;
            _ids[point] = batch->Children[0]->Value<long>(row);
            if (geometries->IsNull(row))
            {
                _x[point] = _y[point] = double.NaN;
            }
            else if (!ReadPoint(geometries->Bytes(row), point))
            {
                return false;
            }
        }

        for (int i = 0; i < _values.Length; i++)
        {
            ArrowArray* column = batch->Children[_children[i]];
            var values = _values[i].AsSpan(_rowsRead, rows);
            char format = _formats[i];
            for (int row = 0; row < rows; row++)
            {
                values[row] =
                    column->IsNull(row) ? double.NaN
                    : format == 'g' ? column->Value<double>(row)
                    : format == 'l' ? column->Value<long>(row)
                    : column->Value<int>(row);
            }
        }

        _rowsRead += rows;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ReadPoint(ReadOnlySpan<byte> wkb, int point)
    {
        if (wkb.Length < WkbHeaderLength || wkb[0] != LittleEndian)
        {
            return false;
        }

        // The ISO codes of a point, with Z, with M, and with both.
        uint type = BinaryPrimitives.ReadUInt32LittleEndian(wkb[1..]);
        bool hasZ = type is 1001 or 3001;
        var coordinates = wkb[WkbHeaderLength..];
        if (!(hasZ || type is 1 or 2001) || coordinates.Length < (hasZ ? 3 : 2) * sizeof(double))
        {
            return false;
        }

        _x[point] = BinaryPrimitives.ReadDoubleLittleEndian(coordinates);
        _y[point] = BinaryPrimitives.ReadDoubleLittleEndian(coordinates[sizeof(double)..]);
        double z = hasZ ? BinaryPrimitives.ReadDoubleLittleEndian(coordinates[(2 * sizeof(double))..]) : double.NaN;
        if (!double.IsNaN(z))
        {
            _z ??= [.. Enumerable.Repeat(double.NaN, _x.Length)];
            _z[point] = z;
        }

        return true;
    }

    private PointFeatures Build() =>
        new(_x, _y, _ids, [.. fields.Select((f, i) => new NumberColumn(f.Name, _values[i]) { StoredAs = f.Type })])
        {
            Z = _z,
        };
}
