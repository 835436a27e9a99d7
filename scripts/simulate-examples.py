#!/usr/bin/env python3
"""Writes the simulated data of the bundled examples, fish by fish. Each study file states its truth."""

import csv
import math
import random
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


def write(path: str, headings: str, rows: Iterable[Sequence[object]]) -> None:
    (EXAMPLES / path).parent.mkdir(exist_ok=True)
    with open(EXAMPLES / path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows([headings.split(","), *rows])


def length_at(age: float) -> float:
    return 1100 * (1 - math.exp(-0.17 * (age + 0.5)))


def aged_tags(rng: random.Random) -> None:
    years = range(2011, 2021)
    fishing = dict(zip(years, [0.15, 0.2, 0.28, 0.33, 0.3, 0.22, 0.18, 0.2, 0.25, 0.21]))
    rows: dict[str, list[list[object]]] = {"harvested": [], "released": []}
    for first_age in range(3, 8):
        for first in years[:-1]:
            counts = {kind: dict.fromkeys(years, 0) for kind in rows}
            for _ in range(600):
                for year in range(first, years[-1] + 1):
                    age = first_age + year - first
                    share = {3: 0.4, 4: 0.65, 5: 0.85}.get(age, 1)
                    f = share * fishing[year] * (1.3 if year == first else 1)
                    m = (0.35 if age < 5 else 0.15) * (1.6 if year >= 2016 else 1)
                    if rng.expovariate(f + 0.1 * share + m) < 1:
                        fate = rng.choices(["harvested", "released", "died"], [f, 0.1 * share, m])[0]
                        if fate != "died" and rng.random() < 0.5:
                            counts[fate][year] += 1
                        break
            for kind, matrix in rows.items():
                matrix.append([first_age, first, 600, *("" if year < first else counts[kind][year] for year in years)])
    for kind, matrix in rows.items():
        write(f"simulated-ages/{kind}.csv", f"age,year,tagged,{','.join(map(str, years))}", matrix)


COAST = [
    ("NC", 35.9, -75.4),
    ("VA", 37.0, -75.7),
    ("MD", 38.2, -74.9),
    ("NJ", 39.4, -74.1),
    ("NJ", 40.3, -73.8),
    ("NY", 40.7, -72.5),
    ("RI", 41.2, -71.3),
    ("MA", 41.1, -69.9),
    ("MA", 41.9, -69.8),
    ("MA", 42.5, -70.6),
    ("ME", 43.4, -70.2),
]


def tag_records(rng: random.Random) -> None:
    def place(node: float) -> tuple[str, float, float]:
        node = min(max(node, 0), len(COAST) - 1.001)
        (_, y0, x0), (_, y1, x1), step = COAST[int(node)], COAST[int(node) + 1], node % 1
        return (
            COAST[round(node)][0],
            round(y0 + step * (y1 - y0) + rng.gauss(0, 0.05), 2),
            round(x0 + step * (x1 - x0) + rng.gauss(0.03, 0.05), 2),
        )

    releases, recaptures = [], []
    for number in range(1, 4001):
        year, age = 2010 + (number - 1) // 500, rng.randint(4, 10)
        day, size = date(year, 9, 1) + timedelta(rng.randrange(50)), rng.gauss(1, 0.06)
        releases.append(
            [
                f"{number:06}",
                day.strftime("%m/%d/%Y"),
                round(size * length_at(age)),
                age,
                *place(rng.choice([6, 7.2, 8.2])),
            ]
        )
        before = max(0, (date(2014, 9, 1) - day).days / 365.25)
        f, years = 0.1, rng.expovariate(0.1 + 0.08 + 0.15)
        if years > before:
            f, years = 0.25, before + rng.expovariate(0.25 + 0.08 + 0.15)
        fate, caught = (
            rng.choices(["harvested", "released", "died"], [f, 0.08, 0.15])[0],
            day + timedelta(int(years * 365.25)),
        )
        if caught >= date(2021, 9, 1) or rng.random() > (0.02 if fate == "died" else 0.5):
            continue
        north = 5.2 - 4.3 * math.cos(2 * math.pi * (caught.timetuple().tm_yday - 25) / 365)
        disposition = {
            "harvested": rng.choice(["Consumed", "Consumed", "Sold"]),
            "released": "Released alive",
            "died": "Found dead",
        }[fate]
        recaptures.append(
            [
                f"{number:06}",
                caught.strftime("%m/%d/%Y"),
                disposition,
                "Y",
                round(size * length_at(age + years) + rng.gauss(0, 15)),
                *place(rng.gauss(north, 1.5)),
                *(
                    ["Gill net", "Commercial"]
                    if disposition == "Sold"
                    else ["Hook and line", rng.choice(["Sport", "Sport", "Charter"])]
                ),
            ]
        )

    # The faults of a real database: a mistyped tag, a mistyped year, and a report entered twice.
    recaptures += [["900001", *recaptures[3][1:]], ["003999", "06/14/2007", *recaptures[5][2:]], recaptures[8]]
    write("simulated-records/releases.csv", "Tag Number,Release Date,Length,Age,State,Latitude,Longitude", releases)
    write(
        "simulated-records/recaptures.csv",
        "Tag Number,Recapture Date,Disposition,Tag Removed,Recapture Length,State,Latitude,Longitude,Gear Type,Fisher Type",
        recaptures,
    )
    write(
        "simulated-records/network.csv",
        "node,latitude,longitude",
        [[index + 1, *node[1:]] for index, node in enumerate(COAST)],
    )
    days = [
        (group, rng.expovariate(z) * 365.25) for group, z in [("healthy", 0.5), ("lesions", 1.1)] for _ in range(1200)
    ]
    write(
        "simulated-records/conditions.csv",
        "condition,days",
        [[group, round(time) if rng.random() < (0.3 if group == "healthy" else 0.14) else ""] for group, time in days],
    )


def survey(rng: random.Random) -> None:
    samples, fish, readings = [], [], []
    aged: dict[tuple[str, int], int] = {}
    for number in range(1, 73):
        day, site, hours = (
            date(2024, 4, 1) + timedelta(7 * ((number - 1) // 12) + number % 3),
            ["lower", "middle", "upper"][number % 4 % 3],
            rng.choice([0.25, 0.5, 0.75]),
        )
        samples.append(
            [f"S{number}", day, site, hours, round(11 + 0.2 * (day - date(2024, 4, 1)).days + math.sin(number), 1)]
        )
        for _ in range(
            round(hours * 45 * math.exp(-(((day - date(2024, 4, 20)).days / 13) ** 2)) * rng.gammavariate(2, 0.5))
        ):
            sex, age = (
                rng.choice("MMF"),
                rng.choices(
                    range(2, 16), [math.exp(-0.45 * age) * {2: 0.15, 3: 0.7}.get(age, 1) for age in range(2, 16)]
                )[0],
            )
            length = round(length_at(age) * rng.gauss(1.04 if sex == "F" else 0.97, 0.06))
            aged[sex, length // 50] = aged.get((sex, length // 50), 0) + 1
            read = aged[sex, length // 50] <= 15
            fish.append(
                [
                    f"S{number}",
                    sex,
                    length,
                    round(10**-5.2 * length**3.08 * rng.gauss(1, 0.08)),
                    age if read else "",
                    ("hatchery" if rng.random() < 1.2 - length / 900 else "wild") if read else "",
                ]
            )
            if read:
                readings.append([age, max(1, round(age - 0.25 * max(0, age - 6) + rng.gauss(0, 0.4)))])
    write("simulated-survey/samples.csv", "sample,date,site,hours,temperature", samples)
    write("simulated-survey/fish.csv", "sample,sex,length,weight,age,origin", fish)
    write("simulated-survey/readings.csv", "otolith,scale", readings)
    shifts = [
        (
            stratum,
            date(2024, 4, day),
            busy * rng.gammavariate(5, 0.2),
            rng.choices([0.1, 0.15, 0.25], [0.2, 0.3, 0.5])[0],
        )
        for stratum, busy, days in [
            ("weekday", 200, [2, 4, 9, 10, 15, 18, 23, 26]),
            ("weekend", 520, [6, 7, 13, 20, 21, 28]),
        ]
        for day in days
    ]
    write(
        "simulated-survey/creel.csv",
        "stratum,date,probability,effort,harvest,discards",
        [
            [
                stratum,
                day,
                chance,
                round(hours * chance),
                round(0.06 * hours * chance * rng.gammavariate(4, 0.25)),
                round(0.2 * hours * chance * rng.gammavariate(4, 0.25)),
            ]
            for stratum, day, hours, chance in shifts
        ],
    )


def interviews(rng: random.Random) -> None:
    """A creel survey of two zones in two months, with a row for each party."""
    rows: list[list[object]] = []
    for zone, busy in [("lower", 9), ("upper", 3)]:
        for month, length in [(3, 31), (4, 30)]:
            for kind, crowd in [("weekday", 1), ("weekend", 2)]:
                days = [
                    day
                    for day in (date(2024, month, number + 1) for number in range(length))
                    if (day.weekday() >= 5) == (kind == "weekend")
                ]
                for day in sorted(rng.sample(days, 4)):
                    shift = [zone, kind, day, len(days), rng.choice([0.2, 0.25])]
                    for _ in range(1 + round(busy * crowd * rng.gammavariate(5, 0.1))):
                        anglers = rng.choice([1, 2, 2, 3])
                        hours = round(anglers * rng.uniform(1, 6), 1)
                        kept, released = (round(hours * rate * rng.expovariate(1)) for rate in (0.08, 0.2))
                        rows.append(
                            [
                                *shift,
                                anglers,
                                hours,
                                kept,
                                round(sum(rng.gauss(1.8, 0.3) for _ in range(kept)), 1),
                                released,
                            ]
                        )
    write(
        "simulated-survey/interviews.csv",
        "zone,day type,date,days,probability,anglers,angler hours,harvest,harvest weight (kg),discards",
        rows,
    )


def assessment(rng: random.Random) -> None:
    ages, natural = range(1, 9), 0.2
    selected = [1 / (1 + math.exp(-1.5 * (age - 3))) for age in ages]

    def next_year(numbers: list[float], fishing: float) -> list[float]:
        alive = [number * math.exp(-natural - fishing * share) for number, share in zip(numbers, selected)]
        return [1000 * rng.lognormvariate(0, 0.6), *alive[:-2], alive[-2] + alive[-1]]

    numbers = [0.0] * len(ages)
    for _ in range(40):
        numbers = next_year(numbers, 0.4)

    catches, indices = [], []
    for year in range(2000, 2025):
        fishing = 0.4 - 0.0125 * (year - 2000)
        rates = [fishing * share for share in selected]
        caught = [number * f / (f + natural) * (1 - math.exp(-f - natural)) for number, f in zip(numbers, rates)]
        total = sum(caught) * rng.lognormvariate(0, 0.1)
        aged = rng.choices(ages, caught, k=100)
        catches.append([year, *(round(total * aged.count(age) / 100, 1) for age in ages)])
        young, adult = 0.01 * numbers[0], 0.002 * sum(numbers[2:])
        indices.append([year, *(round(index * rng.lognormvariate(0, 0.246), 2) for index in (young, adult))])
        numbers = next_year(numbers, fishing)
    write("simulated-assessment/catch.csv", "year,1,2,3,4,5,6,7,8+", catches)
    write("simulated-assessment/indices.csv", "year,young,adult", indices)


def scales(rng: random.Random) -> None:
    """Scales lose 0.45 of a year for each year past 9, much as in Table 8 of Latour et al. (2024)."""
    fish = [
        (age, max(1, round(age - 0.45 * max(0, age - 9) + rng.gauss(0, 0.2 + 0.05 * age))))
        for age in range(1, 21)
        for _ in range(round(100 * 0.9**age))
    ]
    write(
        "assessment-2009/simulated-readings.csv",
        "otolith,scale,count",
        [[*pair, fish.count(pair)] for pair in sorted(set(fish))],
    )


if __name__ == "__main__":
    aged_tags(random.Random(1))
    tag_records(random.Random(2))
    survey(random.Random(3))
    assessment(random.Random(4))
    scales(random.Random(5))
    interviews(random.Random(6))
