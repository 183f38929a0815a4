"""A large job, one with ten times its points and cells, and that one again in shards."""

import json
from dataclasses import replace
from pathlib import Path
from typing import Iterator

import numpy as np

from . import job, points
from .agreement import compare, read_cells, read_column
from .contest import Contest, Runs, geointerp, median_seconds, run
from .machine import BenchmarkError

SHARDS = 4
CHECKED_CELLS = 200


def compare_with_predict(task: job.Job) -> str:
    cells = np.random.default_rng(task.side).integers(task.side, size=(CHECKED_CELLS, 2))
    centres = (points.WEST, points.NORTH) + (cells + 0.5) * (task.cell, -task.cell)
    np.savetxt(task.folder / "cells.csv", centres, fmt="%.10f", delimiter=",", header="x,y", comments="")
    run(geointerp(f"predict {job.SAME_METHOD} --at cells.csv -o predicted.csv --overwrite --quiet"), task.folder)
    for column, raster in zip(("estimate", "variance"), job.rasters(task.folder)):
        compare(f"the {column}s of run and predict", read_cells(raster, cells.tolist()),
                read_column(task.folder / "predicted.csv", column))
    return f"{CHECKED_CELLS} random cells agree with predict"


def whole(task: job.Job, times: list[float]) -> Contest:
    """Adds its time to those of the smaller jobs."""
    def check(runs: Runs) -> str:
        job.expect(runs["run"][0], "created")
        times.append(runs["run"][0].seconds)
        published, kept = task.bytes_a_cell()
        growth = f"; {times[-1] / times[0]:.1f}x the time of the smaller job" if len(times) > 1 else ""
        return (f"{compare_with_predict(task)}\n  {task.side ** 2 / times[-1]:,.0f} cells a second; bytes a cell: "
                f"{published:.2f} in the two rasters and {kept:.2f} in the state{growth}")

    return Contest(f"scale: {task}, once", [replace(geointerp(job.RUN, "run"), before=task.forget)], None, check,
                   is_run_once=True)


def sharded(task: job.Job, times: list[float]) -> Contest:
    """Follows a whole run of the same job, whose time is the last."""
    expected = job.digests(task.folder)
    shards = [geointerp(f"shard {job.PLAN} --index {index} --quiet --json", f"shard {index}")
              for index in range(SHARDS)]
    plan = geointerp(f"{job.RUN} --shards {SHARDS} --force", f"run --shards {SHARDS}")

    def check(runs: Runs) -> str:
        _, total = job.expect(runs[plan.name][0], "planned")
        results = [json.loads(runs[shard.name][0].printed) for shard in shards]
        if sum(result["tiles"]["computed"] for result in results) != total:
            raise BenchmarkError(f"the shards did not compute all {total} tiles")
        if job.digests(task.folder) != expected:
            raise BenchmarkError("the merged rasters differ from those of one run")
        return (f"the merge equals one run bit for bit; a shard read at most "
                f"{max(result['samples'] for result in results):,} points; all steps take "
                f"{sum(median_seconds(runs).values()) / times[-1]:.2f}x the time of one run")

    return Contest(f"scale: the same in {SHARDS} shards, one after another, once",
                   [plan, *shards, geointerp(f"merge {job.PLAN} --quiet", "merge")], None, check, is_run_once=True)


def contests(folder: Path, scale: float) -> Iterator[Contest]:
    times: list[float] = []
    for count, side in (1_000_000, 6325), (10_000_000, 20_000):
        task = job.Job.scaled(folder, count, side, scale)
        task.write()
        yield whole(task, times)
    yield sharded(task, times)
