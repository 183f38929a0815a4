using GeoInterp.Algorithms;

namespace GeoInterp.Cli;

/// <summary>The terms of a model that are mapped alone, or left out.</summary>
internal static class FactorialOptions
{
    private const string Linear = "--method ordinary, simple or universal";

    private static readonly OptionSpec Component = new(
        "component",
        "TERM",
        "Map only this part: mean, nugget, or a term's family or number in --model. May be repeated.",
        Linear
    )
    {
        Repeats = true,
    };
    private static readonly OptionSpec Filter = new("filter", "TERM", "Map all but this part. May be repeated.", Linear)
    {
        Repeats = true,
    };

    public static OptionGroup Group { get; } = new("Factorial kriging", Component, Filter);

    public static Interpolator Apply(Interpolator method, GivenOptions given)
    {
        if (method is not Kriging { IsPlain: true } kriging || !(given.Flag(Component) | given.Flag(Filter)))
        {
            return method;
        }

        var isFilter = given.Flag(Filter);
        InputException.Unless(
            !isFilter || !given.Flag(Component),
            "Name what to map with --component, or what to leave out with --filter, but not both."
        );
        return kriging with
        {
            Components = Components.Parse(given.Texts(isFilter ? Filter : Component), isFilter, kriging.Model),
        };
    }
}
