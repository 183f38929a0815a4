namespace GeoInterp.Algorithms;

/// <summary>
/// Estimates an area as the mean of its points, each with its own window, so that it agrees with the map. With all
/// samples in the window, that is block kriging. It serves polygons, and also blocks under a transform, whose mean is
/// not the back-transform of a mean.
/// </summary>
/// <param name="Cell">The block around each target. Null where the targets bring their own polygons.</param>
/// <param name="Models">The variogram models, which set the scale of a variance that counts as none.</param>
/// <param name="Inner">The plan for a point.</param>
internal sealed record AreaStep(Block? Cell, IReadOnlyList<VariogramModel> Models, Step Inner) : WrappingStep(Inner)
{
    public override bool AveragesPoints => true;

    public override Func<IEstimator> Bind(Interpolant interpolant)
    {
        // The variance of a mean comes from the weights on the kriged scale, so the back-transform is done here.
        var samples = interpolant.Samples;
        var transform = Inner as TransformStep ?? new(Transformation.None, DistributionOutputs.None, Inner);
        var curves = new LocalAnamorphosis(transform.Transformation, samples);
        var writer = new DistributionWriter(transform.Outputs);
        var points = new Interpolant(curves.Transformed, transform.Inner);
        var sills = Models
            .Where(model => model.IsComplete)
            .Select(model => model.Between(0, 0).Gamma([samples.Frame.Extent + 1])[0]);
        var leastVariance = 1e-8 * sills.Where(sill => sill > 0).DefaultIfEmpty(1).Min();
        return () => new AreaEstimator(points, HasVariance, Cell, new(curves, writer, leastVariance));
    }

    public override IReadOnlyList<SampleSearch>? Reach(Samples samples) => Inner.Reach(samples);
}
