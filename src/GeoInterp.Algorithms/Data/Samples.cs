using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>Measurements at distinct places. Immutable and safe to share between threads.</summary>
/// <remarks>They are kept sorted by coordinates, so the order of the input never changes a result.</remarks>
public sealed class Samples
{
    private readonly Lazy<KdTree> _tree;
    private int[]? _siteNumbers;

    internal Samples(Space space, double[] x, double[] y, double[] values, int[] rows, double[]? z = null)
    {
        Space = space;
        X = x;
        Y = y;
        Values = values;
        Rows = rows;
        Z = space.HasThird && x.Length == 0 ? [] : z;
        GroundAxes = space.IsPlane ? [x, y] : [new double[x.Length], new double[x.Length], new double[x.Length]];
        if (!space.IsPlane)
        {
            space.Locate(x, y, GroundAxes);
        }

        Axes = space.HasThird ? [.. GroundAxes, Z ?? throw new ArgumentNullException(nameof(z))] : GroundAxes;
        _tree = new(() => new KdTree(Axes));
        var magnitude = 0.0;
        var extent = 0.0;
        foreach (var axis in Count == 0 ? [] : Axes)
        {
            var (min, max) = BoundingBox.Range(axis);
            extent = double.Hypot(extent, max - min);
            (Diameter, ThirdSpan) = axis == Z ? (Diameter, max - min) : (extent, 0);
            magnitude = Math.Max(magnitude, Math.Max(-min, max));
        }

        Frame = SampleFrame.Of(extent, magnitude);
    }

    /// <summary>The number of distinct places with a value.</summary>
    public int Count => Values.Length;

    /// <summary>The number of input points left out because a coordinate or the value was not finite.</summary>
    public int SkippedCount { get; internal init; }

    /// <summary>The number of input points that were merged into another at the same place.</summary>
    public int MergedCount { get; internal init; }

    /// <summary>
    /// The coordinate reference system, as a code such as EPSG:25832 or else as WKT. It is null where none is known, as
    /// for samples from arrays. In longitude and latitude, all distances are in metres on the globe.
    /// </summary>
    public string? Crs { get; private set; }

    /// <summary>The doubts about samples that a caller of the library made. A fit passes them on.</summary>
    internal IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>The number of places where merged points had different values.</summary>
    internal int ConflictCount { get; init; }

    internal Space Space { get; }

    internal double[] X { get; }

    internal double[] Y { get; }

    /// <summary>The height or the time, where <see cref="Space"/> has one.</summary>
    internal double[]? Z { get; }

    internal double[] Values { get; private set; }

    /// <summary>For each sample, the index of the first input point that it came from.</summary>
    internal int[] Rows { get; }

    /// <summary>Other quantities that are known at each sample, by key.</summary>
    internal IReadOnlyDictionary<string, double[]> Covariates { get; private set; } =
        ReadOnlyDictionary<string, double[]>.Empty;

    /// <summary>
    /// The rows that were averaged into each sample. Null when each is one row with no error of its own.
    /// </summary>
    internal Measurements? Measurements { get; private set; }

    /// <summary>The variance of each sample's measurement error, where that is known.</summary>
    internal double[]? Errors { get; private set; }

    /// <summary>In a stack of several variables, the number of each sample's.</summary>
    internal double[]? Variables { get; private set; }

    /// <summary>Cartesian positions, one column per axis of <see cref="Space"/>.</summary>
    internal double[][] Axes { get; }

    /// <summary>The same without a third coordinate.</summary>
    internal double[][] GroundAxes { get; }

    /// <summary>With a third coordinate, the hole or station of each sample.</summary>
    internal int[] SiteNumbers => _siteNumbers ??= Sites.Find(this);

    /// <summary>The rasters, covariables and strata that a method may use beside these samples.</summary>
    internal SecondaryData Secondary { get; private set; } = SecondaryData.None;

    /// <summary>What was derived from these places. Copies with other values share it.</summary>
    internal DerivedCache Cache { get; private set; } = new();

    internal KdTree Tree => _tree.Value;

    /// <summary>False for so much of the globe that an azimuth at its middle means little at its edges.</summary>
    internal bool HasOneNorth => Space.IsPlane || Diameter < 5e6;

    internal bool IsConstant => Values.AsSpan().IndexOfAnyExcept(Values[0]) < 0;

    /// <summary>The diagonal of the box around the positions on the ground.</summary>
    internal double Diameter { get; }

    /// <summary>From the least third coordinate to the greatest.</summary>
    internal double ThirdSpan { get; }

    internal SampleFrame Frame { get; init; }

    internal double Resolution => Frame.Resolution;

    /// <summary>
    /// Copies points on a plane. Those with a coordinate or value that is not finite are skipped, and those at the
    /// same place are averaged; under a model with an error term, each of them counts.
    /// </summary>
    /// <exception cref="InputException">The lengths differ, or no point is usable.</exception>
    public static Samples From(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> values) =>
        SampleBuilder.Build(Space.Plane, x, y, values, keepsRepeats: true);

    /// <summary>
    /// The same samples, with those of another variable for <c>Kriging.Covariables</c> to name. They may lie at other
    /// places. Whatever had the name before is replaced.
    /// </summary>
    /// <exception cref="InputException">The two are in different CRSs.</exception>
    public Samples With(string name, Samples covariable)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(covariable);
        InputException.Unless(
            covariable.Crs == Crs,
            $"The samples are in {Crs ?? "no known CRS"}, and those of '{name}' in {covariable.Crs ?? "none"}. Give "
                + "both the same CRS; VectorReader can reproject."
        );
        return With(Secondary.Without(name).With(name, covariable.In(Space)));
    }

    /// <summary>
    /// The same samples, with a quantity that is known everywhere for <c>Kriging.Drifts</c> or
    /// <c>Kriging.Covariables</c> to name. Whatever had the name before is replaced.
    /// </summary>
    /// <param name="name">The quantity's name.</param>
    /// <param name="valueAt">
    /// Gives the value at an x and a y of the samples' CRS, or NaN for none. It is called from several threads.
    /// </param>
    public Samples With(string name, Func<double, double, double> valueAt)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(valueAt);
        return WithCoverage(name, new FunctionCoverage(valueAt));
    }

    /// <summary>Whether a length in metres is so small beside these samples that degrees were likely meant.</summary>
    internal bool IsLikeDegrees(double? length) => length is > 0 and < 100 && length < Diameter / 10_000;

    internal Samples WithCoverage(string name, ICoverage coverage) =>
        With(Secondary.Without(name).With(name, coverage));

    internal Samples WithCrs(string? crs) => Copy(copy => copy.Crs = crs);

    internal Samples WithWarnings(params IEnumerable<string> warnings) =>
        Copy(copy => copy.Warnings = [.. Warnings, .. warnings]);

    /// <summary>The samples nearest a place, as many as there are slots. The farthest of them comes first.</summary>
    internal ReadOnlySpan<(double SquaredDistance, int Index)> Nearest(
        double x,
        double y,
        (double, int)[] slots,
        double z = 0
    )
    {
        Span<double> position = stackalloc double[Space.Dimensions];
        position[^1] = z;
        Space.Locate(x, y, position);
        var heap = new NearestHeap(slots, slots.Length, double.PositiveInfinity);
        Tree.Walk(position, ref heap);
        return slots.AsSpan(0, heap.Count);
    }

    /// <summary>The index of the sample at a place, or a negative number.</summary>
    internal int IndexOf(double x, double y, double z = 0)
    {
        var first = 0;
        var end = Count;
        while (first < end)
        {
            var middle = (first + end) / 2;
            (first, end) = Compare(middle) < 0 ? (middle + 1, end) : (first, middle);
        }

        return first < Count && Compare(first) == 0 ? first : -1;

        int Compare(int sample) => (X[sample], Y[sample], Z?[sample] ?? z).CompareTo((x, y, z));
    }

    internal double ZOf(int sample) => Z?[sample] ?? 0;

    /// <summary>The samples of several variables, one after another. The stack cannot be searched.</summary>
    internal static Samples Stack(IReadOnlyList<Samples?> variables)
    {
        var first = variables[0]!;
        var z = first.Z is null ? null : Join(one => one.Z!);
        var (x, y) = (Join(one => one.X), Join(one => one.Y));
        return new(first.Space, x, y, Join(one => one.Values), Join(one => one.Rows), z)
        {
            Variables = [.. variables.SelectMany((one, number) => Enumerable.Repeat<double>(number, one?.Count ?? 0))],
            Frame = first.Frame with { Extent = variables.Max(one => one?.Frame.Extent ?? 0) },
            Errors = first.Errors is null ? null : Join(one => one == first ? first.Errors : new double[one.Count]),
            Covariates = first.Covariates.ToDictionary(
                pair => pair.Key,
                pair => Join(one => one == first ? pair.Value : new double[one.Count])
            ),
        };

        TValue[] Join<TValue>(Func<Samples, TValue[]> column) => [.. variables.OfType<Samples>().SelectMany(column)];
    }

    /// <summary>
    /// These places and then exact ones in a given order, all with the value 0. They cannot be searched.
    /// </summary>
    internal Samples FollowedBy(Samples others, int[] order) =>
        new(
            Space,
            [.. X, .. Take(others.X, order)],
            [.. Y, .. Take(others.Y, order)],
            new double[Count + order.Length],
            [],
            Z is null ? null : [.. Z, .. Take(others.Z!, order)]
        )
        {
            Errors = Errors is null ? null : [.. Errors, .. new double[order.Length]],
        };

    internal Samples WithValues(double[] values) => Copy(copy => copy.Values = values);

    internal Samples WithOwnCache() => Copy(copy => copy.Cache = new());

    internal Samples With(SecondaryData secondary) => Copy(copy => copy.Secondary = secondary);

    /// <summary>Another variable at the same places.</summary>
    internal Samples Bare(double[] values) =>
        Copy(copy => (copy.Values, copy.Measurements, copy.Errors) = (values, null, null));

    internal Samples With(Measurements measurements) =>
        Copy(copy => ((copy.Values, copy.Errors), copy.Measurements) = (measurements.Pool(), measurements));

    internal Samples WithCovariate(string key, double[] values) =>
        Copy(copy => copy.Covariates = new Dictionary<string, double[]>(Covariates) { [key] = values });

    /// <summary>With the errors that a model's error term gives them, unless they have their own.</summary>
    internal Samples WithErrors(double variance) =>
        variance > 0 && Errors is null
            ? Copy(copy => copy.Errors = [.. Enumerable.Range(0, Count).Select(i => ErrorOf(i, variance))])
            : this;

    internal double ErrorOf(int sample, double variance) =>
        Errors?[sample] ?? variance / (Measurements?.CountAt(sample) ?? 1);

    /// <summary>
    /// A function of the values. Repeated measurements go through it before they are averaged, if asked.
    /// </summary>
    internal Samples Map(Converter<double, double> function, bool ofRepeats) =>
        Map((_, value) => function(value), ofRepeats);

    /// <summary>The same, with a function that is also told the sample.</summary>
    internal Samples Map(Func<int, double, double> function, bool ofRepeats) =>
        Measurements is { } each && (ofRepeats || Errors is not null)
            ? With(each with { Values = [.. each.Owners.Zip(each.Values, function)] })
            : Bare([.. Values.Select((value, sample) => function(sample, value))]);

    /// <summary>The same places, with the axes of another set's space.</summary>
    internal Samples In(Space space) => space == Space ? this : new(space, X, Y, Values, Rows, Z);

    /// <summary>With the third coordinate multiplied, for a search in which it counts that much.</summary>
    internal Samples Stretched(double factor) =>
        Z is null || factor == 1 ? this : new(Space, X, Y, Values, Rows, Array.ConvertAll(Z, z => z * factor));

    /// <summary>Without the third coordinate, for samples that are all at one level.</summary>
    internal Samples Flattened() =>
        Z is null
            ? this
            : new(Space with { Third = ThirdAxis.None }, X, Y, Values, Rows)
            {
                Covariates = Covariates,
                Secondary = Secondary,
            };

    /// <summary>The samples with the given indexes, which must ascend if the result is to be searched.</summary>
    internal Samples Subset(int[] indexes) =>
        new(
            Space,
            Take(X, indexes),
            Take(Y, indexes),
            Take(Values, indexes),
            Take(Rows, indexes),
            Z is null ? null : Take(Z, indexes)
        )
        {
            Covariates = CovariatesAt(indexes),
            Secondary = Secondary,
            Crs = Crs,
            Warnings = Warnings,
            Frame = Frame,
            Measurements = Measurements?.Subset(indexes),
            Errors = Errors is null ? null : Take(Errors, indexes),
            Variables = Variables is null ? null : Take(Variables, indexes),
            SkippedCount = SkippedCount,
            MergedCount = MergedCount,
            ConflictCount = ConflictCount,
        };

    internal Dictionary<string, double[]> CovariatesAt(int[] indexes) =>
        Covariates.ToDictionary(pair => pair.Key, pair => Take(pair.Value, indexes));

    private static TValue[] Take<TValue>(TValue[] column, int[] indexes) => Array.ConvertAll(indexes, i => column[i]);

    private Samples Copy(Action<Samples> change)
    {
        var copy = (Samples)MemberwiseClone();
        change(copy);
        return copy;
    }
}
