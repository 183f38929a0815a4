using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The errors of kriging each sample from those before it in a <see cref="VecchiaOrdering"/>, for the values and for
/// other columns. The kriging is ordinary where the mean is local, and otherwise simple. Per-thread scratch.
/// </summary>
internal abstract class Innovations(VecchiaOrdering ordering, int columns, bool hasLocalMean)
{
    /// <summary>The number of errors. The first sample has none unless the mean is known.</summary>
    public int Count { get; } =
        ordering.LeadingCount - (hasLocalMean ? 1 : 0) + ordering.Groups.Sum(group => group.Count);

    /// <summary>For each sample, the errors of the columns and then that of the value.</summary>
    public double[] Rows => field ??= new double[Count * (columns + 1)];

    public static Innovations Of(
        VecchiaOrdering ordering,
        double[][] columns,
        bool hasLocalMean,
        CancellationToken cancellation
    ) =>
        Lanes.Prefer512
            ? new InLanes<Lanes512>(ordering, columns, hasLocalMean, cancellation)
            : new InLanes<LanesAny>(ordering, columns, hasLocalMean, cancellation);

    /// <summary>Fills <see cref="Rows"/> and the variances. False when the model makes a singular system.</summary>
    public abstract bool Compute(VariogramModel model, double[] variances);

    private sealed unsafe class InLanes<T>(
        VecchiaOrdering ordering,
        double[][] columns,
        bool hasLocalMean,
        CancellationToken cancellation
    ) : Innovations(ordering, columns.Length, hasLocalMean)
        where T : unmanaged, ILanes<T>
    {
        private readonly VecchiaOrdering _ordering = ordering;
        private readonly bool _hasLocalMean = hasLocalMean;
        private readonly int _width = columns.Length + 1;
        private readonly LocalSystem<T> _system = new(new(ordering.Samples, columns), ordering.Samples.Diameter);
        private readonly SharedFactor _leading = new();
        private readonly AlignedBuffer<T> _vectors = new((columns.Length + 2L) * ordering.LargestSet);

        private int Size => _system.Neighbours.Count;

        private T* Ones => Vector(_width);

        public override bool Compute(VariogramModel model, double[] variances)
        {
            _system.Use(model);
            var sample = _ordering.LeadingCount;
            var row = _ordering.LeadingCount - (_hasLocalMean ? 1 : 0);
            var isSolved = KrigeLeading(variances);
            foreach (var (size, count) in _ordering.Groups)
            {
                isSolved = isSolved && KrigeSets(sample, size, count, row, variances);
                sample += size * count;
                row += count;
            }

            return isSolved;
        }

        private T* Vector(int column) => _vectors.Start + (column * Size);

        [MethodImpl(Lanes.Hot)]
        private bool KrigeLeading(double[] variances)
        {
            var size = _ordering.LeadingCount;
            var skipped = _hasLocalMean ? 1 : 0;
            _system.Neighbours.LoadAll(_ordering.Indexes(0, size));
            _system.Begin();
            if (!_leading.TryBuild(_system, _vectors.Start, 0, cancellation))
            {
                return false;
            }

            Whiten(_leading.Entries);
            for (var column = 0; column < _width; column++)
            {
                var cross = 0.0;
                var square = 1.0 - skipped;
                for (var i = 0; i < size; i++)
                {
                    var value = Lanes.Lane(Vector(column) + i, 0);
                    var one = Lanes.Lane(Ones + i, 0);
                    if (i >= skipped)
                    {
                        var inverse = _leading.Entries[Triangular.RowStart(i) + i];
                        Rows[((i - skipped) * _width) + column] = (value - (one * cross / square)) / inverse;
                        variances[i - skipped] = (1 + (one * one / square)) / (inverse * inverse);
                    }

                    cross += value * one;
                    square += one * one;
                }
            }

            return true;
        }

        [MethodImpl(Lanes.Hot)]
        private bool KrigeSets(int sample, int size, int sets, int row, double[] variances)
        {
            var last = size - 1;
            var rows = Rows;
            _system.Neighbours.Resize(size);
            for (var first = 0; first < sets; first += T.Count)
            {
                for (var lane = 0; lane < T.Count; lane++)
                {
                    var set = Math.Min(first + lane, sets - 1);
                    _system.Neighbours.Load(lane, _ordering.Indexes(sample + (set * size), size));
                }

                _system.Begin();
                if (T.LessOrEqual(T.All(1), _system.Factorise(default)).Any)
                {
                    return false;
                }

                Whiten(_system.Factor);
                var one = Ones[last];
                var inverse = _system.Factor[Triangular.RowStart(last) + last];
                var square = _hasLocalMean ? Triangular.Dot(Ones, Ones, last) : T.All(1);
                var variance = (T.All(1) + (one * one / square)) / (inverse * inverse);
                for (var column = 0; column < _width; column++)
                {
                    var cross = Triangular.Dot(Vector(column), Ones, last);
                    var error = (Vector(column)[last] - (one * cross / square)) / inverse;
                    for (var lane = 0; lane < T.Count && first + lane < sets; lane++)
                    {
                        rows[((row + first + lane) * _width) + column] = Lanes.Lane(&error, lane);
                        variances[row + first + lane] = Lanes.Lane(&variance, lane);
                    }
                }
            }

            return true;
        }

        /// <summary>Passes the columns, the values and the ones through L⁻¹. A known mean has zeros for ones.</summary>
        [MethodImpl(Lanes.Hot)]
        private void Whiten<TEntry>(TEntry* factor)
            where TEntry : unmanaged
        {
            var size = Size;
            for (var column = 0; column < _width; column++)
            {
                var source = column + 1 < _width ? _system.Neighbours.Column(column) : _system.Neighbours.Values;
                var vector = Vector(column);
                var centre = _hasLocalMean ? source[0] : default;
                for (var i = 0; i < size; i++)
                {
                    vector[i] = source[i] - centre;
                }
            }

            new Span<T>(Ones, size).Fill(T.All(_hasLocalMean ? 1 : 0));
            for (var column = 0; column < _width + (_hasLocalMean ? 1 : 0); column += 2)
            {
                Triangular.Forward(factor, Vector(column), Vector(Math.Min(column + 1, _width)), 0, size);
            }
        }
    }
}
