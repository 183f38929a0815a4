using System.CommandLine;
using System.CommandLine.Parsing;

namespace GeoInterp.Cli;

/// <summary>Splits a command's arguments into its input and its options' values.</summary>
internal static class ArgumentParser
{
    /// <summary>
    /// An option that the command lacks is looked for in <paramref name="others"/>, to say whose it is.
    /// </summary>
    public static GivenOptions Parse(Subcommand subcommand, IEnumerable<string> arguments, Subcommand[]? others = null)
    {
        var inputs = new Argument<string[]>("INPUT") { Arity = ArgumentArity.ZeroOrMore };
        var command = Declare(subcommand);
        command.Add(inputs);

        // @z is a field, not a file of arguments.
        var parsed = command.Parse(
            [.. arguments.Select(InOurSpelling)],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        var words = parsed.GetResult(inputs)?.Tokens.Select(token => token.Value).ToArray() ?? [];
        if (Array.Find(words, IsOption) is { } unknown)
        {
            throw Unknown(unknown.Split('=')[0], subcommand, others ?? Subcommand.OnData);
        }

        var values = new Dictionary<string, string[]>();
        for (var i = 0; i < subcommand.Options.Length; i++)
        {
            if (parsed.GetResult(command.Options[i]) is { Implicit: false } result)
            {
                values[subcommand.Options[i].Name] = CheckedValues(subcommand.Options[i], result);
            }
        }

        // The words are not repeated: an unquoted connection string would show its password.
        var usage = $"Usage: {subcommand.Usage}";
        InputException.Unless(
            words.Length <= 1,
            $"There are {words.Length} arguments besides the options, and only INPUT may be. Put quotes around text "
                + $"that holds spaces. {usage}"
        );
        InputException.Unless(
            words is [not ""] || (words is [] && subcommand.MayLackInput),
            $"The INPUT is missing. {usage}"
        );
        return parsed.Errors.Count == 0
            ? new GivenOptions(words.FirstOrDefault(""), subcommand.Options, values)
            : throw new InputException(parsed.Errors[0].Message);
    }

    /// <summary>A command for System.CommandLine, with its options in the same order.</summary>
    public static Command Declare(Subcommand subcommand)
    {
        var command = new Command(subcommand.Name);
        foreach (var option in subcommand.Options)
        {
            string[] aliases = option.Alias is null ? [] : [option.Alias];
            command.Options.Add(
                option.ValueCount switch
                {
                    0 => new Option<bool>(option.Name, aliases) { Arity = ArgumentArity.Zero },
                    1 => new Option<string[]>(option.Name, aliases) { Arity = ArgumentArity.ZeroOrMore },
                    var count => new Option<string[]>(option.Name, aliases)
                    {
                        Arity = new(0, count),
                        AllowMultipleArgumentsPerToken = true,
                    },
                }
            );
        }

        return command;
    }

    /// <summary>Whether a word starts with a hyphen and is not a negative number.</summary>
    public static bool IsOption(string word) => word is ['-', not (>= '0' and <= '9'), ..];

    /// <summary>The choice that a word is most likely a slip for, or null if each needs too many edits.</summary>
    public static string? Nearest(string word, IEnumerable<string> choices, int mostEdits = 2)
    {
        return choices.Where(choice => Edits(choice) <= mostEdits).MinBy(Edits);

        // A word that is cut short counts as one edit.
        int Edits(string choice) =>
            choice != word && choice.StartsWith(word, StringComparison.Ordinal) ? 1 : EditDistance(word, choice);
    }

    /// <summary>An argument with any American spelling of an option's name made British.</summary>
    public static string InOurSpelling(string argument)
    {
        var name = argument.Split('=')[0];
        return name.StartsWith("--", StringComparison.Ordinal)
            ? name.Replace("neighbor", "neighbour")
                .Replace("realization", "realisation")
                .Replace("normalized", "normalised") + argument[name.Length..]
            : argument;
    }

    private static string[] CheckedValues(Option option, OptionResult result)
    {
        string[] values = [.. result.Tokens.Select(token => token.Value)];
        InputException.Unless(
            option.Has(OptionTraits.Repeats) || option.ValueCount == 0 || result.IdentifierTokenCount == 1,
            $"{option} is given twice. Give it once."
        );
        InputException.Unless(
            values.Length == option.ValueCount * result.IdentifierTokenCount
                && !values.Any(value => value is "" or ['-', '-', ..]),
            $"{option} must be followed by {option.Values}. {option.Help}"
        );
        return values;
    }

    private static InputException Unknown(string name, Subcommand subcommand, Subcommand[] others)
    {
        var owners = others
            .Where(other => other.Options.Any(option => option.Name == name))
            .Select(other => other.Name);
        if (owners.Any())
        {
            var inJob = subcommand.ReadsJobFile ? $" In a job file, it is the key {name[2..]}." : "";
            return new($"{name} does not apply to {subcommand.Name}. It is for {Text.List(owners)}.{inJob}");
        }

        var near = Nearest(name, subcommand.Options.Select(option => option.Name));
        var advice = near is null ? $"See geointerp {subcommand.Name} --help." : $"Did you mean {near}?";
        return new($"{subcommand.Name} has no option {name}. {advice}");
    }

    /// <summary>The Levenshtein distance, computed one row of its table at a time.</summary>
    private static int EditDistance(string first, string second)
    {
        var row = Enumerable.Range(0, second.Length + 1).ToArray();
        foreach (var letter in first)
        {
            var diagonal = row[0]++;
            for (var j = 1; j < row.Length; j++)
            {
                var substitution = diagonal + (letter == second[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(Math.Min(row[j], row[j - 1]) + 1, substitution);
            }
        }

        return row[^1];
    }
}
