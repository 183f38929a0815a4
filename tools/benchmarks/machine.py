"""Prepares and describes the machine that runs the benchmark."""

import os
import platform
import re
import subprocess
from pathlib import Path

TOOLS = Path(__file__).resolve().parent.parent
GEOINTERP = str(TOOLS / "geointerp")


class BenchmarkError(Exception):
    """A program failed, or the programs disagree, so their times mean nothing."""


def install_packages(packages: list[str]) -> None:
    script = 'source "$0" && install_packages "the benchmark" "$@"'
    if subprocess.run(["bash", "-c", script, str(TOOLS / "packages.sh"), *packages]).returncode:
        raise BenchmarkError(f"could not install {' '.join(packages)}")


def build_geointerp(launcher: str = GEOINTERP) -> None:
    """The launcher builds on first use, which must not count as run time."""
    if subprocess.run([launcher, "--version"], stdout=subprocess.DEVNULL).returncode:
        raise BenchmarkError("could not build GeoInterp")


def describe() -> str:
    model = re.search(r"^model name\s*: (.*)$", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores"
