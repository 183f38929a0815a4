using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The unknown mean of a window, as basis columns F that have been through L⁻¹ and made orthonormal: L⁻¹F = QR.
/// A column that adds nothing to those before it becomes zero, lane by lane. Per-thread scratch.
/// </summary>
/// <remarks>
/// The columns are a constant for each variable, the external drifts, and then each monomial for each variable.
/// Simple kriging has one column, of zeros.
/// </remarks>
internal sealed unsafe class Drift<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A column is dependent when this share of its squared length is all that is new in it.</summary>
    private const double LeastIndependent = 1e-10;

    /// <summary>A drift that varies by less than this share of its size varies by the rounding of a float32.</summary>
    private const double LeastVariation = 3e-7;

    private readonly Neighbours<T> _neighbours;
    private readonly LocalFrame<T> _frame;
    private readonly int _variables;
    private readonly bool _isKnown;
    private readonly AlignedBuffer<T> _vectors = new();
    private readonly AlignedBuffer<T> _small;

    public Drift(KrigingData data, Neighbours<T> neighbours)
    {
        _neighbours = neighbours;
        _frame = new LocalFrame<T>(neighbours, data.Kriging.Trend);
        _variables = data.Variables.Length;
        Externals = data.Kriging.Drifts.Count;
        _isKnown = data.Kriging.IsSimple;
        Count = _isKnown ? 1 : Externals + (_variables * _frame.Terms);
        _small = new((Count * (Count + 1)) + (2 * _frame.Terms));
    }

    public int Count { get; }

    /// <summary>The number of external drifts.</summary>
    public int Externals { get; }

    public bool HasTrend => _frame.Terms > 1;

    /// <summary>The centred values before <see cref="Prepare"/>, and L⁻¹ times their residuals after it.</summary>
    public T* Residuals => _vectors.Start;

    /// <summary>Qᵀ times the values.</summary>
    public T* Means => _small.Start;

    private T* Monomials => _small.Start + (Count * (Count + 1));

    private T* MonomialSums => Monomials + _frame.Terms;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Column(int term) => _vectors.Start + ((nint)(1 + term) * _neighbours.Count);

    public void Reserve() => _vectors.Reserve((1L + Count) * _neighbours.Count);

    /// <summary>Builds Q and R, and marks the lanes in which the target variable loses a term of its drift.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Prepare(Factorisation<T> factor, Outcome[] outcomes)
    {
        FillColumns();
        factor.Whiten(Residuals, 1 + Count);
        var count = _neighbours.Count;
        var lost = default(T);
        var ones = Triangular.Dot(Column(0), Column(0), count);
        for (var term = 0; term < Count; term++)
        {
            var column = Column(term);
            var upper = Upper(term);
            var length = term == 0 ? ones : Triangular.Dot(column, column, count);
            var external = term - _variables;
            var isExternal = external >= 0 && external < Externals;
            var isTargetMonomial = external >= Externals && (external - Externals) % _variables == 0;
            var least = length * T.All(LeastIndependent);
            if (isExternal)
            {
                var noise = _neighbours.Column(external)[0] * T.All(LeastVariation);
                least = T.Max(least, noise * noise * ones);
            }
            else if (isTargetMonomial)
            {
                // Across a line of samples a monomial is all rounding, which its own length would not show.
                least = T.Max(least, ones * T.All(LeastIndependent));
            }

            for (var earlier = 0; earlier < term; earlier++)
            {
                upper[earlier] = Remove(Column(earlier), column, count);
            }

            var remainder = term == 0 ? length : Triangular.Dot(column, column, count);
            var isLost = T.LessOrEqual(remainder, least);
            var inverse = T.Select(isLost, default, T.All(1) / T.Sqrt(remainder));
            upper[term] = inverse;
            for (nint i = 0; i < count; i++)
            {
                column[i] *= inverse;
            }

            Means[term] = Remove(column, Residuals, count);
            if (isExternal || isTargetMonomial)
            {
                lost = T.Select(isLost, T.All(1), lost);
            }
        }

        for (var lane = 0; lane < T.Count; lane++)
        {
            if (Lanes.Lane(&lost, lane) > 0)
            {
                outcomes[lane] = outcomes[lane].OrWorse(Outcome.FewerTerms);
            }
        }
    }

    /// <summary>Sets the monomials of the next target: at its place, or averaged over a block.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Place(T* origin, BlockSupport<T>? block, T x, T y)
    {
        if (block is null)
        {
            _frame.FillMonomials(origin, MonomialSums);
            return;
        }

        new Span<T>(MonomialSums, _frame.Terms).Clear();
        var points = block.Locate(origin, x, y);
        for (var point = 0; point < block.Points; point++)
        {
            _frame.FillMonomials(points + (point * _neighbours.Dimensions), Monomials);
            Triangular.AddMultiple(T.All(1.0 / block.Points), Monomials, MonomialSums, _frame.Terms);
        }
    }

    /// <summary>Writes R⁻ᵀ times the basis of one variable at the target, whose external drifts are given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Solve(int variable, T* externals, T* solved)
    {
        if (Count == 1)
        {
            solved[0] = Upper(0)[0];
            return;
        }

        SolveSeveral(variable, externals, solved);
    }

    /// <summary>Takes a unit column's part out of a vector, and returns how much that was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Remove(T* unit, T* vector, int count)
    {
        var part = Triangular.Dot(unit, vector, count);
        Triangular.AddMultiple(default(T) - part, unit, vector, count);
        return part;
    }

    /// <summary>A column of R, with the reciprocal on the diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Upper(int term) => _small.Start + ((1 + term) * Count);

    [MethodImpl(Lanes.Hot)]
    private void SolveSeveral(int variable, T* externals, T* solved)
    {
        for (var term = 0; term < Count; term++)
        {
            solved[term] = T.All(term == variable ? 1 : 0);
        }

        if (variable == 0)
        {
            for (var external = 0; external < Externals; external++)
            {
                solved[_variables + external] = externals[external] - _neighbours.Column(external)[0];
            }
        }

        for (var monomial = 1; monomial < _frame.Terms; monomial++)
        {
            solved[Externals + (monomial * _variables) + variable] = MonomialSums[monomial];
        }

        for (var term = 0; term < Count; term++)
        {
            solved[term] = (solved[term] - Triangular.Dot(Upper(term), solved, term)) * Upper(term)[term];
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void FillColumns()
    {
        var count = _neighbours.Count;
        for (var variable = 0; variable < (_isKnown ? 1 : _variables); variable++)
        {
            var ones = Column(variable);
            for (var i = 0; i < count; i++)
            {
                ones[i] = _isKnown ? default : _neighbours.OneIfOf(variable, i);
            }
        }

        for (var external = 0; external < Externals; external++)
        {
            var values = _neighbours.Column(external);
            for (var i = 0; i < count; i++)
            {
                Column(_variables + external)[i] = (values[i] - values[0]) * Column(0)[i];
            }
        }

        if (!HasTrend)
        {
            return;
        }

        _frame.Begin();
        for (var i = 0; i < count; i++)
        {
            _frame.FillMonomials(_neighbours.Point(i), Monomials);
            for (int monomial = 1, term = _variables + Externals; monomial < _frame.Terms; monomial++)
            {
                for (var variable = 0; variable < _variables; variable++)
                {
                    Column(term++)[i] = Monomials[monomial] * Column(variable)[i];
                }
            }
        }
    }
}
