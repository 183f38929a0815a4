using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Unconditional simulation of a grid by circulant embedding (Dietrich and Newsam, 1997). The grid is part of a larger
/// one that wraps around, whose covariance the Fourier transform makes diagonal. Immutable.
/// </summary>
internal sealed class CirculantEmbedding(
    Nodes nodes,
    Lattice lattice,
    SimulatedMean mean,
    int columns,
    int rows,
    double[] amplitudes
)
{
    /// <summary>A wrapped grid with more cells than this for each node is slower than the sequential way.</summary>
    private const int MostCellsPerNode = 6;

    private const int FewCells = 1 << 18;

    /// <summary>No covariance is wrong by more than this share of the sill.</summary>
    private const double LargestError = 1e-6;

    /// <summary>Embeds a grid of nodes. Returns null where that would be inexact or slow.</summary>
    public static CirculantEmbedding? Try(KrigingSettings kriging, Samples none, Nodes nodes, Workers workers)
    {
        if (nodes is not { Lattice: { } lattice, Places.Space: { IsPlane: true, HasThird: false } })
        {
            return null;
        }

        var model = new VariogramModel(kriging.Model.Terms.Where(term => !term.IsError));
        var reach = model.Structures.Select(Reach).DefaultIfEmpty().Max();
        var columns = Side(lattice.Columns, lattice.CellWidth);
        var rows = Side(lattice.Rows, lattice.CellHeight);
        var most = Math.Clamp((long)MostCellsPerNode * nodes.Count, FewCells, 1 << 30);
        while (columns * rows <= most)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (Amplitudes(model, lattice, (int)columns, (int)rows) is { } amplitudes)
            {
                return new(
                    nodes,
                    lattice,
                    new(kriging, none, nodes.Places, workers),
                    (int)columns,
                    (int)rows,
                    amplitudes
                );
            }

            columns = lattice.Columns > 1 ? 2 * columns : 1;
            rows = lattice.Rows > 1 ? 2 * rows : 1;
        }

        return null;

        long Side(int cells, double size) =>
            (long)BitOperations.RoundUpToPowerOf2((ulong)(cells + Math.Min(cells - 1, Math.Ceiling(reach / size))));
    }

    public Realiser NewRealiser()
    {
        var fourier = new Fourier(columns, rows);
        return (random, values) => Realise(random, fourier, values);
    }

    /// <summary>The distance at which a term's correlation has fallen well below the largest error.</summary>
    private static double Reach(Term term) =>
        term.IsZonal ? double.PositiveInfinity
        : term.Family.HasEdge ? term.Range
        : term.Family == Family.Gaussian ? 2.4 * term.Range
        : term.Family == Family.Exponential ? 5.5 * term.Range
        : double.PositiveInfinity;

    /// <summary>The square roots of the spectrum. Null if the wrapped covariance is not a valid one.</summary>
    private static double[]? Amplitudes(VariogramModel model, Lattice lattice, int columns, int rows)
    {
        var fourier = new Fourier(columns, rows);
        var north = new double[columns];
        double[] east = [.. Enumerable.Range(0, columns).Select(column => Lag(column, columns) * lattice.CellWidth)];
        var spectrum = fourier.Real;
        for (var row = 0; row < rows; row++)
        {
            Array.Fill(north, -Lag(row, rows) * lattice.CellHeight);
            Array.ConvertAll(model.Gamma(east, north), gamma => model.Sill - gamma).CopyTo(spectrum, row * columns);
        }

        spectrum[0] = model.Sill;
        fourier.Transform(rows);
        var lost = 0.0;
        foreach (ref var power in spectrum.AsSpan())
        {
            lost += Math.Max(0, -power);
            power = Math.Sqrt(Math.Max(0, power) / spectrum.Length);
        }

        return lost <= LargestError * model.Sill * spectrum.Length ? spectrum : null;

        static int Lag(int index, int count) => index <= count / 2 ? index : index - count;
    }

    /// <summary>Filters real noise. The spectrum is even, so the sum of the two parts has the covariance.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Realise(RandomStream random, Fourier fourier, double[] values)
    {
        var real = fourier.Real;
        var imaginary = fourier.Imaginary;
        var cells = nodes.Places.Rows;
        random.FillNormal(real);
        for (var i = 0; i < real.Length; i++)
        {
            real[i] *= amplitudes[i];
        }

        fourier.Transform(lattice.Rows);
        for (var node = 0; node < values.Length; node++)
        {
            var (row, column) = Math.DivRem(cells[node], lattice.Columns);
            values[node] = real[(row * columns) + column] + imaginary[(row * columns) + column];
        }

        mean.AddAtNodes(mean.Best, values);
    }
}
