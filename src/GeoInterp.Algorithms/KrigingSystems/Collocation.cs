using System.Runtime.CompilerServices;

namespace GeoInterp.Algorithms;

/// <summary>
/// Collocated co-kriging without a system for each target. The collocated variables are kriged at the target like
/// the first; then each one's known error corrects the others by regression. Per-thread scratch.
/// </summary>
internal sealed unsafe class Collocation<T>(int variables)
    where T : unmanaged, ILanes<T>
{
    /// <summary>An error variance below this share of the variable's own is that of a target on a sample.</summary>
    private const double Negligible = 1e-10;

    private readonly AlignedBuffer<T> _buffer = new((2 * variables * variables) + (2 * variables));

    /// <summary>For each collocated variable, what is known less what was kriged. For the first, 0.</summary>
    public T* SecondaryResiduals => _buffer.Start;

    /// <summary>The variables' own variances, which say what is negligible.</summary>
    public T* Sizes => _buffer.Start + variables;

    /// <summary>
    /// After <see cref="Condition"/>: the error that is left is the sum of the variables' errors times these.
    /// </summary>
    public T* Blend => Mixture(0);

    /// <summary>A row of the covariances of the kriging errors.</summary>
    public T* Errors(int variable) => _buffer.Start + ((2 + variable) * variables);

    /// <summary>Returns the correction of the first variable's estimate, and the variance that is left.</summary>
    [MethodImpl(Lanes.Hot)]
    public (T Correction, T Variance) Condition()
    {
        for (var entry = 0; entry < variables * variables; entry++)
        {
            Mixture(0)[entry] = T.All(entry % (variables + 1) == 0 ? 1 : 0);
        }

        for (var known = variables - 1; known > 0; known--)
        {
            var pivot = Errors(known)[known];
            var inverse = T.Select(T.LessOrEqual(pivot, Sizes[known] * T.All(Negligible)), default, T.All(-1) / pivot);
            for (var other = 0; other < known; other++)
            {
                var factor = Errors(other)[known] * inverse;
                Triangular.AddMultiple(factor, Errors(known), Errors(other), known);
                Triangular.AddMultiple(factor, Mixture(known), Mixture(other), variables);
                SecondaryResiduals[other] = T.MultiplyAdd(factor, SecondaryResiduals[known], SecondaryResiduals[other]);
            }
        }

        return (default(T) - SecondaryResiduals[0], Errors(0)[0]);
    }

    private T* Mixture(int variable) => Errors(variables + variable);
}
