using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Coordinates for a polynomial, centred and scaled on each lane's neighbours. Per-thread scratch.</summary>
internal sealed unsafe class LocalFrame<T>(Neighbours<T> neighbours, int degree)
    where T : unmanaged, ILanes<T>
{
    private T _centreEast;
    private T _centreNorth;
    private T _inverseReach;
    private T _centreHeight;
    private T _inverseRise;

    public int Terms { get; } = Polynomial.TermCount(degree, neighbours.Space);

    /// <summary>Call once the neighbours are loaded.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin()
    {
        var east = default(T);
        var north = default(T);
        var reach = default(T);
        var count = neighbours.Count;
        var first = Flat(neighbours.Point(0));
        for (var i = 0; i < count; i++)
        {
            var (x, y) = Flat(neighbours.Point(i));
            (x, y) = (x - first.X, y - first.Y);
            east += x;
            north += y;
            reach = T.Max(reach, (x * x) + (y * y));
        }

        _centreEast = first.X + (east / T.All(count));
        _centreNorth = first.Y + (north / T.All(count));
        _inverseReach = T.Select(T.LessOrEqual(reach, default), default, T.All(2) / T.Sqrt(reach));
        if (neighbours.Space.HasHeight)
        {
            var low = Height(neighbours.Point(0));
            var high = low;
            for (var i = 1; i < count; i++)
            {
                low = T.Min(low, Height(neighbours.Point(i)));
                high = T.Max(high, Height(neighbours.Point(i)));
            }

            _centreHeight = (low + high) * T.All(0.5);
            _inverseRise = T.Select(T.LessOrEqual(high, low), default, T.All(2) / (high - low));
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void FillMonomials(T* place, T* monomials)
    {
        if (Terms > 0)
        {
            var (east, north) = Flat(place);
            var local = ((east - _centreEast) * _inverseReach, (north - _centreNorth) * _inverseReach);
            Polynomial.Monomials(local, T.All(1), degree, new Span<T>(monomials, Terms));
            if (neighbours.Space.HasHeight)
            {
                Polynomial.AddHeight((Height(place) - _centreHeight) * _inverseRise, degree, new(monomials, Terms));
            }
        }
    }

    private T Height(T* place) => place[neighbours.Dimensions - 1];

    /// <summary>The plane itself, or the globe projected as <see cref="FlatFrame"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (T X, T Y) Flat(T* place)
    {
        if (neighbours.Space.IsPlane)
        {
            return (place[0], place[1]);
        }

        var length = T.Sqrt((place[0] * place[0]) + (place[1] * place[1]) + (place[2] * place[2]));
        var divisor = T.Max(length + place[2], length * T.All(1e-9));
        return (place[0] / divisor, place[1] / divisor);
    }
}
