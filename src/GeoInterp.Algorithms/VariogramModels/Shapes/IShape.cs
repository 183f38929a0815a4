using System.Runtime.CompilerServices;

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

/// <summary>A shape that is evaluated one distance at a time, because it has no vector form.</summary>
internal interface IScalarShape
{
    double At(double squared);
}

/// <summary>Evaluates a scalar shape in each lane in turn.</summary>
internal readonly unsafe struct LaneByLane<TScalar>(TScalar shape) : IShape
    where TScalar : struct, IScalarShape
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T At<T>(T squared)
        where T : unmanaged, ILanes<T>
    {
        for (var lane = 0; lane < T.Count; lane++)
        {
            Lanes.Lane(&squared, lane) = shape.At(Lanes.Lane(&squared, lane));
        }

        return squared;
    }
}
