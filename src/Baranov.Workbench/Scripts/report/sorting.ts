import type { Display } from "../server/types";

export interface Order {
  column: number;
  direction: "ascending" | "descending";
}

const WORDS = new Intl.Collator("en", { numeric: true });

/** A table's rows in some order, or as they came. In a column of numbers, cells without one go last. */
export function sortedRows({ rows, isNumeric }: Display, order: Order | null): string[][] {
  if (!order) return rows;

  const sign = order.direction === "ascending" ? 1 : -1;
  const cellOf = (row: string[]): string => row[order.column] ?? "";
  if (!isNumeric[order.column]) return rows.toSorted((a, b) => sign * WORDS.compare(cellOf(a), cellOf(b)));

  const numberOf = (row: string[]): number => leadingNumber(cellOf(row));
  const numbered = rows.filter((row) => !Number.isNaN(numberOf(row)));
  const others = rows.filter((row) => Number.isNaN(numberOf(row)));
  return [...numbered.sort((a, b) => sign * (numberOf(a) - numberOf(b))), ...others];
}

/** The first number of a cell such as "−1,200 (35)" or "< 0.001". */
function leadingNumber(cell: string): number {
  const plain = cell.replaceAll(",", "").replaceAll("−", "-");
  return Number.parseFloat(plain.replace(/^[<>≤≥]\s*/, ""));
}
