namespace GeoInterp.Algorithms;

/// <summary>The arrangement of a regular grid of sites.</summary>
internal enum Pattern
{
    Square,
    Triangular,
}

/// <summary>
/// The largest kriging standard error within an endless grid of sites whose rows run east, and the spacing that gives
/// a wanted one (McBratney, Webster and Burgess, 1981).
/// </summary>
internal sealed class GridSpacing(KrigingSettings kriging, double error, Pattern pattern, Workers workers)
{
    /// <summary>Sites along each side of the part of the grid that is kriged from.</summary>
    private const int Side = 16;
    private const int Steps = 6;
    private const int Refinements = 4;

    /// <summary>The kriging without drifts, as a raster says nothing of a grid that is nowhere in particular.</summary>
    private readonly KrigingSettings _kriging = kriging with
    {
        Drifts = [],
        Window = new() { MaxNeighbours = Window.All },
    };

    /// <summary>The distance between rows, over the spacing.</summary>
    public static double RowStep(Pattern pattern) => pattern == Pattern.Square ? 1 : Math.Sqrt(0.75);

    /// <summary>The densest grid that is tried. Its kriged part must reach well beyond a block.</summary>
    public double LeastSpacing =>
        kriging.Block is { } block ? block.Width / (Side / 2)
        : kriging.Model.HasSill ? 1e-4 * kriging.Model.Structures.Select(ShortestRange).DefaultIfEmpty(1).Min()
        : 1e-9;

    /// <summary>The spacing beyond which sites are as good as unrelated.</summary>
    private double MostSpacing =>
        kriging.Model.HasSill ? 10 * (kriging.Model.Range + (kriging.Block?.Width ?? 0)) : 1e12;

    /// <summary>
    /// The widest spacing up to which all meet the target, rounded down to four digits. It is 0 if none does, and
    /// infinity if all do.
    /// </summary>
    public double For(double target)
    {
        var met = LeastSpacing;
        if (!Meets(met))
        {
            return 0;
        }

        // From below, as the error of a model with a hole does not always grow with the spacing.
        var growth = kriging.Model.HasSill ? 1.5 : 8;
        for (; Meets(growth * met); met *= growth)
        {
            if (met > MostSpacing)
            {
                return double.PositiveInfinity;
            }
        }

        for (var missed = growth * met; missed > 1.00001 * met; )
        {
            var middle = Math.Sqrt(met * missed);
            (met, missed) = Meets(middle) ? (middle, missed) : (met, middle);
        }

        var unit = Math.Pow(10, Math.Floor(Math.Log10(met)) - 3);
        return Text.Round(Math.Floor(met / unit) * unit, 4);

        bool Meets(double spacing) => LargestError(spacing) <= target;
    }

    /// <summary>
    /// Searches a cell of the grid for the largest standard error. That is not always midway between the sites:
    /// anisotropy moves it, and a block may be worst on one.
    /// </summary>
    public double LargestError(double spacing)
    {
        var (x, y) = Mesh(Side, (1 - (Side / 2), 1 - (Side / 2)), 1, spacing);
        var sites = Places.At(x, y, _kriging, SecondaryData.None, error).Distinct(Space.Plane);
        var interpolant = new Interpolant(sites.AsSamples(Space.Plane, _kriging), new LinearKrigingStep(_kriging));
        var corner = (U: 0.0, V: 0.0);
        var step = 1.0 / Steps;
        var largest = 0.0;
        for (var round = 0; round < Refinements; round++, step /= Steps / 2)
        {
            (x, y) = Mesh(Steps + 1, corner, step, spacing);
            var variances = interpolant.Predict(new(x, y), workers.Single).Variances;
            largest = variances.Max();
            var (row, column) = Math.DivRem(Math.Max(0, Array.IndexOf(variances, largest)), Steps + 1);
            corner = (corner.U + ((column - 1) * step), corner.V + ((row - 1) * step));
        }

        return Math.Sqrt(largest);
    }

    private static double ShortestRange(Term term) => term.Range * (term.IsZonal ? 1 : term.Ratio);

    /// <summary>Points in rows from a corner, whose place and step are in cells of the grid.</summary>
    private (double[] X, double[] Y) Mesh(int side, (double U, double V) corner, double step, double spacing)
    {
        var x = new double[side * side];
        var y = new double[side * side];
        for (var i = 0; i < x.Length; i++)
        {
            var (u, v) = (corner.U + (i % side * step), corner.V + (i / side * step));
            x[i] = spacing * (pattern == Pattern.Square ? u : u + (v / 2));
            y[i] = spacing * v * RowStep(pattern);
        }

        return (x, y);
    }
}
