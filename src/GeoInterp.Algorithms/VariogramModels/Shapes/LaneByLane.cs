using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>A shape that has no vector form whose lanes are independent.</summary>
internal interface IScalarShape
{
    double At(double squared);
}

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
