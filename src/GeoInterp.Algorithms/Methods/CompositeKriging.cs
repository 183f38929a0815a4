namespace GeoInterp.Algorithms;

/// <summary>
/// A method that combines krigings of several functions of the values. They take their settings from
/// <see cref="Template"/>, and share this record's window.
/// </summary>
internal abstract record CompositeKriging(Kriging Template) : Interpolator
{
    internal override Kriging Core => Template with { Window = Window };

    internal override bool HasVariance => true;

    internal override bool HasWeights => false;

    internal override Interpolator WithCore(Func<Kriging, Kriging> change) => this with { Template = change(Core) };

    internal override void Check() => Core.Check();
}
