namespace GeoInterp.Algorithms;

/// <summary>The kinds of diagnostic that a caller acts on. No caller reads a diagnostic's words to tell them.</summary>
internal enum DiagnosticCode
{
    General,

    /// <summary>The source could be read, and held no usable sample.</summary>
    NoSamples,

    /// <summary>Points were wanted, and the layer holds lines.</summary>
    LinesForPoints,
}

/// <summary>An exception whose message may name settings.</summary>
internal interface IDiagnosed
{
    Diagnostic Diagnostic { get; }
}

/// <summary>An error, a warning or a note. Its text holds its values, and the settings that it names.</summary>
internal readonly record struct Diagnostic(string Text, DiagnosticCode Code = DiagnosticCode.General)
{
    /// <summary>Stands on each side of a setting's name. Unicode keeps it for a program's own use.</summary>
    public const char Mark = '\uFDD0';

    /// <summary>The settings that it names, in order.</summary>
    public IEnumerable<Setting> Settings =>
        Text.Split(Mark).Where((_, i) => i % 2 == 1).Select(name => new Setting(name));

    /// <summary>The text for a caller of the library, with each setting under its name in C#.</summary>
    public string InCSharp => Spell(setting => setting.Name);

    public static Diagnostic Of(Exception error) => (error as IDiagnosed)?.Diagnostic ?? new(error.Message);

    /// <summary>The text, with each setting as <paramref name="spelling"/> gives it.</summary>
    public string Spell(Func<Setting, string> spelling)
    {
        var parts = Text.Split(Mark);
        for (var i = 1; i < parts.Length - 1; i += 2)
        {
            parts[i] = spelling(new(parts[i]));
        }

        return string.Concat(parts);
    }

    /// <summary>The text with its marks, to be made part of another diagnostic.</summary>
    public override string ToString() => Text;
}
