namespace GeoInterp.Algorithms;

/// <summary>A plane on each Delaunay triangle, or Sibson's natural neighbour.</summary>
internal sealed record TriangulationStep(Window Window, bool IsNatural, bool NearestOutside) : Step
{
    public override bool HasWeights => true;

    public override FittedParameters Fit(Samples samples, FitContext context)
    {
        // The mesh is built here, where that can be cancelled, and kept with the samples.
        samples.Mesh(context.Workers.Cancellation);
        return new(Window);
    }

    public override Func<IEstimator> Bind(Interpolant interpolant) =>
        MeshEstimator.Bind(interpolant, IsNatural, NearestOutside);
}
