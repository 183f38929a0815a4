namespace GeoInterp.Algorithms;

/// <summary>A fitted model, and how it was found.</summary>
internal sealed record VariogramFit(VariogramModel Model, FitMethod Method, int FreeParameters, bool Converged);
