"""Runs GeoInterp beside an earlier commit of itself, in place of the peers."""
import statistics
import subprocess
import tempfile
from dataclasses import replace
from pathlib import Path

from .contest import Contest, Program, Run, run
from .machine import GEOINTERP, TOOLS, BenchmarkError, build_geointerp


def build(revision: str) -> str:
    """Unpacks and builds a commit, once, and returns its launcher."""
    git = ["git", "-C", str(TOOLS.parent)]
    found = subprocess.run([*git, "rev-parse", "--verify", "--short=7", "--end-of-options", f"{revision}^{{commit}}"],
                           capture_output=True, text=True)
    if found.returncode:
        raise BenchmarkError(f"there is no commit {revision}; git log lists them")
    commit = found.stdout.strip()
    folder = Path(tempfile.gettempdir()) / f"geointerp-{commit}"
    if not (folder / "unpacked").exists():
        folder.mkdir(exist_ok=True)
        archive = subprocess.run([*git, "archive", commit], check=True, stdout=subprocess.PIPE).stdout
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        (folder / "unpacked").touch()
    launcher = str(folder / "tools" / "geointerp")
    build_geointerp(launcher)
    return launcher


def with_launcher(program: Program, launcher: str) -> Program:
    return replace(program, command=[launcher if word == GEOINTERP else word for word in program.command])


def hold(contest: Contest, folder: Path, run_count: int, earlier: str) -> None:
    """Prints each program's median time with both builds. The spread of the earlier one's runs shows the noise."""
    print(f"\n{contest.title}", flush=True)
    programs = [program for program in contest.programs if GEOINTERP in program.command]
    runs: dict[tuple[str, str], list[Run]] = {}
    for turn in range(1 if contest.is_run_once else run_count):
        # The builds take turns to go first. Each runs all its programs, as a later one may need an earlier one's files.
        for launcher in (earlier, GEOINTERP) if turn % 2 == 0 else (GEOINTERP, earlier):
            for program in programs:
                runs.setdefault((program.name, launcher), []).append(run(with_launcher(program, launcher), folder))

    print(f"  {'program':<32}{'before s':>9}{'now s':>9}{'now/before':>12}{'spread':>8}{'before MB':>11}{'now MB':>8}")
    for program in programs:
        both = runs[program.name, earlier], runs[program.name, GEOINTERP]
        before, now = (statistics.median(each.seconds for each in side) for side in both)
        spread = (max(each.seconds for each in both[0]) - min(each.seconds for each in both[0])) / before
        memory = [max(each.peak_megabytes for each in side) for side in both]
        print(f"  {program.name:<32}{before:>9.3f}{now:>9.3f}{now / before:>12.2f}{spread:>8.0%}"
              f"{memory[0]:>11.0f}{memory[1]:>8.0f}", flush=True)
