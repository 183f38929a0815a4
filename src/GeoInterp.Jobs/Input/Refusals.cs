namespace GeoInterp.Jobs;

/// <summary>Makes a refusal tell which of a run's sources it is about.</summary>
internal static class Refusals
{
    /// <summary>Names the settings of a second source, such as the targets' layer, in place of the samples'.</summary>
    public static TResult InRole<TResult>(Setting? role, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal) when (role is not null)
        {
            Setting[] own = [Setting.Layer, Setting.Where, Setting.Sql];
            var text = refusal.Diagnostic.Spell(setting => $"{(own.Contains(setting) ? setting.Of(role) : setting)}");
            throw new InputException(refusal.Diagnostic with { Text = text }, refusal);
        }
    }

    /// <summary>Starts a refusal with the name of a setting, if one is given.</summary>
    public static TResult Prefixed<TResult>(Setting? setting, Func<TResult> read)
    {
        try
        {
            return read();
        }
        catch (InputException refusal) when (setting is not null)
        {
            throw new InputException($"{setting}: {refusal.Diagnostic}", refusal);
        }
    }
}
