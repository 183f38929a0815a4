namespace GeoInterp.Algorithms;

/// <summary>How covariance falls with distance.</summary>
internal interface IShape
{
    /// <summary>
    /// The correlation at the squared distance, in units of the scale. A shape with no sill gives minus its variogram.
    /// </summary>
    T At<T>(T squared)
        where T : unmanaged, ILanes<T>;
}
