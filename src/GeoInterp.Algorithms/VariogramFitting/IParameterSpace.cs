namespace GeoInterp.Algorithms;

/// <summary>
/// A range and its sills, as logarithms. Raising them together keeps the slope at the origin, and the likelihood of a
/// model with an edge has many peaks along that line. Beyond <paramref name="Longest"/>, it has no more.
/// </summary>
internal sealed record Ridge(int Range, int[] Sills, double Longest);

/// <summary>The open parameters of a model as a vector of unitless numbers, each within bounds.</summary>
internal interface IParameterSpace
{
    IEnumerable<Ridge> Ridges { get; }

    (double Lower, double Upper) Bounds(int parameter);

    VariogramModel Decode(double[] point);
}
