namespace GeoInterp.Algorithms;

/// <summary>A model that was tried. Its score is its deviance plus a penalty for complexity; lower is better.</summary>
internal sealed record Candidate(VariogramFit Fit, double Deviance, double Score, ValidationResult Validation);
