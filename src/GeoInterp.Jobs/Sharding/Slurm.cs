using System.ComponentModel;
using System.Diagnostics;

namespace GeoInterp.Jobs;

/// <summary>Submits a plan's shards as a job array, and its merge as a job that follows them.</summary>
internal sealed class Slurm(StateFolder folder)
{
    private const int Tries = 3;

    /// <summary>The ids of the array and of the merge, while they may be in the queue.</summary>
    private string Submitted => folder.In("slurm-jobs");

    public string Logs => folder.In("logs");

    /// <summary>Refuses before the work if Slurm cannot be reached.</summary>
    public static void Check() => Run("squeue", ["--noheader", "--me", "--format=%F"]);

    public static void Cancel(params string[] jobs) => Run("scancel", jobs);

    /// <summary>The ids of an earlier run's jobs that have not ended.</summary>
    public string[] Pending()
    {
        if (!File.Exists(Submitted))
        {
            return [];
        }

        // Asking for a job by an id that Slurm has forgotten is an error, and asking by name is not.
        var queued = Run("squeue", ["--noheader", $"--name={Name("shard")},{Name("merge")}", "--format=%F"]);
        return [.. queued.Split('\n').Intersect(File.ReadAllLines(Submitted))];
    }

    /// <summary>
    /// <paramref name="program"/> starts GeoInterp, and <paramref name="options"/> go to sbatch. Returns the ids of
    /// the array and of the merge.
    /// </summary>
    public string[] Submit(string[] program, int shards, IEnumerable<string> options)
    {
        if (Directory.Exists(Logs))
        {
            Directory.Delete(Logs, recursive: true);
        }

        Directory.CreateDirectory(Logs);
        var start = string.Join(' ', program.Select(OptionText.Quote));
        var plan = OptionText.Quote(ShardPlan.FolderIn(folder));
        var threads = $"${{SLURM_CPUS_PER_TASK:+{OptionText.Spell(Setting.Threads)} $SLURM_CPUS_PER_TASK}}";
        var index = OptionText.Spell(Setting.Index);

        // Exit code 2 means that the plan itself is at fault, which no second try mends.
        var array = Batch(
            "shard",
            [.. options, $"--array=0-{shards - 1}", "--requeue", "--open-mode=append", LogTo("shard-%a.log")],
            $"""
            for try in $(seq {Tries}); do
                sleep $((try - 1))
                {start} shard {plan} {index} "$SLURM_ARRAY_TASK_ID" {threads}
                code=$?
                if [ $code -eq 0 ] || [ $code -eq 2 ] || [ $code -eq 130 ]; then break; fi
            done
            exit $code
            """
        );
        try
        {
            // The merge follows a failed shard too, so that the failure is on record and nothing waits for ever.
            var merge = Batch(
                "merge",
                [.. options, $"--dependency=afterany:{array}", LogTo("merge.log")],
                $"exec {start} merge {plan} {threads}"
            );
            Durable.Write(Submitted, System.Text.Encoding.ASCII.GetBytes($"{array}\n{merge}\n"));
            return [array, merge];
        }
        catch (EnvironmentException)
        {
            Cancel(array);
            throw;
        }
    }

    /// <summary>Returns when no submitted job is left. It waits some minutes for a controller that is away.</summary>
    public void Wait(CancellationToken cancellation)
    {
        var failures = 0;
        for (var pause = 0.25; ; pause = Math.Min(1.2 * pause, 30))
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (Pending().Length == 0)
                {
                    return;
                }

                failures = 0;
            }
            catch (EnvironmentException) when (++failures < 20)
            {
                // Asked again after the pause.
            }
        }
    }

    /// <summary>Drops the record of the submitted jobs, so that Slurm is not asked about them again.</summary>
    public void Forget() => File.Delete(Submitted);

    private static string Run(string program, IEnumerable<string> arguments, string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using var process = new Process { StartInfo = start };
            process.Start();
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            try
            {
                process.StandardInput.Write(input);
                process.StandardInput.Close();
            }
            catch (IOException)
            {
                // It refused its options before it read the script, and says why.
            }

            process.WaitForExit();
            return process.ExitCode == 0
                ? output.Result.Trim()
                : throw new EnvironmentException($"Slurm's {program} failed: {error.Result.Trim()}");
        }
        catch (Win32Exception missing)
        {
            throw new EnvironmentException(
                $"Slurm's {program} is not on the PATH. Run this on a machine that can submit jobs, or drive the "
                    + $"shards yourself with {Setting.Shards}.",
                missing
            );
        }
    }

    private string Name(string step) => $"geointerp-{folder.Owner}-{step}";

    /// <summary>The option that names a log. Slurm expands % in the folder's name too, so it is doubled.</summary>
    private string LogTo(string pattern) => $"--output={Path.Combine(Logs.Replace("%", "%%"), pattern)}";

    /// <summary>Submits a script, and returns the id of its job.</summary>
    private string Batch(string step, IEnumerable<string> options, string script)
    {
        string[] arguments = ["--parsable", .. options, $"--job-name={Name(step)}", $"--chdir={Logs}"];
        return Run("sbatch", arguments, $"#!/bin/sh\n{script}\n").Split(';')[0];
    }
}
