using System.Text.RegularExpressions;
using GeoInterp.Algorithms;

namespace GeoInterp.Testing;

/// <summary>Diagnostics as a user of the command line would read them.</summary>
internal static class AsOptions
{
    public static string Of(Exception error) => Of(Diagnostic.Of(error).Text);

    public static string Of(string text) =>
        new Diagnostic(text).Spell(setting => "-" + Regex.Replace(setting.Name, "[A-Z]", "-$0").ToLowerInvariant());
}
