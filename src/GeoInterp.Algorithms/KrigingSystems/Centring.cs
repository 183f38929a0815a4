using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Measures each variable from its known mean, or else from one of its own values, so that large values lose no
/// digits and constant ones come back exactly. Per-thread scratch.
/// </summary>
internal sealed unsafe class Centring<T>(KrigingData data, Neighbours<T> neighbours)
    where T : unmanaged, ILanes<T>
{
    private readonly AlignedBuffer<T> _centres = new(data.Variables.Length);
    private readonly AlignedBuffer<T> _values = new();

    /// <summary>The centre of each variable. A mean that varies is not part of it.</summary>
    public T* Centres => _centres.Start;

    public T* Values => _values.Start;

    /// <summary>Centres the values of the neighbours that are loaded, and also writes them to a copy.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Prepare(T* copy)
    {
        var count = neighbours.Count;
        var kriging = data.Kriging;
        var values = _values.Reserve(count);
        Centres[0] = kriging.IsSimple ? T.All(kriging.Mean ?? 0) : neighbours.Values[0];
        for (var i = 0; i < count; i++)
        {
            values[i] = neighbours.Values[i] - (kriging.VaryingMean is null ? Centres[0] : neighbours.Column(0)[i]);
        }

        for (var variable = 1; variable < data.Variables.Length; variable++)
        {
            var centre = T.All(data.Covariable(variable).Mean ?? 0);
            if (!kriging.IsSimple)
            {
                for (var i = 0; i < count; i++)
                {
                    centre = T.Select(neighbours.IsNotOf(variable, i), centre, neighbours.Values[i]);
                }
            }

            for (var i = 0; i < count; i++)
            {
                values[i] = T.Select(neighbours.IsNotOf(variable, i), values[i], neighbours.Values[i] - centre);
            }

            Centres[variable] = centre;
        }

        new Span<T>(values, count).CopyTo(new Span<T>(copy, count));
    }
}
