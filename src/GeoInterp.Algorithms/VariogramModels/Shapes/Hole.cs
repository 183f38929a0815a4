namespace GeoInterp.Algorithms;

/// <summary>sin(r)/r, the hole effect that is valid in up to three dimensions.</summary>
internal readonly struct Hole : IScalarShape
{
    public double At(double squared) => squared == 0 ? 1 : Math.Sin(Math.Sqrt(squared)) / Math.Sqrt(squared);
}
