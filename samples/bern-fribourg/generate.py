#!/usr/bin/env python3
"""Writes this sample's timetable, demand and concept from the published figures; README.md has the method."""

import csv
import random
from collections.abc import Iterable, Sequence
from itertools import pairwise, permutations
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent


class Service(NamedTuple):
    """One line, with passes in lower case. Its minutes are those of leaving `timed_at`, out and back."""

    line: str
    capacity: int
    seats: int
    stations: str
    timed_at: str
    minutes: tuple[int, int]
    interval: int
    first_number: int


class Call(NamedTuple):
    station: str
    arrival: int
    departure: int
    stop: bool = True
    planned_call: int | str = ""


class Train(NamedTuple):
    name: str
    line: str
    capacity: int
    seats: int
    calls: list[Call]
    original: str = ""
    formed_from: str = ""
    mode: str = "train"


FAST = "flm thod tho owa nwa bnbs bnas"
SLOW = FAST.upper()
SERVICES = [
    Service("IC", 1000, 800, f"GEAP LS rom FRI {FAST} BN ol ZUE SG", "BN", (15, 40), 60, 716),
    Service("IR", 800, 620, f"GEAP LS ROM FRI {FAST} BN LZ", "BN", (45, 10), 60, 2516),
    Service("RE", 450, 300, f"BUL ROM FRI {FAST} BN", "FRI", (23, 36), 60, 14130),
    Service("S1", 600, 330, f"FRI {SLOW} BN GUE MS TH", "BN", (4, 16), 30, 15130),
    Service("S2", 450, 250, f"LPN {SLOW} BN GUE LN", "BN", (12, 0), 30, 15230),
    Service("ICN", 600, 470, "LS YV NEU BI OL ZUE", "BI", (46, 16), 30, 1510),
    Service("RE NEU", 450, 300, "NEU BN", "NEU", (33, 26), 60, 3916),
    Service("RE BI", 700, 500, "BI BN", "BI", (21, 8), 30, 3016),
]
FIRST_HOUR, LAST_HOUR = 10, 19
DWELL_MINUTES = {"BN": 4, "LS": 3, "ZUE": 5, "FRI": 2, "BI": 2, "OL": 2}
# Stopping trains take longer than the link's minutes here.
SLOW_MINUTES = {frozenset(("FRI", "FLM")): 15, frozenset(("FLM", "THOD")): 2, frozenset(("BNAS", "BN")): 4}

PASSENGERS = 45_000
STATION_WEIGHTS = {"GEAP": 50, "LS": 55, "ROM": 4, "BUL": 5, "FRI": 24, "FLM": 1.2, "LPN": 1, "THOD": 0.4, "THO": 0.4,
                   "OWA": 0.4, "NWA": 1.2, "BNBS": 1.5, "BNAS": 2, "BN": 80, "GUE": 3, "MS": 3, "TH": 10, "LN": 3,
                   "LZ": 30, "OL": 12, "ZUE": 100, "SG": 22, "BI": 18, "NEU": 13, "YV": 9}

START, END = 12 * 60 + 43, 16 * 60 + 2
GAP = {"BNAS", "BNBS"}
# Table 2.2: where each line turns on the Fribourg side. All turn at Bern on the other.
WESTERN_ENDS = {"IC": "FRI", "IR": "FRI", "RE": "FRI", "S1": "THO", "S2": "THO"}
TURN_MINUTES, LEAD_MINUTES, BUS_CAPACITY = 6, 15, 80


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    (FOLDER / name).parent.mkdir(exist_ok=True)
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def read_running_times() -> dict[frozenset[str], int]:
    with (FOLDER / "links.csv").open(encoding="utf-8", newline="") as file:
        return {frozenset((link["from"], link["to"])): int(link["minutes"]) for link in csv.DictReader(file)}


MINUTES = read_running_times()


def calls_of(route: list[str], minutes: dict[frozenset[str], int], timed_at: str, time: int) -> list[Call]:
    calls = [Call(route[0], 0, 0, True, 1)]
    for name in route[1:]:
        arrival = calls[-1].departure + minutes[frozenset((calls[-1].station, name.upper()))]
        dwell = DWELL_MINUTES.get(name, 1) if name.isupper() and len(calls) + 1 < len(route) else 0
        calls.append(Call(name.upper(), arrival, arrival + dwell, name.isupper(), len(calls) + 1))
    shift = time - next(call.departure for call in calls if call.station == timed_at)
    return [call._replace(arrival=call.arrival + shift, departure=call.departure + shift) for call in calls]


def make_trains() -> list[Train]:
    trains = []
    for service in SERVICES:
        route = service.stations.split()
        minutes = MINUTES | SLOW_MINUTES if service.line.startswith("S") else MINUTES
        for odd, way, minute in ((1, route, service.minutes[0]), (0, route[::-1], service.minutes[1])):
            for index, time in enumerate(range(FIRST_HOUR * 60 + minute % service.interval, LAST_HOUR * 60 + 60, service.interval)):
                trains.append(Train(str(service.first_number + odd + 2 * index), service.line, service.capacity,
                                    service.seats, calls_of(way, minutes, service.timed_at, time)))
    return trains


def make_demand() -> list[list[object]]:
    minutes = {(a, b): MINUTES.get(frozenset((a, b)), 999) for a, b in permutations(STATION_WEIGHTS, 2)}
    for via, a, b in permutations(STATION_WEIGHTS, 3):
        minutes[a, b] = min(minutes[a, b], minutes[a, via] + minutes[via, b])
    pull = {(a, b): STATION_WEIGHTS[a] * STATION_WEIGHTS[b] / (time + 12) ** 1.7 for (a, b), time in minutes.items()}
    draw = random.Random(2014)
    rows: list[tuple[int, str, str, int]] = []
    for (origin, destination), share in pull.items():
        passengers = PASSENGERS * share / sum(pull.values())
        count = round(passengers ** 0.6)
        for index in range(count):
            size = round(passengers * (index + 1) / count) - round(passengers * index / count)
            rows.append((11 * 60 + int(360 * (index + draw.random()) / count), origin, destination, size))
    return [[origin, destination, clock(time), size] for time, origin, destination, size in sorted(rows) if size]


def piece(train: Train, first: str, last: str, suffix: str = "") -> Train:
    stations = [call.station for call in train.calls]
    calls = train.calls[stations.index(first):stations.index(last) + 1]
    calls[0] = calls[0]._replace(arrival=calls[0].departure)
    calls[-1] = calls[-1]._replace(departure=calls[-1].arrival, stop=True)
    return train._replace(name=train.name + suffix, original=train.name, calls=calls if len(calls) > 1 else [])


def turn_trains(trains: list[Train]) -> list[Train]:
    ended, restarted = [], []
    for train in trains:
        entry = next((here for here, there in pairwise(train.calls) if {here.station, there.station} == GAP), None)
        if entry is None or not START <= entry.departure < END:
            continue
        near, far = (WESTERN_ENDS[train.line], "BN")[::1 if entry.station == "BNBS" else -1]
        if train.name == "720":
            near, far = "BNAS", "LS"
        ended.append(piece(train, train.calls[0].station, near))
        if train.line != "RE":
            restarted.append(piece(train, far, train.calls[-1].station, "b"))
    units = sorted((train for train in ended if train.calls), key=lambda unit: -unit.calls[-1].arrival)
    for train in sorted(restarted, key=lambda train: train.calls[0].departure):
        start = train.calls[0]
        unit = next((unit for unit in units if (unit.line, unit.calls[-1].station) == (train.line, start.station)
                     and unit.calls[-1].arrival + TURN_MINUTES <= start.departure), None)
        if unit:
            units.remove(unit)
        if unit or (start.station in ("BN", "LS") and start.departure >= START + LEAD_MINUTES):
            ended.append(train._replace(formed_from=unit.name if unit else ""))
    return ended


def bus(number: int, route: list[str], departure: int, until: int) -> Train:
    """It goes to and fro, and sets out on no trip from `until` on."""
    calls = [Call(route[0], departure, departure)]
    while len(calls) == 1 or calls[-1].departure < until:
        for station in route[1:]:
            arrival = calls[-1].departure + 2 * MINUTES[frozenset((calls[-1].station, station))]
            calls.append(Call(station, arrival, arrival + (5 if station == route[-1] else 1)))
        route = route[::-1]
    calls[-1] = calls[-1]._replace(departure=calls[-1].arrival)
    return Train(f"Bus {number}", "Bus", BUS_CAPACITY, 50, calls, mode="bus")


def make_buses() -> list[Train]:
    local = "THO OWA NWA BNBS BNAS BN".split()
    starts = [13 * 60 + 35 + 10 * index for index in range(5)] + [14 * 60 + 30, 14 * 60 + 50]
    buses = [bus(index + 1, local, start, END) for index, start in enumerate(starts)]
    for index in range(9):
        start = 14 * 60 + 5 - 3 * (8 - index)
        buses.append(bus(len(buses) + 1, ["FRI", "BN"], start, start + 60 if index == 0 else start))
    return buses


def write_trains(folder: str, trains: list[Train]) -> None:
    columns = 7 if folder else 5
    write(folder + "trains.csv", ",".join("train line capacity seats mode original formed_from".split()[:columns]),
          ([train.name, train.line, train.capacity, train.seats, train.mode, train.original, train.formed_from][:columns]
           for train in trains))
    write(folder + "calls.csv", "train,station,arrival,departure,stop" + (",planned_call" if folder else ""),
          ([train.name, call.station, clock(call.arrival), clock(call.departure), int(call.stop), call.planned_call][:columns]
           for train in trains for call in train.calls))


def main() -> None:
    trains = make_trains()
    write_trains("", trains)
    write("demand.csv", "origin,destination,time,passengers", make_demand())
    write_trains("concept/", turn_trains(trains) + make_buses())


if __name__ == "__main__":
    main()
