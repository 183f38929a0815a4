namespace GeoInterp.Algorithms.Tests;

/// <summary>Realisations on a square of side 100.</summary>
internal static class Fields
{
    public static Samples None { get; } = new(Space.Plane, [], [], [], []);

    public static Targets Cells(int side) =>
        new(
            [.. Enumerable.Range(0, side * side).Select(cell => ((cell % side) + 0.5) * 100 / side)],
            [.. Enumerable.Range(0, side * side).Select(cell => 100 - (((cell / side) + 0.5) * 100 / side))]
        );

    public static Simulator OnGrid(Kriging method, Samples samples, int side) =>
        At(method, samples, Cells(side), new(side, side, 100.0 / side, 100.0 / side));

    public static Simulator At(Kriging method, Samples samples, Targets targets, Lattice? lattice = null) =>
        new(new(method, 1, 1), samples, new(targets, lattice, method.Linear, samples, default), Workers.All);

    /// <summary>By realisation and target.</summary>
    public static double[][] Draw(this Simulator simulator, int count)
    {
        var (realise, values) = (simulator.NewRealiser(), new double[simulator.Nodes.Count]);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    realise(i, values);
                    return Array.ConvertAll(simulator.Nodes.OfTarget, node => values[node]);
                }),
        ];
    }

    public static double[] At(this double[][] draws, int target) => Array.ConvertAll(draws, values => values[target]);

    /// <summary>Half the mean squared difference between cells so many columns east and rows north.</summary>
    public static double Gamma(this double[][] draws, int side, int east, int north) =>
        draws.Average(values =>
            (
                from row in Enumerable.Range(north, side - north)
                from column in Enumerable.Range(Math.Max(0, -east), side - Math.Abs(east))
                select Math.Pow(values[(row * side) + column] - values[((row - north) * side) + column + east], 2) / 2
            ).Average()
        );
}
