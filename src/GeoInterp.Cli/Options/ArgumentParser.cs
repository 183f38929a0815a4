using System.CommandLine;
using GeoInterp.Algorithms;

namespace GeoInterp.Cli;

/// <summary>Splits a command's arguments into its input and its options' values.</summary>
internal static class ArgumentParser
{
    public static GivenOptions Parse(Subcommand subcommand, IEnumerable<string> arguments)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.ZeroOrMore };
        var command = new Command(subcommand.Name) { inputs };
        var options = subcommand.Options.Select(spec => (Spec: spec, Option: Declare(spec))).ToList();
        options.ForEach(pair => command.Add(pair.Option));

        // @z is a field, not a file of arguments.
        var parsed = command.Parse(
            [.. arguments.Select(InOurSpelling)],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        var words = parsed.GetResult(inputs)?.Tokens.Select(token => token.Value).ToArray() ?? [];
        if (Array.Find(words, word => word is ['-', not (>= '0' and <= '9'), ..]) is { } unknown)
        {
            throw Unknown(unknown.Split('=')[0], subcommand);
        }

        var values = new Dictionary<string, string[]>();
        foreach (var (spec, option) in options)
        {
            if (parsed.GetResult(option) is { Implicit: false } result)
            {
                string[] given = values[spec.Name] = [.. result.Tokens.Select(token => token.Value)];
                InputException.Unless(
                    spec.Repeats || spec.ValueCount == 0 || result.IdentifierTokenCount == 1,
                    $"{spec} is given twice. Give it once."
                );
                InputException.Unless(
                    given.Length == spec.ValueCount * result.IdentifierTokenCount
                        && !given.Any(value => value is "" or ['-', '-', ..]),
                    $"{spec} must be followed by {spec.Values}. {spec.Help}"
                );
            }
        }

        // The words are not repeated: an unquoted connection string would show its password.
        InputException.Unless(
            words is [not ""] || (words is [] && subcommand.MayLackInput),
            (
                words.Length <= 1
                    ? "The INPUT is missing."
                    : $"There are {words.Length} arguments besides the options, and only INPUT may be. Put quotes "
                        + "around text that holds spaces."
            ) + $" Usage: {subcommand.Usage}"
        );
        return parsed.Errors.Count == 0
            ? new GivenOptions(words.FirstOrDefault(""), values)
            : throw new InputException(parsed.Errors[0].Message);
    }

    /// <summary>The choice that a word is most likely a slip for, if any is near.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices, bool isAlwaysAnswered = false) =>
        choices
            .Select(choice =>
                (
                    Choice: choice,
                    Distance: choice != word && choice.StartsWith(word, StringComparison.Ordinal)
                        ? 1
                        : EditDistance(word, choice)
                )
            )
            .Where(near => near.Distance <= 2 || isAlwaysAnswered)
            .OrderBy(near => near.Distance)
            .FirstOrDefault()
            .Choice;

    private static Option Declare(OptionSpec spec)
    {
        string[] aliases = spec.Alias is null ? [] : [spec.Alias];
        return spec.ValueCount == 0
            ? new Option<bool>($"{spec}", aliases) { Arity = ArgumentArity.Zero }
            : new Option<string[]>($"{spec}", aliases)
            {
                Arity = spec.ValueCount > 1 ? new(0, spec.ValueCount) : ArgumentArity.ZeroOrMore,
                AllowMultipleArgumentsPerToken = spec.ValueCount > 1,
            };
    }

    public static string InOurSpelling(string argument)
    {
        var name = argument.Split('=')[0];
        return name.StartsWith("--", StringComparison.Ordinal)
            ? name.Replace("neighbor", "neighbour")
                .Replace("realization", "realisation")
                .Replace("normalized", "normalised") + argument[name.Length..]
            : argument;
    }

    private static InputException Unknown(string option, Subcommand subcommand)
    {
        var owners = Subcommand
            .All.Where(other => other.Options.Any(spec => $"{spec}" == option))
            .Select(other => other.Name)
            .ToArray();
        return new(
            owners.Length > 0
                ? $"{option} does not apply to {subcommand.Name}. It is for {Text.List(owners)}."
                    + (subcommand is RunCommand ? $" In a job file, it is the key {option[2..]}." : "")
                : $"{subcommand.Name} has no option {option}. "
                    + (
                        Nearest(option, subcommand.Options.Select(spec => $"{spec}")) is { } near
                            ? $"Did you mean {near}?"
                            : $"See geointerp {subcommand.Name} --help."
                    )
        );
    }

    private static int EditDistance(string first, string second)
    {
        var row = Enumerable.Range(0, second.Length + 1).ToArray();
        foreach (var letter in first)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == second[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
