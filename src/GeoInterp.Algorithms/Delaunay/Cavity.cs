using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The triangles whose circles hold a point, and the edges around them. Per-thread scratch.</summary>
internal sealed class Cavity(Triangulation mesh)
{
    private readonly Stack<int> _open = new();

    public List<int> Triangles { get; } = [];

    /// <summary>The outer edges, anticlockwise. Their vertices are the natural neighbours of the point.</summary>
    public List<int> Rim { get; } = [];

    /// <summary>Finds a point's cavity. Its triangles form a tree, so one tour meets the rim in order.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Dig(Vertex point, int first)
    {
        Triangles.Clear();
        Rim.Clear();
        Triangles.Add(first);
        _open.Push((3 * first) + 2);
        _open.Push((3 * first) + 1);
        _open.Push(3 * first);
        while (_open.TryPop(out var edge))
        {
            var twin = mesh.Twin(edge);
            if (mesh.Conflicts(twin / 3, point))
            {
                Triangles.Add(twin / 3);
                _open.Push(Triangulation.Previous(twin));
                _open.Push(Triangulation.Next(twin));
            }
            else
            {
                Rim.Add(edge);
            }
        }
    }
}
