using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Interpolates by radial basis functions. With no variance to find, a neighbour set is solved once for its
/// coefficients, and a target costs one row of the basis. A sample is left out by one more constraint, that its
/// coefficient is 0. Per-thread scratch.
/// </summary>
internal sealed unsafe class RadialSolver<T> : LaneSolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Terms this much larger than their sum, or the data, leave it fewer than five digits.</summary>
    private const double MostCancellation = 1e11;

    private readonly RadialSystem _radial;
    private readonly LocalSystem<T> _system;
    private readonly Factorisation<T> _factor;
    private readonly BorderedSystem<T> _bordered;
    private readonly AlignedBuffer<T> _scratch = new();
    private readonly int _terms;
    private readonly double _dataSize;
    private readonly LocalFrame<T> _frame;

    public RadialSolver(Interpolant interpolant, RadialSystem radial, SharedFactor global, double dataSize)
        : base(interpolant)
    {
        _radial = radial;
        _dataSize = dataSize;
        _terms = Polynomial.TermCount(radial.Degree, Neighbours.Space);
        _system = new LocalSystem<T>(Neighbours, interpolant.Samples.Diameter);
        _system.Use(radial.Basis);
        _frame = new LocalFrame<T>(Neighbours, radial.Degree);
        _factor = new Factorisation<T>(_system, interpolant.Index.IsGlobal ? global : null);
        _bordered = new BorderedSystem<T>(
            _system,
            _factor,
            _terms + (interpolant.LeavesOut ? 1 : 0),
            !radial.IsNormalised
        );
    }

    private T* Kernel => _scratch.Start;

    /// <summary>What the normalised form divides by at each neighbour.</summary>
    private T* Sums => _scratch.Start + Neighbours.Count;

    private T* Monomials => _scratch.Start + (2 * Neighbours.Count);

    /// <summary>
    /// What the values are measured from: one of their own, where a constant term takes up any offset.
    /// </summary>
    private T Offset => _terms > 0 ? Neighbours.Values[0] : default;

    protected override bool FillsAllLanes(int size) => Factorisation<T>.IsShared(size);

    [MethodImpl(Lanes.Hot)]
    protected override void Prepare(CancellationToken cancellation)
    {
        var count = Neighbours.Count;
        _factor.Compute(LaneOutcomes, cancellation);
        _scratch.Reserve((2 * count) + _terms);
        _bordered.Begin();
        _frame.Begin();
        for (var i = 0; i < count; i++)
        {
            _frame.FillMonomials(Neighbours.Point(i), Monomials);
            for (var term = 0; term < _terms; term++)
            {
                _bordered.Constraint(term)[i] = Monomials[term];
            }

            Sums[i] = _radial.IsNormalised ? FillKernel(Neighbours.Point(i), forRatio: false) : T.All(1);
        }

        _factor.Whiten(_bordered.Constraint(0), _terms);
        if (!Interpolant.LeavesOut)
        {
            Solve(null);
        }
    }

    [MethodImpl(Lanes.Hot)]
    protected override void EstimateRound(TargetBatch batch)
    {
        for (var row = 0; row < Rows; row++)
        {
            if (Interpolant.LeavesOut)
            {
                Solve(Origin(row));
            }

            var total = FillKernel(Origin(row), _radial.IsNormalised);
            var sum = default(T);
            var size = default(T);
            for (var i = 0; i < Neighbours.Count; i++)
            {
                var term = Kernel[i] * _bordered.Values[i];
                sum += term;
                size += T.Abs(term);
            }

            if (_radial.IsNormalised)
            {
                sum /= total;
                size /= T.Abs(total);
            }

            _frame.FillMonomials(Origin(row), Monomials);
            sum += Triangular.Dot(Monomials, _bordered.Multipliers, _terms);
            var isSound = T.LessOrEqual(size, (T.Abs(sum) + T.All(_dataSize)) * T.All(MostCancellation));
            Estimates[row] = T.Select(isSound, Offset + sum, T.All(double.NaN));
            Variances[row] = T.All(double.NaN);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Solve(T* leftOut)
    {
        var count = Neighbours.Count;
        var isNormalised = _radial.IsNormalised;
        if (leftOut is not null)
        {
            FillKernel(leftOut, forRatio: false);
            for (var i = 0; i < count; i++)
            {
                _bordered.Constraint(_terms)[i] = _bordered.Basis(_terms)[i] = T.Select(
                    T.LessOrEqual(Neighbours.SquaredDistance(i), default),
                    T.All(1),
                    default
                );
            }

            _factor.Whiten(_bordered.Constraint(_terms), 1);
        }

        for (var i = 0; i < count; i++)
        {
            var sum = isNormalised && leftOut is not null ? Sums[i] - Kernel[i] : Sums[i];
            _bordered.Values[i] = (Neighbours.Values[i] - Offset) * sum;
            if (isNormalised)
            {
                _frame.FillMonomials(Neighbours.Point(i), Monomials);
                for (var term = 0; term < _terms; term++)
                {
                    _bordered.Basis(term)[i] = Monomials[term] * sum;
                }
            }
        }

        _factor.Whiten(_bordered.Basis(0), isNormalised ? _terms + (leftOut is null ? 0 : 1) : 0);
        _factor.Whiten(_bordered.Values, 1);
        _bordered.Solve(_terms);
    }

    /// <summary>
    /// Fills the basis from an origin to each neighbour, and returns its sum. For a ratio, a sample that is left out
    /// counts for nothing, and gaussians are scaled up so that the nearest is 1 and none underflows.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private T FillKernel(T* origin, bool forRatio)
    {
        var count = Neighbours.Count;
        var far = T.All(double.PositiveInfinity);
        var ownDistance = T.All(forRatio && Interpolant.LeavesOut ? 0 : -1);
        Neighbours.MeasureFrom(origin, count);
        if (forRatio && _radial.Basis.Structures[0].Family == Family.Gaussian)
        {
            var nearest = far;
            for (var i = 0; i < count; i++)
            {
                Kernel[i] = Neighbours.SquaredDistance(i);
                nearest = T.Min(nearest, T.Select(T.LessOrEqual(Kernel[i], ownDistance), far, Kernel[i]));
            }

            for (var i = 0; i < count; i++)
            {
                var shortened = T.Sqrt(T.Max(Kernel[i] - nearest, T.All(1e-200)));
                Neighbours.Lags.SetLength(i, T.Select(T.LessOrEqual(Kernel[i], ownDistance), default, shortened));
            }
        }

        new Span<T>(Kernel, count).Clear();
        _system.Covariance.Add(Neighbours.Lags, count, Kernel);
        var total = default(T);
        for (var i = 0; _radial.IsNormalised && i < count; i++)
        {
            Kernel[i] = T.Select(T.LessOrEqual(Neighbours.SquaredDistance(i), ownDistance), default, Kernel[i]);
            total += Kernel[i];
        }

        return total;
    }
}
