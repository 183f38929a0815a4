namespace GeoInterp.Jobs;

/// <summary>Sites that a design adds, whose <paramref name="Name"/> is planned, proposed or grid.</summary>
internal sealed record SiteSet(string Name, Places Places)
{
    /// <summary>The list that they came from, if any.</summary>
    public PointList? List { get; init; }

    /// <summary>The row of each in that list.</summary>
    public int[] Rows { get; init; } = [];

    /// <summary>For each of the last sites, the distance to the site that it makes a close pair with.</summary>
    public double[] PairDistances { get; init; } = [];

    public SiteSet Subset(int[] sites) =>
        new(Name, Places.Subset(sites)) { List = List, Rows = List is null ? [] : [.. sites.Select(i => Rows[i])] };

    public SiteSet Then(SiteSet more) =>
        new(Name, Places.Then(more.Places)) { List = List, Rows = [.. Rows, .. more.Rows] };
}
