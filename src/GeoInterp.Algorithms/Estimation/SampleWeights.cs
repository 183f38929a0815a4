namespace GeoInterp.Algorithms;

/// <summary>The samples behind one estimate, their weights, and the Lagrange multiplier in variogram form.</summary>
internal record SampleWeights(int[] Samples, double[] Weights, double Multiplier);
