using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The errors of kriging each sample from those before it in a <see cref="VecchiaOrdering"/>, for the values and for
/// other columns. The kriging is ordinary where the mean is local, and otherwise simple. Per-thread scratch.
/// </summary>
internal abstract class Innovations(VecchiaOrdering chain, int columns, bool hasLocalMean)
{
    /// <summary>The first sample has nothing to be kriged from, unless the mean is known.</summary>
    public int Count { get; } = chain.LeadingCount - (hasLocalMean ? 1 : 0) + chain.Groups.Sum(group => group.Count);

    /// <summary>For each sample, the errors of the columns and then that of the value.</summary>
    public double[] Rows => field ??= new double[Count * (columns + 1)];

    public static Innovations Of(
        VecchiaOrdering chain,
        double[][] columns,
        bool hasLocalMean,
        CancellationToken cancellation
    ) =>
        Lanes.Prefer512
            ? new InLanes<Lanes512>(chain, columns, hasLocalMean, cancellation)
            : new InLanes<LanesAny>(chain, columns, hasLocalMean, cancellation);

    /// <summary>Fills <see cref="Rows"/> and the variances. False when the model makes a singular system.</summary>
    public abstract bool Compute(VariogramModel model, double[] variances);

    private sealed unsafe class InLanes<T> : Innovations
        where T : unmanaged, ILanes<T>
    {
        private readonly VecchiaOrdering _chain;
        private readonly CancellationToken _cancellation;
        private readonly bool _hasLocalMean;
        private readonly int _width;
        private readonly LocalSystem<T> _system;
        private readonly int[] _members;
        private readonly SharedFactor _leading = new();
        private readonly AlignedBuffer<T> _vectors;

        public InLanes(VecchiaOrdering chain, double[][] columns, bool hasLocalMean, CancellationToken cancellation)
            : base(chain, columns.Length, hasLocalMean)
        {
            _chain = chain;
            _cancellation = cancellation;
            _hasLocalMean = hasLocalMean;
            _width = columns.Length + 1;
            _system = new(new Neighbours<T>(chain.Samples, columns), chain.Samples.Diameter);
            _members = new int[chain.Groups.Select(group => group.Size).Append(chain.LeadingCount).Max()];
            _vectors = new((_width + 1L) * _members.Length);
        }

        private int Size => _system.Neighbours.Count;

        private T* Ones => Vector(_width);

        public override bool Compute(VariogramModel model, double[] variances)
        {
            _system.Use(model);
            var sample = _chain.LeadingCount;
            var row = _chain.LeadingCount - (_hasLocalMean ? 1 : 0);
            var isSolved = KrigeLeading(variances);
            foreach (var (size, count) in _chain.Groups)
            {
                isSolved = isSolved && KrigeSets(sample, size, count, row, variances);
                sample = sample + (size * count);
                row = row + count;
            }

            return isSolved;
        }

        private T* Vector(int column) => _vectors.Start + (column * Size);

        [MethodImpl(Lanes.Hot)]
        private bool KrigeLeading(double[] variances)
        {
            var size = _chain.LeadingCount;
            var skipped = _hasLocalMean ? 1 : 0;
            _system.Neighbours.Resize(size);
            for (var lane = 0; lane < T.Count; lane++)
            {
                _system.Neighbours.Load(lane, Run(0, size));
            }

            _system.Begin();
            if (!_leading.TryBuild(_system, _vectors.Start, 0, _cancellation))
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

                    cross = cross + (value * one);
                    square = square + (one * one);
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
                    _system.Neighbours.Load(lane, Run(sample + (Math.Min(first + lane, sets - 1) * size), size));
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ReadOnlySpan<int> Run(int first, int count)
        {
            for (var i = 0; i < count; i++)
            {
                _members[i] = first + i;
            }

            return _members.AsSpan(0, count);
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
