using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoInterp.Algorithms;

/// <summary>The sites that decide what a new one gains, and how far its effect reaches. Per-thread scratch.</summary>
internal sealed class SiteNeighbourhood(DesignDomain domain, SiteLayout layout, Criterion criterion)
{
    /// <summary>Up to so many sites are all taken, and the gain of one more is then exact.</summary>
    private const int FewSites = 100;
    private const int RingPoints = 12;

    private static readonly double[] Rings = [0.5, 0.85, 1.2];

    /// <summary>
    /// Sites shield the ground behind them, so this many bound a new one's effect. Variances near the rim of the
    /// neighbourhood come out too large, which would mislead the search for the largest: it looks less far, with more.
    /// </summary>
    private readonly int _shielding = criterion == Criterion.Max ? 6 : 16;
    private readonly (double, int)[] _nearest = new (double, int)[criterion == Criterion.Max ? 48 : 32];
    private readonly (double, int)[] _slot = new (double, int)[1];
    private readonly List<int> _near = [];

    public List<int> Sites { get; } = [];

    /// <summary>How far a site's effect reaches. Infinity when <see cref="Sites"/> are all there are.</summary>
    public double Reach { get; private set; }

    /// <summary>About the width of the hole that a site at the place fills.</summary>
    public double HoleWidth { get; private set; }

    [MethodImpl(Lanes.Hot)]
    public void Find(int place, int without)
    {
        var centre = domain.Positions[place];
        var nearest = _nearest.AsSpan(0, layout.Nearest(centre, _nearest, layout.Chosen, without).Length);
        nearest.Sort();
        var widest = domain.Cells.All.Radius + domain.Positions.Distance(place, domain.Cells.All.Middle);
        HoleWidth = nearest.Length > 2 ? Math.Min(Math.Sqrt(nearest[2].Item1), widest) : widest / 2;
        Sites.Clear();
        if (layout.Count <= FewSites)
        {
            Sites.AddRange(layout.All.Where(site => site != without));
            Reach = double.PositiveInfinity;
            return;
        }

        Reach = Math.Max(Math.Sqrt(nearest[_shielding].Item1), 2.5 * Math.Sqrt(nearest[0].Item1));
        foreach (var (_, site) in nearest)
        {
            Sites.Add(site);
        }

        AddFarSides(place, without);
    }

    /// <summary>Adds the sites nearest to rings of points, as the nearest may all lie in a cluster or a line.</summary>
    [MethodImpl(Lanes.Hot)]
    private void AddFarSides(int place, int without)
    {
        var centre = domain.Positions[place];
        var (east, north) = Tangents(centre);
        layout.ListChosen(place, 3 * Reach, without, _near);
        foreach (var ring in Rings)
        {
            for (var point = 0; point < RingPoints; point++)
            {
                var (sin, cos) = double.SinCosPi(2 * (point + ring) / RingPoints);
                var site = layout
                    .Nearest(centre + (((east * sin) + (north * cos)) * (ring * Reach)), _slot, _near)[0]
                    .Index;
                if (!CollectionsMarshal.AsSpan(Sites).Contains(site))
                {
                    Sites.Add(site);
                }
            }
        }
    }

    /// <summary>Two directions at right angles along the ground.</summary>
    private (Vector256<double>, Vector256<double>) Tangents(Vector256<double> position)
    {
        var up = domain.Survey.Space.IsPlane
            ? Vector256.Create(0.0, 0, 1, 0)
            : position / Math.Sqrt(Positions.Squared(position));
        var x = up[0];
        var y = up[1];
        var tilt = 1 / Math.Max(1 + up[2], 1e-9);
        return (
            Vector256.Create(1 - (x * x * tilt), -x * y * tilt, -x, 0),
            Vector256.Create(-x * y * tilt, 1 - (y * y * tilt), -y, 0)
        );
    }
}
