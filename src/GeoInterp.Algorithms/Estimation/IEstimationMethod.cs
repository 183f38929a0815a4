namespace GeoInterp.Algorithms;

/// <summary>What estimating needs to know of a method that has nothing left to fit.</summary>
internal interface IEstimationMethod
{
    Window Window { get; }

    /// <summary>Its results for each target. The first two are an estimate and its variance.</summary>
    IReadOnlyList<Band> Bands { get; }

    /// <summary>What it must know at each target, in the order of a batch's columns.</summary>
    IReadOnlyList<Covariate> Covariates { get; }

    /// <summary>The block over which the covariates are averaged. Null for points.</summary>
    Block? Block { get; }

    /// <summary>Whether a target is the mean of many points, each of which has its own window and covariates.</summary>
    bool AveragesPoints { get; }

    /// <summary>Whether a target's distribution is other than the normal one of its estimate and variance.</summary>
    bool HasOwnDistribution { get; }

    /// <summary>The classes whose probabilities it estimates. Null where it estimates the values.</summary>
    Indicators? Indicators { get; }

    /// <summary>A maker of per-thread estimators, which may share what is costly between them.</summary>
    Func<IEstimator> Bind(Interpolant interpolant);
}
