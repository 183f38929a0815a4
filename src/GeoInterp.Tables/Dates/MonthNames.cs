namespace GeoInterp.Tables;

/// <summary>
/// The months in English, German, French, Spanish, Italian, Portuguese, Dutch, Polish and the Scandinavian languages.
/// They are listed here so that the machine's locales play no part.
/// </summary>
internal static class MonthNames
{
    private static readonly string[][] Spellings = Array.ConvertAll(
        [
            "january januari jänner janvier enero gennaio janeiro styczeń stycznia",
            "february februari février fevrier febrero febbraio fevereiro luty lutego",
            "march märz maerz mrz mars marzo março marco maart mrt marts marzec marca",
            "april avril abril aprile kwiecień kwietnia",
            "mayo maio maggio mei maja",
            "june junio juin giugno junho czerwiec czerwca",
            "july julio juillet luglio julho lipiec lipca",
            "augustus augusti août aout agosto sierpień sierpnia",
            "september septembre septiembre setiembre settembre setembro wrzesień września",
            "october oktober octobre octubre ottobre outubro październik października",
            "november novembre noviembre novembro listopada",
            "december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia",
        ],
        (string names) => names.Split(' ')
    );

    /// <summary>The month from 1 to 12 whose name the word begins; 0 if there is none, or several.</summary>
    public static int Find(string word)
    {
        var first = Array.FindIndex(Spellings, Begins);
        var last = Array.FindLastIndex(Spellings, Begins);
        return word.Length >= 3 && first == last ? first + 1 : 0;

        bool Begins(string[] names) =>
            Array.Exists(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
    }
}
