namespace GeoInterp.Gdal;

/// <summary>Moves x and y from one CRS to another; heights play no part. Threads may share it.</summary>
internal sealed unsafe class CrsTransform : IDisposable
{
    private const int BatchLength = 4096;
    private const int PointsPerEdge = 101;

    private readonly Lock _gate = new();
    private readonly Crs _from;
    private readonly Crs _to;
    private readonly TransformationHandle? _transformation;

    public CrsTransform(Crs from, Crs to)
    {
        _from = from;
        _to = to;
        if (from.IsSame(to))
        {
            return;
        }

        using var scope = GdalScope.Enter();
        using var source = Horizontal(from);
        using var target = Horizontal(to);
        _transformation = OsrApi.OCTNewCoordinateTransformation(source, target);
        InputException.Unless(
            !_transformation.IsInvalid,
            $"There is no transformation from {from} to {to}. Declare the input's true CRS with "
                + $"{Setting.InputCrs}, or choose another {Setting.Crs}."
        );
    }

    /// <summary>Whether the two CRSs are the same, so that nothing moves.</summary>
    public bool IsIdentity => _transformation is null;

    /// <summary>
    /// Transforms in place. A point that fails becomes NaN, and the result counts those; a point that was already
    /// not finite becomes NaN without being counted.
    /// </summary>
    public int Transform(Span<double> x, Span<double> y)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        if (_transformation is null)
        {
            return 0;
        }

        int failures = 0;
        for (int start = 0; start < x.Length; start += BatchLength)
        {
            int length = Math.Min(BatchLength, x.Length - start);
            failures += TransformBatch(_transformation, x.Slice(start, length), y.Slice(start, length));
        }

        return failures;
    }

    /// <summary>The box around the transformed box. Across the antimeridian, its east edge is past 180°.</summary>
    public BoundingBox Transform(BoundingBox box)
    {
        if (_transformation is null)
        {
            return box;
        }

        lock (_gate)
        {
            using var scope = GdalScope.Enter();
            int succeeded = OsrApi.OCTTransformBounds(
                _transformation,
                box.MinX,
                box.MinY,
                box.MaxX,
                box.MaxY,
                out double minX,
                out double minY,
                out double maxX,
                out double maxY,
                PointsPerEdge
            );
            if (succeeded == 0 || !double.IsFinite(minX + minY + maxX + maxY))
            {
                throw new InputException(
                    FormattableString.Invariant($"The extent {box.MinX} {box.MinY} {box.MaxX} {box.MaxY} in {_from} ")
                        + $"lies outside what {_to} can show. Check both CRSs."
                );
            }

            bool crossesAntimeridian = _to.IsGeographic && maxX < minX;
            return new(minX, minY, crossesAntimeridian ? maxX + (360 / _to.DegreesPerUnit) : maxX, maxY);
        }
    }

    public void Dispose() => _transformation?.Dispose();

    private static SpatialReferenceHandle Horizontal(Crs crs)
    {
        using var whole = crs.CreateHandle();
        return SpatialReferences.WithoutHeight(whole);
    }

    private int TransformBatch(TransformationHandle transformation, Span<double> x, Span<double> y)
    {
        // Between two geographic CRSs, PROJ may pass an impossible latitude through.
        double pole = _from.IsGeographic ? 90 / _from.DegreesPerUnit * (1 + 1e-12) : double.MaxValue;
        int lostBefore = 0,
            lostAfter = 0;
        for (int i = 0; i < x.Length; i++)
        {
            bool isLost = !double.IsFinite(x[i]) || !double.IsFinite(y[i]);
            lostBefore += isLost ? 1 : 0;
            if (isLost || Math.Abs(y[i]) > pole)
            {
                x[i] = y[i] = double.PositiveInfinity;
            }
        }

        int* succeeded = stackalloc int[x.Length];
        lock (_gate)
        {
            using var scope = GdalScope.Enter();
            fixed (double* xs = x)
            fixed (double* ys = y)
            {
                _ = OsrApi.OCTTransformEx(transformation, x.Length, xs, ys, null, succeeded);
            }
        }

        for (int i = 0; i < x.Length; i++)
        {
            if (succeeded[i] == 0 || !double.IsFinite(x[i]) || !double.IsFinite(y[i]))
            {
                x[i] = y[i] = double.NaN;
                lostAfter++;
            }
        }

        return lostAfter - lostBefore;
    }
}
