namespace GeoInterp.Algorithms;

/// <summary>Points that cover a shape evenly, and the share of it that each stands for. The shares sum to 1.</summary>
internal sealed record Area(double[] X, double[] Y, double[] Shares);
