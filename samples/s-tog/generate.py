#!/usr/bin/env python3
"""Writes this sample's timetable, demand and disruptions; README.md has the method."""

import csv
import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, permutations
from pathlib import Path

FOLDER = Path(__file__).parent

# Each line's stations going north, the minute at which it leaves the first of the central ones, and the minutes
# between its trains by day.
LINES = {
    "A": ("Kj Sol Und Kh Kk Bud Fm", 0, 10), "B": ("Htaa Val Kh Kk Hl Hot", 2, 10), "C": ("Fs Ba Val Kh Kk Hl Kl", 4, 10),
    "E": ("Kj Sol Und Kh Kk Hl Hot Hi", 6, 10), "H": ("Fs Ba Val Kh Kk Bud Fm", 8, 20), "F": ("Nel Hl", 0, 10),
}
CENTRAL = ("Kh", "Kk")
SERVICE, DAYTIME = range(5 * 60, 23 * 60), range(6 * 60, 19 * 60)

PASSENGERS = 280_000
WEIGHTS = {"Kj": 13, "Sol": 11, "Und": 26, "Htaa": 26, "Fs": 10, "Ba": 28, "Val": 24, "Kh": 90, "Kk": 70, "Bud": 18,
           "Fm": 10, "Hl": 26, "Hot": 24, "Hi": 13, "Kl": 8, "Nel": 22}
# From 05:00 on.
HOURLY_WEIGHTS = [1, 4.5, 11.5, 10.5, 5, 3.8, 3.8, 4, 4.3, 5.8, 9.8, 10.8, 7.8, 4.6, 2.8, 2.2, 1.8]
# Of those who travel before noon, how many more go towards the centre than away from it; after noon, the reverse.
TIDE = 1.7

BLOCKAGES = {"val-fs": ["Val", "Ba", "Fs"], "kh-kk": ["Kh", "Kk"]}
HOURS = [(15, 16), (15, 19), (11, 12), (11, 15), (9, 13), (9, 10)]

Call = tuple[str, int, int]


def read(name: str) -> list[dict[str, str]]:
    with (FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


MINUTES = {frozenset((link["from"], link["to"])): int(link["minutes"]) for link in read("links.csv")}


def calls_of(route: list[str], departure: int) -> list[Call]:
    calls = [(route[0], departure, departure)]
    for here, there in pairwise(route):
        arrival = calls[-1][2] + MINUTES[frozenset((here, there))]
        calls.append((there, arrival, arrival + (there != route[-1])))
    return calls


def make_trains() -> dict[str, list[Call]]:
    """By day at the line's interval; early and late every 20 minutes, and line H not at all."""
    trains = {}
    for line, (stations, minute, interval) in LINES.items():
        for number, route in ((101, stations.split()), (102, stations.split()[::-1])):
            lead = next((call[2] for call in calls_of(route, 0) if call[0] in CENTRAL), 0)
            for central in range(SERVICE.start + minute, SERVICE.stop + 60, interval):
                is_run = central in DAYTIME or (line != "H" and (central - minute) % 20 == 0)
                if is_run and central - lead in SERVICE:
                    trains[f"{line}{number}"] = calls_of(route, central - lead)
                    number += 2
    return trains


def journey_minutes() -> dict[tuple[str, str], int]:
    minutes = {(here, there): MINUTES.get(frozenset((here, there)), 999) for here, there in permutations(WEIGHTS, 2)}
    for via in WEIGHTS:
        for origin, destination in permutations(WEIGHTS.keys() - {via}, 2):
            minutes[origin, destination] = min(minutes[origin, destination], minutes[origin, via] + minutes[via, destination])
    return minutes


def make_groups() -> list[tuple[str, str, str, int]]:
    """A gravity model with a tide. Busy pairs get more groups, so that no single group fills a train."""
    minutes = journey_minutes()
    pull = {}
    for (origin, destination), length in minutes.items():
        inwards = minutes.get((origin, "Kh"), 0) > minutes.get((destination, "Kh"), 0)
        for hour, weight in enumerate(HOURLY_WEIGHTS, 5):
            tide = TIDE if inwards == (hour < 12) else 1
            pull[origin, destination, hour] = WEIGHTS[origin] * WEIGHTS[destination] * weight * tide / (length + 20)
    draw = random.Random(2016)
    total = sum(pull.values())
    groups = []
    for (origin, destination, hour), share in pull.items():
        passengers = PASSENGERS * share / total
        count = max(1, round(passengers ** 0.5 / 3))
        for index in range(count):
            time = 60 * hour + int(60 * (index + draw.random()) / count)
            if size := int(passengers / count + draw.random()):
                groups.append((origin, destination, clock(time), size))
    return sorted(groups, key=lambda group: group[2])


def sizes() -> dict[str, list[int]]:
    """Each train's capacity and seats under the circulation, once there is one."""
    types = {row["type"]: row for row in read("fleet/types.csv")}
    if not (FOLDER / "fleet/circulation.csv").exists():
        return defaultdict(lambda: [700, 336])
    found: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    for row in read("fleet/circulation.csv"):
        found[row["train"]][0] += int(types[row["type"]]["capacity"])
        found[row["train"]][1] += int(types[row["type"]]["seats"])
    return found


def main() -> None:
    trains, size = make_trains(), sizes()
    write("trains.csv", "train,line,capacity,seats,pool",
          ([name, name[0], *size[name], "Ring" if name[0] == "F" else "S"] for name in trains))
    write("calls.csv", "train,station,arrival,departure",
          ([name, station, clock(arrival), clock(departure)]
           for name, calls in trains.items() for station, arrival, departure in calls))
    write("demand.csv", "origin,destination,time,passengers", make_groups())
    for place, stations in BLOCKAGES.items():
        for start, end in HOURS:
            write(f"disruptions-{place}-{start:02}-{end:02}.csv", "from,to,start,end",
                  ([*ends, clock(60 * start), clock(60 * end)] for ends in pairwise(stations)))
    write("disruptions.csv", "from,to,start,end", [[*BLOCKAGES["kh-kk"], "15:00", "16:00"]])


if __name__ == "__main__":
    main()
