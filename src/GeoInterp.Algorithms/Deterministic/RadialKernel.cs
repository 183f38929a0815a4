namespace GeoInterp.Algorithms;

/// <summary>A radial basis function of r, the distance over the scale.</summary>
public enum RadialKernel
{
    /// <summary>r² log r.</summary>
    ThinPlate,

    /// <summary>√(1 + r²).</summary>
    Multiquadric,

    /// <summary>1/√(1 + r²).</summary>
    InverseMultiquadric,

    /// <summary>exp(−r²/2).</summary>
    Gaussian,
}
