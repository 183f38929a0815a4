namespace GeoInterp.Algorithms;

/// <summary>
/// The sizes of a set of samples that enter the last bits of an estimate. They are powers of two, so that a few changed
/// samples rarely move them, and a subset keeps those of the whole.
/// </summary>
/// <param name="Extent">At least the diagonal of the box around the positions.</param>
/// <param name="Resolution">
/// A target this near a sample is on it: a cell centre and a typed coordinate round differently.
/// </param>
internal readonly record struct SampleFrame(double Extent, double Resolution)
{
    public static SampleFrame Of(double diameter, double magnitude) =>
        new(
            diameter > 0 ? Math.ScaleB(2, Math.ILogB(diameter)) : 0,
            magnitude > 0 ? Math.ScaleB(1e-14, Math.ILogB(magnitude)) : 0
        );
}
