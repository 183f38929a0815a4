namespace GeoInterp.Gdal;

/// <summary>A driver's KEY=VALUE options: the user's, checked, and then our defaults for the rest.</summary>
internal sealed class CreationOptions
{
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);
    private readonly string _driver;
    private readonly IReadOnlyList<string> _given;

    public CreationOptions(string driver, IReadOnlyList<string> given)
    {
        _driver = driver;
        _given = given;
        foreach (string option in given)
        {
            string[] parts = option.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [{ Length: > 0 } key, { Length: > 0 } value])
            {
                throw new InputException(
                    $"{Setting.Co} '{option}' is not of the form KEY=VALUE, such as COMPRESS=ZSTD."
                );
            }

            _values[key.ToUpperInvariant()] = value;
        }

        using var scope = GdalScope.Enter();
        if (AnyGiven && GdalApi.GDALValidateCreationOptions(Drivers.Get(driver), ToList()) == 0)
        {
            throw Refusal(scope.Reason);
        }
    }

    public bool AnyGiven => _given.Count > 0;

    /// <summary>The value of an option in capitals; null if it is not set.</summary>
    public string? this[string key] => _values.GetValueOrDefault(key)?.ToUpperInvariant();

    /// <summary>Whether the options ask for compression that changes values.</summary>
    public bool IsLossy => this["DISCARD_LSB"] is not null || this["MAX_Z_ERROR"] is not (null or "0");

    public void Default(string key, string value) => _values.TryAdd(key, value);

    /// <summary>Refuses any value for the key but the allowed ones.</summary>
    public void Restrict(string key, string because, params string[] allowed)
    {
        if (this[key] is { } value && !allowed.Contains(value))
        {
            throw new InputException($"{Setting.Co} {key}={value} cannot be used, because {because}. Leave it out.");
        }
    }

    public InputException Refusal(string reason) =>
        new(
            $"{Setting.Co} {string.Join($" {Setting.Co} ", _given)} cannot be used: {reason} "
                + $"'gdalinfo --format {_driver}' lists the options."
        );

    public string?[] ToList() => NativeText.List(_values.Select(pair => $"{pair.Key}={pair.Value}"));
}
