using System.Collections;
using System.Globalization;
using System.Reflection;

namespace GeoInterp.Algorithms;

/// <summary>
/// All the settings of a plan as words, so that two plans with the same words give the same results. It reads the
/// steps' fields, and so cannot miss a setting that is added later.
/// </summary>
internal static class CanonicalState
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static IEnumerable<string?> Of(Step plan) => Words(plan);

    private static IEnumerable<string?> Words(object? value) =>
        value switch
        {
            null => [null],
            IConvertible plain => [plain.ToString(CultureInfo.InvariantCulture)],
            VariogramModel model => [model.ToString()],
            IEnumerable items => ["[", .. items.Cast<object?>().SelectMany(Words), "]"],
            _ => [value.GetType().Name, .. Fields(value.GetType()).SelectMany(field => Words(field.GetValue(value)))],
        };

    private static IEnumerable<FieldInfo> Fields(Type? type) =>
        type is null
            ? []
            : type.GetFields(OwnFields).OrderBy(field => field.MetadataToken).Concat(Fields(type.BaseType));
}
