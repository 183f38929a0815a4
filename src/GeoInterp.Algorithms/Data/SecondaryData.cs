using System.Collections.ObjectModel;

namespace GeoInterp.Algorithms;

/// <summary>
/// What a method may use beside the samples of its own variable. A specification only names these; they travel with
/// the <see cref="Samples"/>.
/// </summary>
/// <param name="Coverages">The quantities that are known everywhere, by <see cref="Covariate.Key"/>.</param>
/// <param name="Covariables">The samples of other variables, by key. One is null in a stratum that has none.</param>
/// <param name="Zones">The strata, if there are any.</param>
internal sealed record SecondaryData(
    IReadOnlyDictionary<string, ICoverage> Coverages,
    IReadOnlyDictionary<string, Samples?> Covariables,
    IZones? Zones
)
{
    public static SecondaryData None { get; } =
        new(ReadOnlyDictionary<string, ICoverage>.Empty, ReadOnlyDictionary<string, Samples?>.Empty, null);

    /// <summary>The strata, for a method that needs them.</summary>
    public IZones Strata => Zones ?? throw new InvalidOperationException("The strata were not read.");

    public SecondaryData With(string key, ICoverage coverage) =>
        this with
        {
            Coverages = new Dictionary<string, ICoverage>(Coverages) { [key] = coverage },
        };

    public SecondaryData With(string key, Samples? covariable) =>
        this with
        {
            Covariables = new Dictionary<string, Samples?>(Covariables) { [key] = covariable },
        };

    public SecondaryData Without(string key) =>
        this with
        {
            Coverages = Coverages.Where(pair => pair.Key != key).ToDictionary(),
            Covariables = Covariables.Where(pair => pair.Key != key).ToDictionary(),
        };
}
