namespace GeoInterp.Algorithms;

/// <summary>
/// Interpolation on the Delaunay triangulation: a plane on each triangle, or Sibson's natural neighbour. Both are
/// exact, reproduce a plane and stay within the data's range. Of the window, only the gap applies.
/// </summary>
public sealed record Triangulated : Interpolator
{
    /// <summary>Weighs by the areas of Voronoi cells, which is smooth across the triangles' edges.</summary>
    public bool Natural { get; init; }

    /// <summary>Gives the nearest sample's value outside the samples' convex hull, in place of no estimate.</summary>
    public bool NearestOutside { get; init; }

    internal override string Name => Natural ? "natural" : "linear";

    internal override SettingList OwnSettings => new() { { Setting.Outside, NearestOutside ? "nearest" : null } };

    internal override void Check()
    {
        base.Check();
        CheckNoWindow("A triangulation");
    }
}
