using System.Text.RegularExpressions;

namespace GeoInterp.Gdal;

/// <summary>
/// Connection strings: postgresql:// and postgres:// URIs, and PG: with libpq's keywords. We parse them ourselves
/// because libpq quotes the part that it cannot understand, and that may be part of the password.
/// </summary>
internal static partial class PostgisConnection
{
    private const RegexOptions AnyCase =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline;

    private const string Keyword =
        "(?:host|hostaddr|port|dbname|user|password|passfile|service|options|replication"
        + "|connect_timeout|client_encoding|(?:fallback_)?application_name|keepalives[a-z_]*|tcp_user_timeout"
        + "|ssl[a-z_]+|gss[a-z]+|require[a-z_]+|krbsrvname|channel_binding|target_session_attrs|load_balance_hosts"
        + "|active_schema|schemas|tables)";

    private const string Host = @"(?:\[[^\]]*\]|[^:/?@,\s]*)(?::\d*)?";
    private const string Quoted = @"'(?<value>(?:\\.|[^'\\])*)'";
    private const string Unquoted = @"(?!')(?<value>(?:\\.|[^\s\\])*)";

    public static bool IsConnectionString(string text) =>
        text.StartsWith("PG:", StringComparison.OrdinalIgnoreCase) || IsUri(text);

    /// <summary>
    /// Removes passwords, leaving a string that still connects with PGPASSWORD or a password file. Scrub a command
    /// line argument by argument, before quoting: within longer text, a URI is taken to end at white space, and
    /// a password= setting at the next libpq keyword or the end of the text.
    /// </summary>
    public static string Redact(string text)
    {
        if (text.Contains("://", StringComparison.Ordinal))
        {
            text = (UriArgument().IsMatch(text) ? UriArgument() : UriInText()).Replace(text, match =>
                match.Groups["start"].Value + WithoutUserPassword(match.Groups["rest"].Value)
            );
        }

        return text.Contains("password", StringComparison.OrdinalIgnoreCase) && SignOfConnection().IsMatch(text)
            ? PasswordSetting().Replace(PasswordParameter().Replace(text, ""), "").TrimEnd('?', '&', ' ')
            : text;
    }

    /// <summary>The libpq keywords that the string sets. libpq takes the rest from the environment.</summary>
    public static Dictionary<string, string> Parse(string text)
    {
        string body = text.StartsWith("PG:", StringComparison.OrdinalIgnoreCase) ? text[3..].Trim() : text;
        return (IsUri(body) ? ParseUri(body[(body.IndexOf(':') + 3)..]) : ParseKeywords(body))
            ?? throw new InputException(
                $"The connection string '{Redact(text)}' is not valid. Write postgresql://user@host:5432/database or "
                    + "\"PG:host=... dbname=... user=...\", with 'quotes' around a value that has spaces. "
                    + "A password can go in PGPASSWORD or ~/.pgpass."
            );
    }

    private static bool IsUri(string text) =>
        text.StartsWith("postgresql://", StringComparison.OrdinalIgnoreCase)
        || text.StartsWith("postgres://", StringComparison.OrdinalIgnoreCase);

    // People paste passwords without escaping them, so the user part ends at the last @ before the parameters.
    private static int EndOfUser(string afterScheme)
    {
        var parameters = ParametersStart().Match(afterScheme);
        int end = afterScheme[..(parameters.Success ? parameters.Index : afterScheme.Length)].LastIndexOf('@');
        return end >= 0 || Location().IsMatch(afterScheme) ? end : afterScheme.LastIndexOf('@');
    }

    private static string WithoutUserPassword(string afterScheme)
    {
        int end = EndOfUser(afterScheme);
        if (end < 0)
        {
            // What is not a port after a colon is a password whose @host is missing.
            return Location().IsMatch(afterScheme) ? afterScheme : afterScheme.Split(':')[0];
        }

        return afterScheme[..end].Split(':')[0] + afterScheme[end..];
    }

    private static Dictionary<string, string>? ParseUri(string afterScheme)
    {
        int end = EndOfUser(afterScheme);
        var location = Location().Match(afterScheme[(end + 1)..]);
        if (!location.Success)
        {
            return null;
        }

        string[] user = afterScheme[..Math.Max(end, 0)].Split(':', 2);
        var hosts = location.Groups["hosts"].Value.Split(',').Select(host => HostAndPort().Match(host)).ToList();
        List<string[]> pairs =
        [
            ["user", user[0]],
            ["password", user.Length > 1 ? user[1] : ""],
            ["host", string.Join(',', hosts.Select(host => host.Groups["host"].Value))],
            ["port", string.Join(',', hosts.Select(host => host.Groups["port"].Value))],
            ["dbname", location.Groups["database"].Value],
            .. location
                .Groups["parameters"]
                .Value.Split('&', StringSplitOptions.RemoveEmptyEntries)
                .Select(parameter => parameter.Split('=', 2)),
        ];
        return pairs.All(pair => pair.Length == 2 && WholeKeyword().IsMatch(pair[0]))
            ? Settings(pairs.Select(pair => (pair[0], Uri.UnescapeDataString(pair[1]))))
            : null;
    }

    private static Dictionary<string, string>? ParseKeywords(string body)
    {
        var match = KeywordList().Match(body);
        var values = match.Groups["value"].Captures.Select(value => Escape().Replace(value.Value, "$1"));
        return match.Success ? Settings(match.Groups["key"].Captures.Select(key => key.Value).Zip(values)) : null;
    }

    private static Dictionary<string, string> Settings(IEnumerable<(string Key, string Value)> pairs)
    {
        Dictionary<string, string> settings = [];
        foreach (var (key, value) in pairs.Where(pair => pair.Value.Length > 0))
        {
            settings[key.ToLowerInvariant()] = value;
        }

        return settings;
    }

    [GeneratedRegex(@"^(?<start>(?:--[\w-]+=)?(?:\w+=)?(?:PG:\s*)?postgres(?:ql)?://)(?<rest>.*)", AnyCase)]
    private static partial Regex UriArgument();

    // A condition such as password = 'x' is no connection string, and must stay as it is.
    [GeneratedRegex(@"PG:|://|\b(?:host|dbname|service)=", AnyCase)]
    private static partial Regex SignOfConnection();

    [GeneratedRegex(@"(?<start>[a-z]://)(?<rest>\S*)", AnyCase)]
    private static partial Regex UriInText();

    [GeneratedRegex($@"\?{Keyword}=", AnyCase)]
    private static partial Regex ParametersStart();

    [GeneratedRegex($@"^(?<hosts>{Host}(?:,{Host})*)(?:/(?<database>[^?]*))?(?:\?(?<parameters>.*))?\z", AnyCase)]
    private static partial Regex Location();

    [GeneratedRegex(@"^(?:\[(?<host>[^\]]*)\]|(?<host>[^:]*)):?(?<port>\d*)")]
    private static partial Regex HostAndPort();

    [GeneratedRegex($"^{Keyword}$", AnyCase)]
    private static partial Regex WholeKeyword();

    [GeneratedRegex($@"^(?>\s*(?<key>{Keyword})\s*=\s*(?:{Quoted}|{Unquoted})(?=\s|\z))*\s*\z", AnyCase)]
    private static partial Regex KeywordList();

    [GeneratedRegex(@"\\(.)", RegexOptions.Singleline)]
    private static partial Regex Escape();

    // Both run to the next keyword, so that a password with an unescaped & or space goes whole.
    [GeneratedRegex($@"(?<=[?&])\w*password=.*?(?:&(?={Keyword}=)|\z)", AnyCase)]
    private static partial Regex PasswordParameter();

    [GeneratedRegex($@"\w*password\s*=\s*(?:{Quoted})?(?:\\.|.)*?(?:\s+(?={Keyword}\s*=)|\z)", AnyCase)]
    private static partial Regex PasswordSetting();
}
