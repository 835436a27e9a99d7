import type { Slot } from "../forms/slot";
import type { Study, Value } from "../server/types";

/** A run of years that share one estimate. */
export interface Period {
  first: number;
  last: number;
}

/** The years of the analysis that a setting is in. One that all analyses share has all of theirs. */
export function yearsAround(study: Study, slot: Slot): number[] {
  const own = study.analyses.find(({ kind, name }) => kind === slot.path[0] && name === slot.path[1]);
  const years = own?.years ?? study.analyses.flatMap((analysis) => analysis.years);
  return [...new Set(years)].sort((a, b) => a - b);
}

export function startsIn(value: Value | undefined): number[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === "number") : [];
}

/** −1 stands for the last year of data, and −2 for the one before. */
export function yearOf(start: number, years: number[]): number | undefined {
  return start < 0 ? years.at(start) : start;
}

export function periodsOf(starts: number[], years: number[]): Period[] {
  const startYears = starts.map((start) => yearOf(start, years));
  const periods: Period[] = [];
  for (const year of years) {
    const current = periods.at(-1);
    if (current && !startYears.includes(year)) current.last = year;
    else periods.push({ first: year, last: year });
  }
  return periods;
}

/** The starts with a break before this year, or without the one that is there. */
export function toggled(starts: number[], year: number, years: number[]): number[] {
  const others = starts.filter((start) => yearOf(start, years) !== year);
  if (others.length < starts.length) return others;
  return [...starts, year].sort((a, b) => (yearOf(a, years) ?? a) - (yearOf(b, years) ?? b));
}

export function spanOf({ first, last }: Period): string {
  return first === last ? String(first) : `${first}–${last}`;
}
