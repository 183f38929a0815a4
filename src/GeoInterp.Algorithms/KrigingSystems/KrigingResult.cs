namespace GeoInterp.Algorithms;

/// <summary>The results of a row of targets. The multiplier is the estimate's covariance with its own error.</summary>
internal record struct KrigingResult<T>(T Estimate, T Variance, T Multiplier)
    where T : unmanaged, ILanes<T>;
