using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// A complete model bound to a lane type. It leaves out the nugget, which belongs to a sample and itself alone, and
/// counts a term with no sill as minus its variogram. Immutable.
/// </summary>
internal sealed unsafe class Covariance<T>
    where T : unmanaged, ILanes<T>
{
    private readonly TermKernel<T>[] _terms;

    public Covariance(VariogramModel model)
    {
        _terms = new TermKernel<T>[model.Structures.Count];
        for (var i = 0; i < _terms.Length; i++)
        {
            var term = model.Structures[i];
            _terms[i] = term.Family.CurveFor(term.Shape).Bind<T>(term);
            AtZero += term.Family.AtZero * term.Coefficient;
        }

        if (model.Coupling is { } coupling)
        {
            var parts = _terms.Index().ToLookup(pair => model.Structures[pair.Index].Domain, pair => pair.Item);
            _terms = [.. parts[Domain.Whole], new Coupled([.. parts[Domain.Space]], [.. parts[Domain.Time]], coupling)];
            AtZero += SpaceTime.AddedSill(model.Terms);
        }

        if (model.Power > 1)
        {
            _terms = [new Raised(_terms, model.Power)];
            AtZero = Math.Pow(AtZero, model.Power);
        }

        IsRound = Array.TrueForAll(_terms, term => term.IsRound);
    }

    public double AtZero { get; }

    /// <summary>Whether every term is isotropic on the plane, so that <see cref="AddBetween"/> may be used.</summary>
    public bool IsRound { get; }

    /// <summary>See <see cref="TermKernel{T}.AddBetween"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddBetween(T* origins, int rows, T* points, int count, T* sums)
    {
        foreach (var term in _terms)
        {
            term.AddBetween(origins, rows, points, count, sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Lags<T> lags, int count, T* sums)
    {
        foreach (var term in _terms)
        {
            term.Add(lags, count, sums);
        }
    }

    /// <summary>The variogram, without the nugget, at each lag. <paramref name="third"/> may be null.</summary>
    public void Variogram(double[] east, double[] north, double[]? third, Span<double> gamma)
    {
        const int Chunk = 16;
        var lanes = stackalloc T[4 * Chunk];
        var size = Chunk * T.Count;
        var scratch = new Span<double>(lanes, 4 * size);
        for (var start = 0; start < gamma.Length; start += size)
        {
            var count = Math.Min(size, gamma.Length - start);
            scratch.Clear();
            east.AsSpan(start, count).CopyTo(scratch);
            north.AsSpan(start, count).CopyTo(scratch[size..]);
            third?.AsSpan(start, count).CopyTo(scratch[(3 * size)..]);
            var lags = new Lags<T>(lanes, lanes + Chunk, null, third is null ? null : lanes + (3 * Chunk));
            Add(lags, (count + T.Count - 1) / T.Count, lanes + (2 * Chunk));
            for (var i = 0; i < count; i++)
            {
                gamma[start + i] = AtZero - scratch[(2 * size) + i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Sum(TermKernel<T>[] terms, Lags<T> lags, int count, T* sums)
    {
        new Span<T>(sums, count).Clear();
        foreach (var term in terms)
        {
            term.Add(lags, count, sums);
        }
    }

    /// <summary>The product of the terms in space and in time, to which a product-sum model adds both.</summary>
    private sealed class Coupled(TermKernel<T>[] inSpace, TermKernel<T>[] inTime, Term coupling) : TermKernel<T>
    {
        [MethodImpl(Lanes.Hot)]
        public override void Add(Lags<T> lags, int count, T* sums, T* coefficients = null)
        {
            const int Chunk = 32;
            var space = stackalloc T[2 * Chunk];
            var time = space + Chunk;
            var factor = T.All(coupling.Coefficient);
            var kept = T.All(coupling.Family == Family.Product ? 1 : 0);
            for (var start = 0; start < count; start += Chunk)
            {
                var size = Math.Min(Chunk, count - start);
                Sum(inSpace, lags.Skip(start), size, space);
                Sum(inTime, lags.Skip(start), size, time);
                for (var i = 0; i < size; i++)
                {
                    sums[start + i] += T.MultiplyAdd(factor * space[i], time[i], kept * (space[i] + time[i]));
                }
            }
        }
    }

    /// <summary>A whole power of the sum of some terms, by repeated squaring.</summary>
    private sealed class Raised(TermKernel<T>[] terms, int power) : TermKernel<T>
    {
        [MethodImpl(Lanes.Hot)]
        public override void Add(Lags<T> lags, int count, T* sums, T* coefficients = null)
        {
            const int Chunk = 32;
            var correlations = stackalloc T[Chunk];
            for (var start = 0; start < count; start += Chunk)
            {
                var size = Math.Min(Chunk, count - start);
                Sum(terms, lags.Skip(start), size, correlations);
                for (var i = 0; i < size; i++)
                {
                    // Powers that would be subnormal are slow, and as good as zero.
                    var factor = T.Select(T.LessOrEqual(T.Abs(correlations[i]), T.All(1e-8)), default, correlations[i]);
                    var product = T.All(1);
                    for (var left = power; left > 0; left >>= 1, factor *= factor)
                    {
                        product = (left & 1) == 1 ? product * factor : product;
                    }

                    sums[start + i] += T.Select(T.LessOrEqual(T.Abs(product), T.All(1e-30)), default, product);
                }
            }
        }
    }
}
