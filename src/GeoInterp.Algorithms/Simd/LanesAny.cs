using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>The runtime's own vector: four lanes with AVX2, two on Arm, emulated without SIMD.</summary>
internal readonly struct LanesAny(Vector<double> value) : ILanes<LanesAny>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private readonly Vector<double> _value = value;

    public static int Count => Vector<double>.Count;

    public bool Any => Vector.AnyWhereAllBitsSet(_value);

    [MethodImpl(Inline)]
    public static LanesAny operator +(LanesAny left, LanesAny right) => new(left._value + right._value);

    [MethodImpl(Inline)]
    public static LanesAny operator -(LanesAny left, LanesAny right) => new(left._value - right._value);

    [MethodImpl(Inline)]
    public static LanesAny operator *(LanesAny left, LanesAny right) => new(left._value * right._value);

    [MethodImpl(Inline)]
    public static LanesAny operator /(LanesAny left, LanesAny right) => new(left._value / right._value);

    [MethodImpl(Inline)]
    public static LanesAny All(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static LanesAny MultiplyAdd(LanesAny left, LanesAny right, LanesAny addend) =>
        new(Vector.MultiplyAddEstimate(left._value, right._value, addend._value));

    [MethodImpl(Inline)]
    public static void AddProduct(ref LanesAny sum, LanesAny left, LanesAny right) =>
        Unsafe.AsRef(in sum._value) = Vector.MultiplyAddEstimate(left._value, right._value, sum._value);

    [MethodImpl(Inline)]
    public static LanesAny Min(LanesAny left, LanesAny right) => new(Vector.MinNative(left._value, right._value));

    [MethodImpl(Inline)]
    public static LanesAny Max(LanesAny left, LanesAny right) => new(Vector.MaxNative(left._value, right._value));

    [MethodImpl(Inline)]
    public static LanesAny Abs(LanesAny value) => new(Vector.Abs(value._value));

    [MethodImpl(Inline)]
    public static LanesAny Floor(LanesAny value) => new(Vector.Floor(value._value));

    [MethodImpl(Inline)]
    public static LanesAny Sqrt(LanesAny value) => new(Vector.SquareRoot(value._value));

    [MethodImpl(Inline)]
    public static LanesAny ShiftToExponent(LanesAny value) => new(value._value << 52);

    [MethodImpl(Inline)]
    public static LanesAny Log(LanesAny value) => new(Vector.Log(value._value));

    [MethodImpl(Inline)]
    public static LanesAny LessOrEqual(LanesAny left, LanesAny right) =>
        new(Vector.LessThanOrEqual<double>(left._value, right._value));

    [MethodImpl(Inline)]
    public static LanesAny Select(LanesAny condition, LanesAny whenTrue, LanesAny whenFalse) =>
        new(Vector.ConditionalSelect(condition._value, whenTrue._value, whenFalse._value));
}
