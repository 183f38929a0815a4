using System.Numerics;

namespace GeoInterp.Algorithms;

/// <summary>
/// A SIMD register of doubles, so that a kernel is written once for every width. No operation lets one lane
/// affect another: results must not depend on which targets happen to share a register.
/// </summary>
internal interface ILanes<TSelf> : IMultiplyOperators<TSelf, TSelf, TSelf>
    where TSelf : unmanaged, ILanes<TSelf>
{
    static abstract int Count { get; }

    /// <summary>True when any lane of a comparison's result is set.</summary>
    bool Any { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator -(TSelf left, TSelf right);

    static abstract TSelf operator /(TSelf left, TSelf right);

    static abstract TSelf All(double value);

    /// <summary>left × right + addend, fused where the processor can.</summary>
    static abstract TSelf MultiplyAdd(TSelf left, TSelf right, TSelf addend);

    /// <summary><see cref="MultiplyAdd"/> in place, which spares a hot loop a copy between registers.</summary>
    static abstract void AddProduct(ref TSelf sum, TSelf left, TSelf right);

    static abstract TSelf Min(TSelf left, TSelf right);

    static abstract TSelf Max(TSelf left, TSelf right);

    static abstract TSelf Abs(TSelf value);

    static abstract TSelf Floor(TSelf value);

    static abstract TSelf Sqrt(TSelf value);

    /// <summary>Moves the lowest bits of each lane up to where a double keeps its exponent.</summary>
    static abstract TSelf ShiftToExponent(TSelf value);

    static abstract TSelf Log(TSelf value);

    static abstract TSelf LessOrEqual(TSelf left, TSelf right);

    static abstract TSelf Select(TSelf condition, TSelf whenTrue, TSelf whenFalse);
}
