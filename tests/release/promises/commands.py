#!/usr/bin/env python3
"""Records what a release's command line offers, or checks that a later one still offers all of it.

Usage: commands.py record|check TURNBACK_CLI SAMPLES RECORD.json

A record has each command's flags, and for each run below its exit status, its JSON keys, and the files that it writes
with their columns. A check makes the runs of the record again. Anything may have been added, and nothing taken away.
"""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TypedDict

RUNS = [
    "check vaud",
    "assign vaud --out normal --repeat 2 --seed 2 --priority R",
    "solve vaud --iterations 60 --threads 1 --scope affected --floor --forbid bus --out front",
    "solve six-stations --preset thesis --iterations 60 --max-deviation 1e6 --out six.turnback",
    "check vaud --plan front/plans/1 --disruptions vaud/disruptions.csv",
    "check vaud --plan front/plans/1 --disruptions closed.csv",
    "solve vaud --in-force front/plans/1 --now 8:00 --from front/plans/1 --iterations 20",
    "assign vaud --plan front/plans/1 --out loads",
    "assign vaud --plan front/plans/1 --model simulation --out simulated",
    "assign six-stations --model crowding --tolerance 0.1 --max-iterations 3 --undamped",
    "assign six-stations --realisations 3 --all-rules --threads 1 --system-optimum",
    "resolve vaud --out resolved",
    "compare vaud front/plans/1 resolved",
    "export vaud --plan front/plans/1 --format csv --out plan.csv",
    "export vaud --plan front/plans/1 --format gtfs --date 2024-01-02 --timezone Europe/Zurich --out feed.zip",
    "export vaud --plan front/plans/1 --format gtfs-rt --date 2024-01-02 --timezone Europe/Zurich --out updates.pb",
    "import-gtfs feed.zip --date 2024-01-02 --capacity 500 --train-numbers --separate-trips --out imported",
    "demand imported --gravity 500 --seed 3",
    "demand imported --od vaud/demand.csv",
    "import-actual vaud updates.pb --out actual",
    "import-history vaud log.csv --tracks-left 0 --out incidents",
    "replay vaud incidents/1.csv --iterations 20 --threads 1 --out ran",
    "scenarios all.turnback --add vaud --duplicate copy --rename other --out exported",
    "exact six-stations --size",
    "exact six-stations --last-step 1 --seconds 20 --out proven",
    "design six-stations --from 7:00 --until 7:20 --trains 1 --step 10 --seconds 5 --out designed",
    "stock six-stations --seconds 10 --out day",
    "stock ns-regional --plan ns-regional/plan-ztm1 --method paths --seconds 10 --out units",
    "stock ns-regional --plan ns-regional/plan-ztm1 --fit --iterations 1 --seconds 10",
    "playbook vaud --link VEV,MON --at 7:00 --minutes 60 --blockage full --iterations 20 --shard 1/1 --out book",
    "solve vaud --playbook book --iterations 20",
    "micro four-stations --method h1,h3 --seconds 5 --out blocks",
    "micro four-stations --check",
    "dispatch problem.json --iterations 20 --out solution.json",
    "check nowhere",
]

TRAIN = [{"start_ub": 0, "successors": [1]}, {"min_duration": 5, "successors": [2]}, {"successors": []}]
INPUTS = {
    "closed.csv": "from,to,start,end\nVEV,MON,7:00,9:00\n",
    "log.csv": "id,from,to,start,end\n1,VEV,MON,2024-01-02 07:05,2024-01-02 08:00\n",
    "problem.json": json.dumps({"trains": [TRAIN], "objective": []}),
}


class Outcome(TypedDict):
    status: int
    keys: list[str]
    files: dict[str, list[str]]


class Record(TypedDict):
    flags: dict[str, list[str]]
    runs: dict[str, Outcome]


def flags_of(cli: str) -> dict[str, list[str]]:
    def help_of(*command: str) -> str:
        return subprocess.run([cli, *command, "--help"], text=True, capture_output=True, check=True).stdout

    commands = re.findall(r"^  ([a-z][a-z-]*)  ", help_of(), re.MULTILINE)
    return {name: sorted(set(re.findall(r"^ +(--[a-z-]+)", help_of(name), re.MULTILINE))) for name in commands}


def keys_of(value: object, path: str = "") -> set[str]:
    if isinstance(value, dict):
        return {key for name, child in value.items() for key in {path + name} | keys_of(child, f"{path}{name}.")}
    if isinstance(value, list):
        return {key for child in value for key in keys_of(child, path)}
    return set()


def files_of(out: Path) -> dict[str, list[str]]:
    """Returns the columns of each table. How many plans a front has is no promise, so only the first one counts."""
    files = {}
    for path in sorted(out.rglob("*")) if out.is_dir() else [out]:
        name = str(path.relative_to(out.parent))
        if path.is_file() and not re.search(r"plans/(?!1/)", name):
            files[name] = path.read_text().partition("\n")[0].split(",") if path.suffix == ".csv" else []
    return files


def outcome_of(cli: str, run: str, work: Path) -> Outcome:
    words = shlex.split(run)
    done = subprocess.run([cli, *words, "--json"], cwd=work, text=True, capture_output=True, check=False)
    files = files_of(work / words[words.index("--out") + 1]) if "--out" in words else {}
    return {"status": done.returncode, "keys": sorted(keys_of(json.loads(done.stdout or "{}"))), "files": files}


def observe(cli: str, samples: Path, runs: list[str]) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        shutil.copytree(samples, work, dirs_exist_ok=True)
        for name, text in INPUTS.items():
            (work / name).write_text(text)
        return {"flags": flags_of(cli), "runs": {run: outcome_of(cli, run, work) for run in runs}}


def losses(promised: Record, found: Record) -> list[str]:
    lost = [f"{command} has lost {flag}" for command, flags in promised["flags"].items()
            for flag in flags if flag not in found["flags"].get(command, [])]
    for run, before in promised["runs"].items():
        after = found["runs"][run]
        if after["status"] != before["status"]:
            lost.append(f"`{run}` exits with {after['status']} instead of {before['status']}")
        lost += [f"`{run}` has lost the key {key}" for key in before["keys"] if key not in after["keys"]]
        for name, columns in before["files"].items():
            if name not in after["files"] or not set(columns) <= set(after["files"][name]):
                lost.append(f"`{run}` has lost {name} or one of its columns")
    return lost


def main() -> int:
    mode, cli, samples, file = sys.argv[1:]
    cli = str(Path(cli).resolve())
    if mode == "record":
        Path(file).write_text(json.dumps(observe(cli, Path(samples), RUNS), indent=1) + "\n")
        return 0
    promised: Record = json.loads(Path(file).read_text())
    lost = losses(promised, observe(cli, Path(samples), list(promised["runs"])))
    print(*lost, sep="\n")
    return 1 if lost else 0


if __name__ == "__main__":
    sys.exit(main())
