#!/usr/bin/env python3
"""Writes this sample's trains, calls and demand from the published figures; README.md says which are estimates."""

import csv
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Unit(NamedTuple):
    capacity: int
    seats: int
    pool: str


class Service(NamedTuple):
    """One line: its stations, and for each direction the first train's number and the departures."""

    line: str
    unit: Unit
    stations: str
    out: tuple[int, str]
    back: tuple[int, str]


FLIRT = Unit(380, 160, "FLIRT")
DOMINO = Unit(288, 188, "Domino")

SERVICES = [
    Service("S1", FLIRT, "YVE COS REN LAU", (12111, "5:28 6:28 7:28 8:28"), (12112, "5:54 6:54 7:54 8:54")),
    Service("S2", FLIRT, "VAL COS REN LAU VEV MON VIL", (12211, "5:10 6:10 7:10 8:10"), (12212, "5:23 6:23 7:23 8:23")),
    Service("S3", FLIRT, "ALL MOR REN LAU VEV MON VIL", (12315, "6:07 7:07 8:07"), (12314, "5:49 6:51 7:51 8:51")),
    Service("S4", FLIRT, "ALL MOR REN LAU PUI PAL", (12411, "5:37 6:37 7:37 8:37"), (12416, "6:34 7:34 8:34")),
    Service("S5", FLIRT, "YVE COS REN LAU PUI PAL", (12511, "5:57 6:57 7:57 8:57"), (12516, "6:06 7:07 8:07")),
    Service("S7", DOMINO, "VEV PUI", (12711, "6:09 7:09 8:09"), (12712, "6:36 7:36 8:36")),
    Service("S9", DOMINO, "LAU PUI PAL PAY", (12911, "5:25 6:24 7:24 8:24"), (12912, "5:40 6:40 7:40 8:40")),
    Service("S30", DOMINO, "PAY YVE", (14911, "5:30 6:02 6:30 7:02 7:30 8:02 8:30"),
            (14912, "5:04 6:04 6:33 7:04 7:33 8:04 8:33")),
]

# A train takes its link's minutes and stands for one, except as below.
RUNNING_MINUTES = {("VEV", "MON"): 9}
DWELL_MINUTES = {"LAU": 2}

PASSENGERS_BY_HOUR = {5: 1500, 6: 3500, 7: 6500, 8: 3500}
DESTINATION_SHARES = {"LAU": 0.5, "REN": 0.2}


def read(name: str) -> list[dict[str, str]]:
    with (FOLDER / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def calls_of(train: int, stations: list[str], departure: str, minutes: dict[tuple[str, str], int]) -> list[list[object]]:
    hour, minute = map(int, departure.split(":"))
    time = hour * 60 + minute
    calls: list[list[object]] = [[train, stations[0], "", clock(time)]]
    for here, there in pairwise(stations):
        arrival = time + minutes[here, there]
        time = arrival + DWELL_MINUTES.get(there, 1)
        calls.append([train, there, clock(arrival), "" if there == stations[-1] else clock(time)])
    return calls


def write_timetable() -> None:
    minutes = {}
    for link in read("links.csv"):
        minutes[link["from"], link["to"]] = minutes[link["to"], link["from"]] = int(link["minutes"])
    trains, calls = [], []
    for service in SERVICES:
        stations = service.stations.split()
        for (first, departures), route in ((service.out, stations), (service.back, stations[::-1])):
            for index, departure in enumerate(departures.split()):
                train = first + 4 * index
                trains.append([train, service.line, *service.unit])
                calls += calls_of(train, route, departure, minutes | RUNNING_MINUTES)
    write("trains.csv", "train,line,capacity,seats,pool", trains)
    write("calls.csv", "train,station,arrival,departure", calls)


def write_demand() -> None:
    stations = [row["station"] for row in read("stations.csv")]
    rest = (1 - sum(DESTINATION_SHARES.values())) / (len(stations) - len(DESTINATION_SHARES))
    shares = [DESTINATION_SHARES.get(station, rest) for station in stations]
    draw = random.Random(2016)
    groups: Counter[tuple[int, str, str]] = Counter()
    for hour, passengers in PASSENGERS_BY_HOUR.items():
        minute = draw.expovariate(passengers / 60)
        while minute < 60:
            destination = draw.choices(stations, shares)[0]
            origin = draw.choice([station for station in stations if station != destination])
            groups[hour * 60 + int(minute), origin, destination] += 1
            minute += draw.expovariate(passengers / 60)
    write("demand.csv", "origin,destination,time,passengers",
          ([origin, destination, clock(time), size] for (time, origin, destination), size in sorted(groups.items())))


if __name__ == "__main__":
    write_timetable()
    write_demand()
