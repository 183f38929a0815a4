namespace GeoInterp.Algorithms;

internal static class SampleMesh
{
    /// <summary>The Delaunay triangulation of the samples, which is made once.</summary>
    public static Triangulation Mesh(this Samples samples, CancellationToken cancellation = default) =>
        samples.Cache.Find<Triangulation>() ?? samples.Cache.Keep(Triangulation.Of(samples, cancellation));
}
