namespace GeoInterp.Algorithms;

/// <summary>The overlap of two discs: (2/π)(arccos r − r√(1 − r²)), up to r = 1.</summary>
internal readonly struct Circular : IScalarShape
{
    public double At(double squared) =>
        squared >= 1 ? 0 : (Math.Acos(Math.Sqrt(squared)) - Math.Sqrt(squared * (1 - squared))) * (2 / Math.PI);
}
