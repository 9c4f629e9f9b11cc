#!/usr/bin/env python3
"""Writes this sample's timetable, demand and disruptions from the published figures; README.md has the method."""

import csv
import math
import random
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, combinations, pairwise, permutations
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent

# Each line's stations, with a pass in lower case, and its minutes between trains.
LINES = {
    500: ("GV GD UT AMF ZL", 60), 700: ("SHL AMF ZL", 60), 800: ("AMR ZD ASD UT HT", 30), 1500: ("ASD AMF DV", 30),
    1600: ("SHL AMF DV", 60), 1700: ("GV GD UT AMF DV", 60), 1900: ("GV RTD DDR", 30), 2000: ("GV GD UT AH", 30),
    2100: ("ASD SHL LEDN GV RTD DDR", 30), 2600: ("ASD SHL LEDN GV", 30), 2800: ("RTD GD UT AMF", 30),
    3000: ("AMR zd ASD UT AH", 30), 3500: ("SHL UT HT", 30), 8800: ("LEDN UT", 30), 20500: ("RTD GD UT", 60),
    21700: ("RTD GD UT", 60),
}
FIRST_DEPARTURE, END_OF_DEPARTURES = 6 * 60, 22 * 60
DWELL_MINUTES = {"UT": 4, "ASD": 4, "AMF": 3, "RTD": 3, "GV": 3}
HEADWAY_MINUTES, TRANSFER_MINUTES = 3, 4

# Capacity and seats of units of four and six carriages, coupled up to fourteen.
COMPOSITIONS = sorted((572 * short + 847 * long, 400 * short + 600 * long)
                      for short in range(4) for long in range(3) if 0 < 4 * short + 6 * long <= 14)
SPARE_ROOM = 1.25

PASSENGERS, GROUPS = 422_022, 11_415
STATION_WEIGHTS = {"AMR": 28, "ZD": 10, "ASD": 100, "SHL": 45, "LEDN": 42, "GV": 68, "RTD": 62, "DDR": 34, "GD": 16,
                   "UT": 92, "HT": 58, "AH": 50, "AMF": 32, "DV": 27, "ZL": 42}
# From 06:00 on.
HOURLY_WEIGHTS = [4.5, 10.5, 11, 6, 4.5, 4, 4, 4.3, 4.7, 6.2, 9.8, 11, 7.2, 4.4, 3.2, 1.7]

BLOCKAGES = {"d1": ("RTD", "GV"), "d2": ("GD", "UT"), "d3": ("UT", "AMF"), "d4": ("GV", "LEDN"), "d5": ("ASD", "UT")}
PERIODS = {"t1": ("16:00", "19:00"), "t2": ("11:00", "15:00")}


class Call(NamedTuple):
    station: str
    arrival: int
    departure: int
    stop: bool


class Train(NamedTuple):
    number: int
    line: int
    calls: list[Call]


class Leg(NamedTuple):
    departure: int
    arrival: int
    start: str
    end: str
    train: int


class Group(NamedTuple):
    time: int
    origin: str
    destination: str
    size: int


# For someone on a leg: the arrival, the changes, and the next leg.
Outlook = tuple[float, int, int]


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def read_running_times() -> dict[frozenset[str], int]:
    with (FOLDER / "links.csv").open(encoding="utf-8", newline="") as file:
        return {frozenset((link["from"], link["to"])): int(link["minutes"]) for link in csv.DictReader(file)}


MINUTES = read_running_times()


def calls_of(route: list[str], departure: int) -> list[Call]:
    calls = [Call(route[0], departure, departure, True)]
    for name in route[1:]:
        arrival = calls[-1].departure + MINUTES[frozenset((calls[-1].station, name.upper()))]
        dwell = DWELL_MINUTES.get(name, 2) if name.isupper() and name != route[-1] else 0
        calls.append(Call(name.upper(), arrival, arrival + dwell, name.isupper()))
    return calls


def bunching(offsets: dict[int, int]) -> float:
    """How unevenly trains follow each other over the links in one hour; a breach of the headway outweighs all else."""
    minutes = defaultdict(list)
    for line, offset in offsets.items():
        stations, interval = LINES[line]
        for start in range(offset, 60, interval):
            calls = calls_of(stations.split(), start)
            for here, there in pairwise(calls):
                minutes[here.station, there.station].append(here.departure)
                minutes[there.station, here.station].append(-there.arrival)
    gaps = (min((a - b) % 60, (b - a) % 60) for times in minutes.values() for a, b in combinations(times, 2))
    return sum(1 / gap if gap >= HEADWAY_MINUTES else 100 for gap in gaps)


def make_trains() -> list[Train]:
    """A clock-face timetable, symmetric about the full hour, with each line's minute chosen to spread the trains."""
    offsets = dict.fromkeys(LINES, 0)
    for _ in range(6):
        for line, (_, interval) in LINES.items():
            offsets[line] = min(range(interval), key=lambda minute: bunching(offsets | {line: minute}))
    trains = []
    for line, (stations, interval) in LINES.items():
        route = stations.split()
        back = -calls_of(route, offsets[line])[-1].arrival % interval
        for first, way, offset in ((line + 21, route, offsets[line]), (line + 20, route[::-1], back)):
            for index, start in enumerate(range(FIRST_DEPARTURE + offset, END_OF_DEPARTURES, interval)):
                trains.append(Train(first + 2 * index, line, calls_of(way, start)))
    return trains


class Router:
    """Earliest arrival, then fewest changes, then earliest departure, on empty trains."""

    def __init__(self, trains: list[Train]) -> None:
        self.legs = sorted(Leg(here.departure, there.arrival, here.station, there.station, train.number)
                           for train in trains for here, there in pairwise(call for call in train.calls if call.stop))
        self.leaving = {station: [index for index, leg in enumerate(self.legs) if leg.start == station]
                        for station in STATION_WEIGHTS}
        self.outlooks = {station: self.towards(station) for station in STATION_WEIGHTS}

    def best(self, outlooks: dict[int, Outlook], station: str, time: int) -> Outlook:
        first = bisect_left(self.leaving[station], time, key=lambda index: self.legs[index].departure)
        return min(((*outlooks[index][:2], index) for index in self.leaving[station][first:first + 40]),
                   default=(math.inf, 0, -1))

    def towards(self, destination: str) -> dict[int, Outlook]:
        outlooks: dict[int, Outlook] = {}
        staying: dict[int, Outlook] = {}
        for index, leg in reversed(list(enumerate(self.legs))):
            arrival, changes, onward = self.best(outlooks, leg.end, leg.arrival + TRANSFER_MINUTES)
            ways = [staying.get(leg.train, (math.inf, 0, -1)), (arrival, changes + 1, onward)]
            outlooks[index] = (leg.arrival, 0, -1) if leg.end == destination else min(ways, key=lambda way: way[:2])
            staying[leg.train] = (*outlooks[index][:2], index)
        return outlooks

    def journey(self, origin: str, destination: str, time: int) -> list[Leg]:
        arrival, _, index = self.best(self.outlooks[destination], origin, time)
        legs = []
        while arrival < math.inf and index >= 0:
            legs.append(self.legs[index])
            index = self.outlooks[destination][index][2]
        return legs


def time_at(share: float) -> int:
    """The minute by which this share of the day's passengers has set out."""
    passed = [0.0, *accumulate(HOURLY_WEIGHTS)]
    hour = min(bisect_left(passed, share * passed[-1], lo=1), len(HOURLY_WEIGHTS)) - 1
    return FIRST_DEPARTURE + int(60 * (hour + (share * passed[-1] - passed[hour]) / HOURLY_WEIGHTS[hour]))


def make_groups(router: Router) -> list[Group]:
    """A gravity model. Busy pairs get more groups, so that no single group fills a train."""
    pull = {}
    for origin, destination in permutations(STATION_WEIGHTS, 2):
        minutes = sum(leg.arrival - leg.departure for leg in router.journey(origin, destination, 12 * 60))
        pull[origin, destination] = STATION_WEIGHTS[origin] * STATION_WEIGHTS[destination] / (minutes + 10) ** 1.5
    draw = random.Random(2015)
    total, roots = sum(pull.values()), sum(map(math.sqrt, pull.values()))
    groups = []
    for (origin, destination), share in pull.items():
        count = round(GROUPS * math.sqrt(share) / roots)
        sizes = pairwise(round(PASSENGERS * share / total * index / count) for index in range(count + 1))
        for index, (before, after) in enumerate(sizes):
            time = time_at((index + draw.random()) / count)
            while not router.journey(origin, destination, time):
                time -= 30
            groups.append(Group(time, origin, destination, after - before))
    return sorted(groups)


def peak_loads(router: Router, groups: list[Group]) -> dict[int, int]:
    loads: Counter[Leg] = Counter()
    for group in groups:
        loads.update(dict.fromkeys(router.journey(group.origin, group.destination, group.time), group.size))
    return {leg.train: load for leg, load in reversed(loads.most_common())}


def main() -> None:
    trains = make_trains()
    router = Router(trains)
    groups = make_groups(router)
    peaks = peak_loads(router, groups)

    def composition(train: Train) -> tuple[int, int]:
        return next((size for size in COMPOSITIONS if size[0] >= SPARE_ROOM * peaks.get(train.number, 0)), COMPOSITIONS[-1])

    write("trains.csv", "train,line,capacity,seats,pool",
          ([train.number, f"IC{train.line}", *composition(train), "VIRM"] for train in trains))
    write("calls.csv", "train,station,arrival,departure,stop",
          ([train.number, call.station, clock(call.arrival), clock(call.departure), int(call.stop)]
           for train in trains for call in train.calls))
    write("demand.csv", "origin,destination,time,passengers",
          ([group.origin, group.destination, clock(group.time), group.size] for group in groups))
    for place, link in BLOCKAGES.items():
        for period, times in PERIODS.items():
            write(f"disruptions-{place}-{period}.csv", "from,to,start,end", [[*link, *times]])
    write("disruptions.csv", "from,to,start,end", [[*BLOCKAGES["d2"], *PERIODS["t1"]]])


if __name__ == "__main__":
    main()
