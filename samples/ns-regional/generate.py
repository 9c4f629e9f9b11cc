#!/usr/bin/env python3
"""Adds the regional trains between Den Haag and Utrecht to ../ns-intercity; README.md has the method."""

import csv
import random
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise, permutations
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
INTERCITY = FOLDER.parent / "ns-intercity"

HALTS = [("VB", "Voorburg", 52.0667, 4.3597), ("YPB", "Den Haag Ypenburg", 52.0553, 4.3914),
         ("ZTM", "Zoetermeer", 52.0475, 4.4769), ("ZTMO", "Zoetermeer Oost", 52.0464, 4.4928),
         ("GDG", "Gouda Goverwelle", 52.0150, 4.7408), ("WD", "Woerden", 52.0850, 4.8931),
         ("VTN", "Vleuten", 52.1031, 5.0106)]
HALT_TRACKS = {"GDG": 4, "WD": 6, "VTN": 4}
TURNING_HALTS = {"GDG", "WD"}
ROUTE = ["GV", "VB", "YPB", "ZTM", "ZTMO", "GD", "GDG", "WD", "VTN", "UT"]
# Of each link of the route: kilometres, an Intercity's minutes, and tracks.
LINKS = [(3, 3, 2), (3, 2, 2), (6, 3, 2), (1, 1, 2), (15, 9, 2), (2, 2, 4), (14, 7, 4), (9, 4, 4), (7, 5, 4)]
# Each runs every half hour from Den Haag to this station.
LINES = {9800: "UT", 9700: "GD"}
FIRST_DEPARTURE, END_OF_DEPARTURES, HEADWAY_MINUTES, TURN_MINUTES = 6 * 60, 22 * 60, 3, 10

PASSENGERS, GROUPS = 28_000, 3_650
WEIGHTS = {"GV": 68, "VB": 6, "YPB": 5, "ZTM": 18, "ZTMO": 4, "GD": 16, "GDG": 3, "WD": 8, "VTN": 3, "UT": 60}
HOURLY_WEIGHTS = [4.5, 13, 14, 6, 4, 3.5, 3.5, 4, 4.5, 6, 10, 11, 7, 4, 3, 1.5]

BLOCKED = (7 * 60, 10 * 60)
SINGLE_TRACK = {"ztm1": ["ZTM", "ZTMO"], "ztm2": ["YPB", "ZTM", "ZTMO"]}


class Call(NamedTuple):
    station: str
    arrival: int
    departure: int
    stop: int = 1
    track: int | None = None


class Train(NamedTuple):
    name: str
    line: str
    calls: list[Call]


def read(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def write(name: str, header: str, rows: Iterable[Sequence[object]]) -> None:
    (FOLDER / name).parent.mkdir(exist_ok=True)
    with (FOLDER / name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def clock(minute: int) -> str:
    return f"{minute // 60:02}:{minute % 60:02}"


def way(start: str, end: str) -> list[str]:
    first, last = ROUTE.index(start), ROUTE.index(end)
    return ROUTE[first:last + 1] if first < last else ROUTE[last:first + 1][::-1]


def link(here: str, there: str) -> tuple[int, int, int]:
    return LINKS[min(ROUTE.index(here), ROUTE.index(there))]


def intercities() -> list[Train]:
    """As they are, with a pass at each halt."""
    trains = {row["train"]: Train(row["train"], row["line"], []) for row in read(INTERCITY / "trains.csv")}
    for row in read(INTERCITY / "calls.csv"):
        calls = trains[row["train"]].calls
        if calls and {calls[-1].station, row["station"]} in ({"GV", "GD"}, {"GD", "UT"}):
            for here, there in pairwise(way(calls[-1].station, row["station"])[:-1]):
                time = calls[-1].departure + link(here, there)[1]
                calls.append(Call(there, time, time, 0))
        arrival, departure = (int(row[key][:2]) * 60 + int(row[key][3:]) for key in ("arrival", "departure"))
        calls.append(Call(row["station"], arrival, departure, int(row["stop"])))
    return list(trains.values())


def stopping_calls(stations: list[str], departure: int) -> list[Call]:
    """A minute at each stop, on the outer tracks where there are four."""
    calls, arrival = [], departure
    for here, there in pairwise(stations):
        _, minutes, tracks = link(here, there)
        outer = 3 if ROUTE.index(here) < ROUTE.index(there) else 4
        calls.append(Call(here, arrival, departure, 1, outer if tracks == 4 else None))
        arrival = departure + minutes
        departure = arrival + 1
    return [*calls, Call(stations[-1], arrival, arrival)]


def least_gap(calls: list[Call], others: list[Train]) -> int:
    """To any train on the same track, at either end of a link; negative for an overtaking."""
    legs = {(here.station, there.station, here.track): (here.departure, there.arrival) for here, there in pairwise(calls)}
    gaps = [60]
    for train in others:
        for here, there in pairwise(train.calls):
            if own := legs.get((here.station, there.station, here.track)):
                leaves, arrives = own[0] - here.departure, own[1] - there.arrival
                gaps.append(max(min(leaves, arrives), -max(leaves, arrives)))
    return min(gaps)


def add_regionals(trains: list[Train]) -> None:
    for line, end in LINES.items():
        for first, stations in ((line + 21, way("GV", end)), (line + 20, way(end, "GV"))):
            def room(minute: int, stations: list[str] = stations) -> tuple[int, int]:
                trials = [stopping_calls(stations, start + minute) for start in (12 * 60, 12 * 60 + 30)]
                regionals = [train for train in trains if train.line.startswith("SPR")]
                return (min(HEADWAY_MINUTES, *(least_gap(calls, trains) for calls in trials)),
                        least_gap(trials[0], regionals))

            offset = max(range(30), key=room)
            assert room(offset)[0] == HEADWAY_MINUTES
            for index, start in enumerate(range(FIRST_DEPARTURE + offset, END_OF_DEPARTURES, 30)):
                trains.append(Train(str(first + 2 * index), f"SPR{line}", stopping_calls(stations, start)))


def regional_demand() -> list[list[object]]:
    """A gravity model over the pairs of which at least one is a halt."""
    halts = {halt[0] for halt in HALTS}
    pull = {(origin, destination): WEIGHTS[origin] * WEIGHTS[destination]
            / (stopping_calls(way(origin, destination), 0)[-1].arrival + 10) ** 1.5
            for origin, destination in permutations(ROUTE, 2) if halts & {origin, destination}}
    draw = random.Random(2017)
    roots = sum(share ** 0.5 for share in pull.values())
    passed = [0.0, *accumulate(HOURLY_WEIGHTS)]
    rows: list[list[object]] = []
    for (origin, destination), share in pull.items():
        count = round(GROUPS * share ** 0.5 / roots)
        total = PASSENGERS * share / sum(pull.values())
        for index, (before, after) in enumerate(pairwise(round(total * step / count) for step in range(count + 1))):
            point = passed[-1] * (index + draw.random()) / count
            hour = max(hour for hour, weight in enumerate(passed[:-1]) if weight <= point)
            time = FIRST_DEPARTURE + int(60 * (hour + (point - passed[hour]) / HOURLY_WEIGHTS[hour]))
            if after > before:
                rows.append([origin, destination, clock(min(time, END_OF_DEPARTURES - 30)), after - before])
    return rows


def sizes() -> dict[str, list[int]]:
    """Each train's capacity and seats under the circulation, once there is one."""
    types = {row["type"]: row for row in read(FOLDER / "fleet/types.csv")}
    if not (FOLDER / "fleet/circulation.csv").exists():
        return defaultdict(lambda: [1000, 700])
    found: dict[str, list[int]] = defaultdict(lambda: [0, 0])
    for row in read(FOLDER / "fleet/circulation.csv"):
        found[row["train"]][0] += int(types[row["type"]]["capacity"])
        found[row["train"]][1] += int(types[row["type"]]["seats"])
    return found


def call_cells(name: str, call: Call) -> list[object]:
    return [name, call.station, clock(call.arrival), clock(call.departure), call.stop, call.track]


def write_plan(name: str, trains: list[Train], size: dict[str, list[int]]) -> None:
    """Only the cancellations and turns; README.md says how the times are then made to fit."""
    def is_hit(train: Train, line: str) -> bool:
        return train.line == line and train.calls[0].departure >= BLOCKED[0] - (line == "IC2000") * 60 and any(
            call.station == "ZTM" and BLOCKED[0] + 10 <= call.departure < BLOCKED[1] for call in train.calls)

    rows: list[list[object]] = [[train.name, train.line, *size[train.name], train.name, ""]
                                for train in trains if is_hit(train, "SPR9700")]
    calls: list[list[object]] = []
    ended: list[tuple[int, str]] = []
    hit = [train for train in trains if name == "ztm2" and is_hit(train, "IC2000")]
    for train in sorted(hit, key=lambda train: train.calls[0].station == "GV"):
        cut = next(index for index, call in enumerate(train.calls) if call.station == "GD")
        at_gouda, unit = train.calls[cut], ""
        if train.calls[0].station != "GV":
            kept = list(enumerate([*train.calls[:cut], at_gouda._replace(departure=at_gouda.arrival)]))
            ended.append((at_gouda.arrival, train.name))
        elif ended and ended[0][0] + TURN_MINUTES <= at_gouda.departure:
            kept = list(enumerate([at_gouda._replace(arrival=at_gouda.departure), *train.calls[cut + 1:]], cut))
            unit = ended.pop(0)[1]
        else:
            continue
        rows.append([train.name, train.line, *size[unit or train.name], train.name, unit])
        calls += [[*call_cells(train.name, call), index + 1] for index, call in kept]
    write(f"plan-{name}/trains.csv", "train,line,capacity,seats,original,formed_from", rows)
    write(f"plan-{name}/calls.csv", "train,station,arrival,departure,stop,track,planned_call", calls)


def main() -> None:
    trains = intercities()
    add_regionals(trains)
    size = sizes()
    write("stations.csv", "station,name,lat,lon,platforms,sidings,can_turn,yard",
          [*(list(row.values()) for row in read(INTERCITY / "stations.csv")),
           *([*halt, HALT_TRACKS.get(halt[0], 2), 0, int(halt[0] in TURNING_HALTS), 0] for halt in HALTS)])
    write("links.csv", "from,to,km,minutes,tracks",
          [*(list(row.values()) for row in read(INTERCITY / "links.csv") if not {row["from"], row["to"]} <= set(ROUTE)),
           *([*ends, *link(*ends)] for ends in pairwise(ROUTE))])
    write("trains.csv", "train,line,capacity,seats,pool",
          ([train.name, train.line, *size[train.name], "SLT" if train.line.startswith("SPR") else "VIRM"]
           for train in trains))
    write("calls.csv", "train,station,arrival,departure,stop,track",
          (call_cells(train.name, call) for train in trains for call in train.calls))
    write("demand.csv", "origin,destination,time,passengers",
          [*(list(row.values()) for row in read(INTERCITY / "demand.csv")), *regional_demand()])
    for name, stations in SINGLE_TRACK.items():
        rows = [[*ends, *map(clock, BLOCKED), 1] for ends in pairwise(stations)]
        write("disruptions.csv" if name == "ztm1" else f"disruptions-{name}.csv", "from,to,start,end,tracks_left", rows)
        write_plan(name, trains, size)


if __name__ == "__main__":
    main()
