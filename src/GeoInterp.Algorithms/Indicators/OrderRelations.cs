using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>Makes probabilities that were kriged one by one fit together.</summary>
internal static class OrderRelations
{
    /// <summary>
    /// Probabilities of exceeding ascending thresholds, made to lie within 0 and 1 and never rise: the mean of a pass
    /// that lowers them and a pass that raises them.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void Descend(Span<double> probabilities)
    {
        Span<double> lowered = stackalloc double[probabilities.Length];
        var ceiling = 1.0;
        var floor = 0.0;
        for (var i = 0; i < probabilities.Length; i++)
        {
            lowered[i] = ceiling = Math.Clamp(probabilities[i], 0, ceiling);
        }

        for (var i = probabilities.Length - 1; i >= 0; i--)
        {
            floor = Math.Clamp(probabilities[i], floor, 1);
            probabilities[i] = (lowered[i] + floor) / 2;
        }
    }

    /// <summary>
    /// Probabilities of categories, made to be 0 or more and sum to 1. Returns the first of the largest.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static int Share(Span<double> probabilities)
    {
        var total = 0.0;
        var best = 0;
        for (var i = 0; i < probabilities.Length; i++)
        {
            best = probabilities[i] > probabilities[best] ? i : best;
        }

        foreach (ref var probability in probabilities)
        {
            total += probability = Math.Max(probability, 0);
        }

        foreach (ref var probability in probabilities)
        {
            probability = total > 0 ? probability / total : 1.0 / probabilities.Length;
        }

        return best;
    }
}
