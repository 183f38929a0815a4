using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Jobs;

/// <summary>Distances to the parts of one zone. <paramref name="radius"/> is the globe's, or null on a plane.</summary>
internal sealed class ZoneDistances(ZonePart[] parts, ZoneGrid grid, Space space, double? radius)
{
    // Searching beyond the reach shows that the next few places are out of it too.
    private const double SearchedReaches = 3;
    private const double RoundingAllowance = 1 + 1e-6;

    private readonly BoundingBox _box = ZoneGrid.Around(parts);
    private readonly Lazy<BoundaryTree> _boundary = new(() => new(parts, space));

    /// <summary>As <see cref="IZones.Measure"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Measure(ReadOnlySpan<double> x, ReadOnlySpan<double> y, double reach, Span<double> distances)
    {
        var vicinity = new Vicinity(_box, reach, radius);
        var zone = parts[0].Zone;
        var chord = space.Chord(reach);
        var isReached = false;

        // Nothing within the clearance of this place is in reach of the boundary.
        var anchor = Vector256<double>.Zero;
        var clearance = 0.0;
        for (var i = vicinity.CountLeadingOutside(x, y); i < x.Length; i++)
        {
            if (!vicinity.Holds(x[i], y[i]))
            {
                continue;
            }

            var distance = 0.0;
            if (grid.Find(x[i], y[i], zone) < 0)
            {
                var place = BoundaryTree.Locate(space, x[i], y[i]);
                if (BoundaryTree.SquaredLength(place - anchor) < clearance * clearance)
                {
                    continue;
                }

                var straight = _boundary.Value.Distance(place, SearchedReaches * chord);
                if (straight >= chord)
                {
                    anchor = place;
                    clearance = Math.Max(0, straight - (RoundingAllowance * chord));
                    continue;
                }

                distance = Math.Min(reach, AlongTheGround(straight));
            }

            if (!isReached)
            {
                distances[..x.Length].Fill(reach);
                isReached = true;
            }

            distances[i] = distance;
        }

        return isReached;
    }

    private double AlongTheGround(double chord) =>
        2 * radius is { } diameter ? diameter * Math.Asin(Math.Min(1, chord / diameter)) : chord;
}
