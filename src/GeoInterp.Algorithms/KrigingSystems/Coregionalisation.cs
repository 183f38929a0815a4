using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The covariances of several variables: each term's shape, times the entry of its matrix for the two variables.
/// Per-thread scratch.
/// </summary>
/// <remarks>
/// A term with no sill gets one that lies above its variogram everywhere among the samples. That changes no weights
/// that sum to one and to zero.
/// </remarks>
internal sealed unsafe class Coregionalisation<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Neighbours<T> _neighbours;
    private readonly TermKernel<T>[] _shapes;

    /// <summary>The matrix of each shape, then of the added sills, the nugget, and the sum at no distance.</summary>
    private readonly double[][,] _matrices;
    private readonly int _variables;
    private readonly AlignedBuffer<T> _coefficients = new();

    public Coregionalisation(VariogramModel model, Neighbours<T> neighbours, double extent)
    {
        _neighbours = neighbours;
        _variables = model.Variables;
        _shapes = [.. model.Structures.Select(term => term.Family.CurveFor(term.Shape).Bind<T>(term.Scaled(1)))];
        _matrices =
        [
            .. model.Structures.Select(term => Sum([term], _ => 1)),
            Sum(model.Structures, SillAbove),
            Sum(model.Terms.Where(term => term.IsNugget), _ => 1),
            Sum(model.Terms.Where(term => !term.IsError), term => term.Family.HasSill ? 1 : SillAbove(term)),
        ];

        double SillAbove(Term term) =>
            term.Family.HasSill
                ? 0
                : new VariogramModel([term.Scaled(1)]).GammaAlongAxes(extent + 1, neighbours.Space).Sum()
                    * (1 + (1 / (2 - Math.Max(1, term.Shape))));

        double[,] Sum(IEnumerable<Term> terms, Func<Term, double> weight)
        {
            var sum = new double[_variables, _variables];
            foreach (var term in terms)
            {
                for (var entry = 0; entry < sum.Length; entry++)
                {
                    var (a, b) = Math.DivRem(entry, _variables);
                    sum[a, b] += weight(term) * term.Entry(a, b);
                }
            }

            return sum;
        }
    }

    /// <summary>Stands for each neighbour's own variable, where that of an origin is asked for.</summary>
    public int OwnVariable => _variables;

    /// <summary>Each neighbour's covariance with itself.</summary>
    public T* Variances => Row(_shapes.Length + 2, OwnVariable);

    public double AtZero(int a, int b) => _matrices[^1][a, b];

    public double AddedSill(int a, int b) => _matrices[^3][a, b];

    /// <summary>Call once the neighbours are loaded.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin()
    {
        var count = _neighbours.Count;
        _coefficients.Reserve(((_matrices.Length * (_variables + 1L)) + 1) * count);
        for (var term = 0; term < _matrices.Length; term++)
        {
            for (var a = 0; a <= _variables; a++)
            {
                var row = Row(term, a);
                for (var b = 0; b < _variables; b++)
                {
                    var entry = T.All(_matrices[term][a == OwnVariable ? b : a, b]);
                    var variable = T.All(b);
                    for (nint i = 0; i < count; i++)
                    {
                        row[i] = T.Select(T.LessOrEqual(variable, _neighbours.Variables[i]), entry, row[i]);
                    }
                }
            }
        }
    }

    /// <summary>Adds the covariances, less the nugget, of an origin whose lags are measured.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(T variable, int count, T* row)
    {
        for (var term = 0; term < _shapes.Length; term++)
        {
            _shapes[term].Add(_neighbours.Lags, count, row, Coefficients(term, variable, count));
        }

        var sills = Coefficients(_shapes.Length, variable, count);
        for (nint i = 0; i < count; i++)
        {
            row[i] += sills[i];
        }
    }

    public T* Nuggets(T variable, int count) => Coefficients(_shapes.Length + 1, variable, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Row(int term, int variable) =>
        _coefficients.Start + ((nint)((term * (_variables + 1)) + variable) * _neighbours.Count);

    /// <summary>
    /// A term's coefficients between each lane's origin and the neighbours. The origins are usually of one variable,
    /// whose row is ready.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Coefficients(int term, T variable, int count)
    {
        var first = Lanes.Lane(&variable, 0);
        return T.LessOrEqual(T.All(0.5), T.Abs(variable - T.All(first))).Any
            ? Blend(term, variable, count)
            : Row(term, (int)first);
    }

    [MethodImpl(Lanes.Hot)]
    private T* Blend(int term, T variable, int count)
    {
        var blend = Row(_matrices.Length, 0);
        for (var a = 0; a < _variables; a++)
        {
            var reached = T.LessOrEqual(T.All(a), variable);
            var row = Row(term, a);
            for (nint i = 0; i < count; i++)
            {
                blend[i] = T.Select(reached, row[i], blend[i]);
            }
        }

        return blend;
    }
}
