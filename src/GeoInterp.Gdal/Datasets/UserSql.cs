using System.Text.RegularExpressions;

namespace GeoInterp.Gdal;

/// <summary>Checks and rewrites the SQL that a user gives: a condition on rows, or a whole query.</summary>
internal static partial class UserSql
{
    public const string QuotingAdvice = "Put text in 'single quotes' and names in \"double quotes\".";

    /// <summary>The text without comments and a closing semicolon. A second statement is refused.</summary>
    public static string Single(string sql, Setting setting)
    {
        string text = Token().Replace(sql, token => token.Value[0] is '-' or '/' ? " " : token.Value);
        text = text.Trim().TrimEnd(';').TrimEnd();
        InputException.Unless(text.Length > 0, $"{setting} is empty. Give it some SQL, or leave it out.");
        InputException.Unless(
            Token().Matches(text).All(token => token.Value != ";"),
            $"{setting} takes one statement. Remove the semicolon and what follows it."
        );
        return text;
    }

    // Opening read-only is not enough: CREATE INDEX, for one, writes files beside a read-only shapefile.
    public static string Select(string sql)
    {
        string text = Single(sql, Setting.Sql);
        return QueryStart().IsMatch(text)
            ? text
            : throw new InputException($"{Setting.Sql} only reads. Give a query that starts with SELECT or WITH.");
    }

    public static bool Mentions(string sql, string name) =>
        Regex.IsMatch(sql, $@"(?<!\w){Regex.Escape(name)}(?!\w)", RegexOptions.IgnoreCase);

    public static string ReplaceQuotedNames(string sql, Func<string, string> replace) =>
        Token()
            .Replace(sql, token =>
                token.Value[0] == '"' ? replace(token.Value[1..^1].Replace("\"\"", "\"")) : token.Value
            );

    [GeneratedRegex("""'(?:[^']|'')*'|"(?:[^"]|"")*"|--[^\n]*|/\*.*?\*/|;""", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"^(SELECT|WITH)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex QueryStart();
}
