namespace GeoInterp.Algorithms;

/// <summary>
/// The name of a quantity that is known at the samples and at every target, such as a drift. Both keep their columns
/// of it under <see cref="Key"/>; targets that have no column read <see cref="SecondaryData.Coverages"/>.
/// </summary>
/// <param name="Field">The name of the field that holds it, if any.</param>
/// <param name="Raster">The name of the raster that holds it, if any.</param>
internal sealed record Covariate(string? Field, string? Raster)
{
    public string Key => Field is not null && Raster is not null ? $"{Field}={Raster}" : Field + Raster;

    public string Name => Field ?? Path.GetFileNameWithoutExtension(Key);
}
