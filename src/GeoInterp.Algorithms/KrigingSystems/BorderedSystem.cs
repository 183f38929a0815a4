using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Solves Kc + Pλ = z with Qᵀc = 0, where K is the local system's matrix without its shift and need not be positive
/// definite. The shift is undone by more unknowns, one for each of its columns. Per-thread scratch.
/// </summary>
/// <remarks>
/// With the shifted K' = LLᵀ and all those columns B and rows R passed through L⁻¹, the unknowns u solve the small
/// system (RᵀB − D)u = Rᵀz, where D pairs each column of the shift with its partner. Then c = L⁻ᵀ(z − Bu).
/// </remarks>
internal sealed unsafe class BorderedSystem<T>(
    LocalSystem<T> system,
    Factorisation<T> factor,
    int border,
    bool isSymmetric
)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Where neighbours on a line leave a polynomial open, this picks the least one.</summary>
    private const double Ridge = 1e-12;

    private readonly int _shifts = system.IsShifted ? system.ShiftColumns + 1 : 0;
    private readonly AlignedBuffer<T> _vectors = new();
    private readonly AlignedBuffer<T> _small = new();
    private double[] _rows = [];

    /// <summary>The values z before a solve, and the coefficients c after it.</summary>
    public T* Values => _vectors.Start;

    /// <summary>The multipliers λ, after a solve.</summary>
    public T* Multipliers => _small.Start + _shifts;

    private int Count => system.Neighbours.Count;

    private int Size => _shifts + border;

    /// <summary>A column of Q.</summary>
    public T* Constraint(int term) => Row(_shifts + term);

    /// <summary>A column of P, which in a symmetric system is the constraint itself.</summary>
    public T* Basis(int term) => Column(_shifts + term);

    /// <summary>Call after each factorisation, before the columns are filled and passed through L⁻¹.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin()
    {
        _vectors.Reserve((long)(1 + Size + border) * Count);
        if (_shifts > 0)
        {
            new Span<T>(Row(0), Count).Fill(T.All(1));
            new Span<T>(system.Shifts, (_shifts - 1) * Count).CopyTo(new Span<T>(Row(1), (_shifts - 1) * Count));
            factor.Whiten(Row(0), _shifts);
        }
    }

    /// <summary>Solves the system, whose border starts with so many monomials, the constant first.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Solve(int terms)
    {
        var size = Size;
        var width = Size + 1;
        var unknowns = _small.Reserve(size * (width + 3));
        var rowScales = unknowns + size;
        var columnScales = rowScales + size;
        var matrix = columnScales + size;
        for (var i = 0; i < size; i++)
        {
            // A term that is all but zero over the neighbours must stay so, and is scaled like the constant.
            var isTerm = i > _shifts && i < _shifts + terms;
            rowScales[i] = InverseLength(Row(i), isTerm ? Row(_shifts) : Row(i));
            columnScales[i] =
                Column(i) == Row(i) ? rowScales[i] : InverseLength(Column(i), isTerm ? Column(_shifts) : Column(i));
        }

        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                var entry = Triangular.Dot(Row(i), Column(j), Count) - T.All(i < _shifts && j == (i ^ 1) ? 1 : 0);
                matrix[(i * width) + j] =
                    (entry * rowScales[i] * columnScales[j])
                    + T.All(i == j && i > _shifts && i < _shifts + terms ? Ridge : 0);
            }

            matrix[(i * width) + size] = Triangular.Dot(Row(i), Values, Count) * rowScales[i];
        }

        SolveLanes(matrix, unknowns);
        for (var j = 0; j < size; j++)
        {
            unknowns[j] *= columnScales[j];
            var column = Column(j);
            for (var i = 0; i < Count; i++)
            {
                Values[i] -= unknowns[j] * column[i];
            }
        }

        factor.Backward(Values);
    }

    private T* Row(int index) => _vectors.Start + ((1 + index) * Count);

    private T* Column(int index) => Row(isSymmetric || index < _shifts ? index : index + border);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T InverseLength(T* vector, T* atLeast) =>
        T.All(1)
        / T.Sqrt(
            T.Max(T.Max(Triangular.Dot(vector, vector, Count), Triangular.Dot(atLeast, atLeast, Count)), T.All(1e-200))
        );

    /// <summary>Solves the small system of each lane alone, as their pivots differ.</summary>
    [MethodImpl(Lanes.Hot)]
    private void SolveLanes(T* matrix, T* unknowns)
    {
        var size = Size;
        Array.Resize(ref _rows, size * (size + 1));
        for (var lane = 0; lane < T.Count; lane++)
        {
            Lanes.CopyLane(matrix, lane, _rows);
            SmallSystem.Solve(_rows, size);
            for (var j = 0; j < size; j++)
            {
                Lanes.Lane(unknowns + j, lane) = _rows[(j * (size + 1)) + size];
            }
        }
    }
}
