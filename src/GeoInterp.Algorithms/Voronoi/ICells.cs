namespace GeoInterp.Algorithms;

/// <summary>The Thiessen cells of samples. They are true within a box, and safe on any thread.</summary>
internal interface ICells
{
    /// <summary>An open anticlockwise ring in the samples' CRS. Fewer than three points mean no cell.</summary>
    List<Vertex> Outline(int sample);

    /// <summary>The area within a closed ring, which may run either way.</summary>
    double Area(IReadOnlyList<Vertex> ring);
}
