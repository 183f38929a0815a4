namespace GeoInterp.Algorithms;

/// <summary>A row of results. The multiplier is the covariance of the estimate with its own error.</summary>
internal struct KrigingResult<T>
    where T : unmanaged, ILanes<T>
{
    public T Estimate;
    public T Variance;
    public T Multiplier;
}
