namespace GeoInterp.Algorithms;

/// <summary>The sizes that make a fit independent of the data's units.</summary>
internal sealed record DataScales(double Variance, double Spacing, double Diameter)
{
    /// <summary>The sizes along a height or a time. Null where the samples have neither.</summary>
    public DataScales? Third { get; private init; }

    public ThirdAxis Axis { get; private init; }

    /// <summary>A range this long is no different from a line or a parabola within the samples.</summary>
    public double LongestRange => 10 * Diameter;

    /// <summary>The logarithm of the shortest range that the samples could show, over the longest.</summary>
    public double LeastLog => Math.Log(Spacing / 2 / LongestRange);

    public static DataScales Of(Samples samples)
    {
        var variance = Moments.Of(samples.Values).Variance;
        return new(variance, Algorithms.Spacing.Typical(samples), samples.Diameter)
        {
            Third = samples.Z is null ? null : new(variance, Sites.Step(samples), samples.ThirdSpan),
            Axis = samples.Space.Third,
        };
    }

    /// <summary>The sizes of the axis along which a term's range is measured.</summary>
    public DataScales Along(Term term) => term.Domain == Domain.Time && Third is not null ? Third : this;

    /// <summary>What a term's coefficient is multiplied by at a typical distance.</summary>
    public double Reach(Term term) =>
        term.Family.HasSill ? 1 : Math.Pow(Along(term).Diameter / 3, term.Family.Shape is null ? 1 : term.Shape);

    /// <summary>A term's range along the third axis.</summary>
    public double ThirdRange(Term term) => RangeOf(term) * (term.VerticalRatio ?? (1 / term.Speed) ?? 1);

    /// <summary>The term with its open vertical ratio or speed set to give it a range along the third axis.</summary>
    public Term WithThirdRange(Term term, double range) =>
        term.Speed is Term.Open ? term with { Speed = RangeOf(term) / range }
        : term.VerticalRatio is Term.Open ? term with { VerticalRatio = Math.Clamp(range / RangeOf(term), 1e-9, 1e9) }
        : term;

    /// <summary>Opens a vertical range that is not given, where the range is open, because ground is layered.</summary>
    public Term WithOpenVerticalRatio(Term term)
    {
        var isLayered = Axis == ThirdAxis.Height && term is { IsStructure: true, IsZonal: false, VerticalRatio: null };
        var isOpen = Term.IsOpen(term.Family.HasRange ? term.Length : term.Coefficient);
        return isLayered && isOpen ? term with { VerticalRatio = Term.Open } : term;
    }

    private double RangeOf(Term term) => term.Family.HasRange ? term.Range : Diameter / 3;
}
