#!/usr/bin/env python3
"""Writes examples/simulated-asap/stock.dat: a simulated stock, as an ASAP3 input file. Its study states the truth."""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Row = Sequence[float]

YEARS, AGES = range(1995, 2025), range(1, 9)
M, R0, STEEPNESS, SPAWNING, RELEASE_MORTALITY = 0.2, 10_000, 0.7, 0.25, 0.3
WEIGHT = [0.2, 0.6, 1.2, 1.9, 2.6, 3.3, 3.9, 4.8]
MATURE = [0, 0.1, 0.4, 0.8, 1, 1, 1, 1]
RELEASED = [0.9, 0.5, 0.1, 0, 0, 0, 0, 0]
TRAWL_BLOCKS = [[0.2, 0.6, 0.9, 1, 1, 1, 1, 1], [0.05, 0.3, 0.7, 1, 1, 1, 1, 1]]
NEW_MESH = 2010
RANDOM = random.Random(7)


def logistic(half: float, width: float) -> list[float]:
    curve = [1 / (1 + math.exp(-(age - half) / width)) for age in AGES]
    return [value / max(curve) for value in curve]


def times(*rows: Row) -> list[float]:
    return [math.prod(cells) for cells in zip(*rows)]


@dataclass
class Year:
    """The true stock in one year. Each fleet's rates are of the fish that it meets."""

    numbers: list[float]
    trawl: list[float]
    hooks: list[float]

    @property
    def z(self) -> list[float]:
        killed = [1 - share * (1 - RELEASE_MORTALITY) for share in RELEASED]
        return [M + trawl + hooks for trawl, hooks in zip(times(self.trawl, killed), self.hooks)]

    def present(self, share_of_year: float) -> list[float]:
        return [number * math.exp(-share_of_year * z) for number, z in zip(self.numbers, self.z)]

    @property
    def mean_numbers(self) -> list[float]:
        return [number * (1 - math.exp(-z)) / z for number, z in zip(self.numbers, self.z)]

    @property
    def ssb(self) -> float:
        return sum(times(self.present(SPAWNING), MATURE, WEIGHT))


def history() -> list[Year]:
    numbers = [R0 * math.exp(-M * (age - 1)) for age in AGES]
    numbers[-1] /= 1 - math.exp(-M)
    unfished = Year(numbers, [0] * len(AGES), [0] * len(AGES)).ssb

    years = []
    for year in YEARS:
        trawl_f = 0.1 + 0.5 * math.exp(-(((year - 2008) / 7) ** 2))
        trawl = [trawl_f * share for share in TRAWL_BLOCKS[year >= NEW_MESH]]
        years.append(Year(numbers, trawl, [0.06 * share for share in logistic(4, 0.8)]))

        depletion, survivors = years[-1].ssb / unfished, years[-1].present(1)
        expected = 4 * STEEPNESS * R0 * depletion / (1 - STEEPNESS + (5 * STEEPNESS - 1) * depletion)
        numbers = [expected * RANDOM.lognormvariate(0, 0.45), *survivors[:-2], sum(survivors[-2:])]
    return years


def noisy(value: float, cv: float) -> float:
    return value * RANDOM.lognormvariate(0, math.sqrt(math.log(1 + cv * cv)))


def aged(fish: Row, size: int) -> list[float]:
    sample = RANDOM.choices(AGES, fish, k=size)
    return [sample.count(age) for age in AGES]


def removals(fish: Row, cv: float, size: int) -> list[float]:
    return [*aged(fish, size), noisy(sum(times(fish, WEIGHT)), cv)]


def index_row(year: int, fish: Row, value: float, size: int) -> list[float]:
    return [year, noisy(value, 0.2), 0.2, *(aged(fish, size) if size else [-999] * len(AGES)), size]


def selectivity(free_ages: int = 0, logistic_phase: int = -1) -> list[Row]:
    """Guess, phase, lambda and CV: for each age, for a logistic curve, and for a double one."""
    by_age: list[Row] = [[0.5, 2, 0, 0.5] if age <= free_ages else [1, -1, 0, 0.5] for age in AGES]
    curve: list[Row] = [[3, logistic_phase, 0, 0.5], [0.9, logistic_phase, 0, 0.5]]
    return [*by_age, *curve, [3.5, 2, 0, 0.5], [0.7, 2, 0, 0.5], [7.5, 2, 1, 0.2], [2, -1, 0, 0.5]]


def every_year(row: Row) -> list[Row]:
    return [row] * len(YEARS)


def items(years: list[Year]) -> dict[str, Iterable[Row]]:
    kept, dying = [1 - share for share in RELEASED], [share * RELEASE_MORTALITY for share in RELEASED]
    spring = [times(year.present(0.25), logistic(2, 0.6)) for year in years]
    logbook = [sum(times(year.mean_numbers, logistic(4, 0.8), WEIGHT)) for year in years]
    return {
        "Years, first year, ages, fleets, selectivity blocks, indices": [[len(YEARS), YEARS[0], len(AGES), 2, 3, 2]],
        "M": every_year([M] * len(AGES)),
        "Fecundity option, share of the year before spawning": [[0, SPAWNING]],
        "Maturity": every_year(MATURE),
        "Number of weight matrices": [[1]],
        "Weights": every_year(WEIGHT),
        "Which matrix each quantity uses": [[1] * 8],
        "Blocks of the trawl": [[1 + (year >= NEW_MESH)] for year in YEARS],
        "Blocks of the hooks": every_year([3]),
        "Forms of the blocks": [[1, 1, 2]],
        "Block 1": selectivity(free_ages=3),
        "Block 2": selectivity(free_ages=3),
        "Block 3": selectivity(logistic_phase=2),
        "First ages of the fleets": [[1, 1]],
        "Last ages of the fleets": [[8, 8]],
        "Reported ages and their weighting": [[4, 6, 1]],
        "Likelihood constants": [[0]],
        "Release mortality": [[RELEASE_MORTALITY, 0]],
        "Catch of the trawl": [removals(times(year.trawl, kept, year.mean_numbers), 0.05, 150) for year in years],
        "Catch of the hooks": [removals(times(year.hooks, year.mean_numbers), 0.1, 60) for year in years],
        "Discards of the trawl": [removals(times(year.trawl, dying, year.mean_numbers), 0.3, 30) for year in years],
        "Discards of the hooks": every_year([0] * (len(AGES) + 1)),
        "Share released by the trawl": every_year(RELEASED),
        "Share released by the hooks": every_year([0] * len(AGES)),
        "Units of the indices": [[2, 1]],
        "Units of their ages": [[2, 2]],
        "Their weight matrices": [[1, 1]],
        "Their months": [[4, -1]],
        "Their linked fleets": [[-1, 2]],
        "Their forms": [[2, 2]],
        "Their first ages": [[1, 1]],
        "Their last ages": [[8, 8]],
        "Whether their ages are fitted": [[1, 0]],
        "Whether they are used": [[1, 1]],
        "Selectivity of index 1": selectivity(logistic_phase=2),
        "Selectivity of index 2": selectivity(),
        "Index 1": [index_row(year, fish, 0.002 * sum(fish), 100) for year, fish in zip(YEARS, spring)],
        "Index 2": [index_row(year, [], 0.0005 * weight, 0) for year, weight in zip(YEARS, logbook)],
        "Phases": [[1, 2, 2, 2, 1, -1, 1, 3]],
        "Recruitment CV": every_year([0.5]),
        "Lambdas of the indices": [[1, 1]],
        "Lambdas of the catches": [[1, 1]],
        "Lambdas of the discards": [[1, 0]],
        "Catch CV": every_year([0.05, 0.1]),
        "Discard CV": every_year([0.3, 0.3]),
        "Catch sample size": every_year([150, 60]),
        "Discard sample size": every_year([30, 0]),
        "Lambdas and CVs of first F": [[0, 0], [0.9, 0.9]],
        "Lambdas and CVs of the steps in F": [[0, 0], [0.5, 0.3]],
        "Lambda and CV of first-year numbers": [[0], [0.6]],
        "Lambda of recruitment": [[1]],
        "Lambdas and CVs of first q": [[0, 0], [0.9, 0.9]],
        "Lambdas and CVs of the steps in q": [[1, 1], [0.05, 0.1]],
        "Lambda and CV of steepness": [[1], [0.3]],
        "Lambda and CV of the scale": [[0], [0.9]],
        "First-year flag": [[1]],
        "First-year guesses": [[9000, 8000, 7000, 6000, 5000, 4000, 3000, 12000]],
        "Guesses of first F and q": [[0.1, 0.05], [0.001, 0.001]],
        "Scale flag and guess, steepness guess, highest F, ignore guesses": [[1, 9000, 0.75, 3, 0]],
        "Projection": [[0], [1, 1], [YEARS[-1] + 1]],
        "Projection years": [[YEARS[-1] + 1, -1, 4, 0, 1]],
        "MCMC and output": [[0, 0, 1000, 200, 1, 0, YEARS[0], YEARS[-1], 0]],
        "Test value": [[-23456]],
    }


def main() -> None:
    lines = ["# An ASAP3 input file of simulated data, from scripts/simulate-asap.py"]
    for heading, rows in items(history()).items():
        lines += [f"# {heading}", *(" ".join(f"{cell:.5g}" for cell in row) for row in rows)]
    lines += [f"#${name}" for name in ("trawl", "hooks", "spring", "logbook")]

    path = Path(__file__).resolve().parent.parent / "examples/simulated-asap/stock.dat"
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
