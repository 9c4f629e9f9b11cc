#!/usr/bin/env python3
"""Writes this sample's trains, calls and demand; README.md says where the figures come from."""

import csv
import random
from itertools import pairwise
from pathlib import Path

FOLDER = Path(__file__).parent
START = 17 * 60
DWELL = 5
CAPACITY = 400

# Each line's stations from its yard, and its departures in minutes after the start.
LINES = {
    "A": ("Rot Gou Utr Ame", [0, 30, 60]),
    "B": ("Rot DeH Lei Sch", [10, 55]),
    "C": ("Ams Dui Utr Gou Rot", [0, 30]),
    "D": ("Ams Hil Ame", [5, 35, 65]),
    "E": ("Sch Lei DeH Gou Utr", [0, 30]),
    "F": ("Sch AmZ Dui Hil Utr", [0, 25, 50]),
    "G": ("AmZ Sch Rot", [5, 35, 65]),
    "H": ("AmZ Dui Ams Sch Lei Gou", [0, 25]),
}

# Binder (2017), table 2.B.1, in per cent.
DESTINATIONS = {
    "Rot": 23, "Gou": 3, "Utr": 12, "Ame": 6, "DeH": 19, "Lei": 5, "Sch": 7, "AmZ": 7, "Dui": 7, "Hil": 3, "Ams": 7,
}  # fmt: skip


def clock(minute: int) -> str:
    return f"{(START + minute) // 60}:{minute % 60:02}"


def write(name: str, header: str, rows: list[list[str]]) -> None:
    with (FOLDER / name).open("w", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows([header.split(","), *rows])


def write_timetable() -> None:
    with (FOLDER / "links.csv").open() as file:
        minutes = {frozenset((link["from"], link["to"])): int(link["minutes"]) for link in csv.DictReader(file)}
    trains: list[list[str]] = []
    calls: list[list[str]] = []
    for line, (route, departures) in LINES.items():
        stations = route.split()
        for number, time in enumerate(departures, 1):
            name = str(100 * (ord(line) - ord("A") + 1) + number)
            trains.append([name, line, str(CAPACITY)])
            calls.append([name, stations[0], "", clock(time)])
            for before, station in pairwise(stations):
                arrival = time + minutes[frozenset((before, station))]
                time = arrival + DWELL
                calls.append([name, station, clock(arrival), "" if station == stations[-1] else clock(time)])
    write("trains.csv", "train,line,capacity,pool", [[*train, "Intercity"] for train in trains])
    write("calls.csv", "train,station,arrival,departure", calls)


def write_demand() -> None:
    draw = random.Random(2017)
    rows: list[list[str]] = []
    for group in range(55):
        (destination,) = draw.choices(list(DESTINATIONS), list(DESTINATIONS.values()))
        origin = draw.choice([station for station in DESTINATIONS if station != destination])
        # Five in six leave in the first hour.
        rows.append([origin, destination, clock(5 * draw.randrange(12) + (60 if group % 6 == 5 else 0)), "100"])
    write("demand.csv", "origin,destination,time,passengers", sorted(rows, key=lambda row: row[2]))


if __name__ == "__main__":
    write_timetable()
    write_demand()
