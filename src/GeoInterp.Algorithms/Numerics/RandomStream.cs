using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The random numbers of one realisation, which depend on the seed and its number alone.</summary>
internal struct RandomStream(long seed, int realisation)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong _state = Seeded.Mix(Seeded.Mix(((ulong)seed + 1) * Step) + (ulong)realisation);

    /// <summary>A uniform number from 0 up to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Seeded.Mix(_state += Step) >> 11) * (1.0 / (1L << 53));

    /// <summary>Standard normal numbers, by Marsaglia's polar method.</summary>
    [MethodImpl(Lanes.Hot)]
    public void FillNormal(Span<double> values)
    {
        for (var i = 0; i < values.Length; )
        {
            var u = (2 * Uniform()) - 1;
            var v = (2 * Uniform()) - 1;
            var squared = (u * u) + (v * v);
            if (squared is > 0 and < 1)
            {
                var factor = Math.Sqrt(-2 * Math.Log(squared) / squared);
                values[i] = u * factor;
                values[Math.Min(i + 1, values.Length - 1)] = v * factor;
                i += 2;
            }
        }
    }
}
