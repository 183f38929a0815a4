using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Steps from one position to others, along the axes of a <see cref="Space"/>. Up is the globe's own third axis, and
/// Third that of a height or a time. Each is null where there is none.
/// </summary>
internal readonly unsafe struct Lags<T>(T* east, T* north, T* up, T* third)
    where T : unmanaged, ILanes<T>
{
    public readonly T* East = east;
    public readonly T* North = north;
    public readonly T* Up = up;
    public readonly T* Third = third;

    /// <summary>Columns for <paramref name="count"/> lags, one after another.</summary>
    public Lags(T* start, int count, Space space)
        : this(
            start,
            start + count,
            space.IsPlane ? null : start + (2 * count),
            space.HasThird ? start + (space.GroundDimensions * count) : null
        ) { }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lags<T> Skip(int count) =>
        new(East + count, North + count, Up is null ? null : Up + count, Third is null ? null : Third + count);

    /// <summary>Moves a lag's upward part into its east and north parts, keeping its length and its azimuth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flatten(ref T east, ref T north, T up)
    {
        north += T.All(1e-100);
        var factor = T.Sqrt(T.All(1) + (up * up / T.MultiplyAdd(east, east, north * north)));
        (east, north) = (east * factor, north * factor);
    }

    /// <summary>Lags from <paramref name="origin"/> to points whose axes lie next to each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(T* origin, T* points, int count)
    {
        var x = origin[0];
        var y = origin[1];
        var dimensions = Up is null ? 2 : 3;
        var lags = this;
        if (Up is null && Third is null)
        {
            for (nint i = 0; i < count; i++, points += 2)
            {
                lags.East[i] = points[0] - x;
                lags.North[i] = points[1] - y;
            }

            return;
        }

        if (Third is not null)
        {
            for (nint i = 0; i < count; i++)
            {
                lags.Third[i] = points[(i * (dimensions + 1)) + dimensions] - origin[dimensions];
            }

            dimensions++;
        }

        for (nint i = 0; i < count; i++, points += dimensions)
        {
            lags.East[i] = points[0] - x;
            lags.North[i] = points[1] - y;
            if (lags.Up is not null)
            {
                lags.Up[i] = points[2] - origin[2];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T SquaredLength(int lag)
    {
        var rest = Up is null ? default : Up[lag] * Up[lag];
        rest = Third is null ? rest : T.MultiplyAdd(Third[lag], Third[lag], rest);
        return T.MultiplyAdd(East[lag], East[lag], T.MultiplyAdd(North[lag], North[lag], rest));
    }

    /// <summary>Replaces a lag by one of a given length, for a shape that has no direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLength(int lag, T length)
    {
        East[lag] = length;
        North[lag] = default;
        if (Up is not null)
        {
            Up[lag] = default;
        }

        if (Third is not null)
        {
            Third[lag] = default;
        }
    }
}
