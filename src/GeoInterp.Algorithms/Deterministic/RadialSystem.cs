namespace GeoInterp.Algorithms;

/// <summary>A basis function with its smoothing as a nugget, and a polynomial's degree, which is −1 for none.</summary>
internal sealed record RadialSystem(VariogramModel Basis, int Degree, bool IsNormalised)
{
    public static RadialSystem Of(Family family, double scale, double smoothing, int degree, bool isNormalised) =>
        new(
            new([
                Term.Nugget(smoothing),
                new Term(family)
                {
                    Coefficient = 1,
                    Length = scale,
                    LengthIsScale = true,
                },
            ]),
            degree,
            isNormalised
        );

    public Func<IEstimator> Bind(Interpolant interpolant)
    {
        var global = new SharedFactor();
        var (least, most) = BoundingBox.Range(interpolant.Samples.Values);
        var size = Degree >= 0 ? most - least : Math.Max(-least, most);
        return () =>
            Lanes.Prefer512
                ? new RadialSolver<Lanes512>(interpolant, this, global, size)
                : new RadialSolver<LanesAny>(interpolant, this, global, size);
    }
}
