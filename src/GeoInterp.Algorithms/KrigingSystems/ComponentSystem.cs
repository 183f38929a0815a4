using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// The covariances of a target in factorial kriging, which have only the terms that are mapped. The matrix stays that
/// of the whole model. Per-thread scratch.
/// </summary>
internal sealed unsafe class ComponentSystem<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LocalSystem<T> _whole;

    public ComponentSystem(KrigingData data, LocalSystem<T> whole)
    {
        _whole = whole;
        HasMean = data.Kriging.Components!.HasMean;
        System = new(whole.Neighbours, data.Samples.Frame.Extent);
        System.Use(data.TargetModel);
    }

    /// <summary>It fills rows, and is never factorised.</summary>
    public LocalSystem<T> System { get; }

    /// <summary>Without the mean, the weights are orthogonal to the drift: they sum to 0.</summary>
    public bool HasMean { get; }

    /// <summary>Call after the whole system has begun. Its shifts drop out of weights that sum to 0.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Begin()
    {
        System.Begin();
        if (HasMean)
        {
            var count = _whole.Neighbours.Count;
            new Span<T>(_whole.Shifts, count).CopyTo(new Span<T>(System.Shifts, count));
        }
    }
}
