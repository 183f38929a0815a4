namespace GeoInterp.Algorithms;

/// <summary>Cells by distance on a plane.</summary>
internal sealed class PlaneCells : ICells
{
    private readonly VoronoiDiagram _diagram;

    public PlaneCells(Samples samples, BoundingBox box, CancellationToken cancellation)
    {
        var all = BoundingBox.Of([.. samples.X, box.MinX, box.MaxX], [.. samples.Y, box.MinY, box.MaxY]);
        var centre = new Vertex((all.MinX + all.MaxX) / 2, (all.MinY + all.MaxY) / 2);
        var reach = VoronoiDiagram.GuardRadii * double.Hypot(all.Width, all.Height) / 2;
        var tolerance = 1e-14 * (Math.Sqrt(centre.SquaredLength) + reach);
        Vertex[] sites = [.. samples.X.Zip(samples.Y, (x, y) => new Vertex(x, y))];
        _diagram = new(sites, centre, reach, tolerance, cancellation);
    }

    public List<Vertex> Outline(int sample) => _diagram.Corners(sample).ConvertAll(corner => corner.Centre);

    public double Area(IReadOnlyList<Vertex> ring)
    {
        var twice = 0.0;
        for (var i = 2; i < ring.Count; i++)
        {
            twice += (ring[i - 1] - ring[0]).Cross(ring[i] - ring[0]);
        }

        return Math.Abs(twice) / 2;
    }
}
