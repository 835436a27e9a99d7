import type { Path, Table, Value } from "../server/types";

export function isTable(value: Value | undefined): value is Table {
  return typeof value === "object" && !Array.isArray(value);
}

export function keysOf(value: Value | undefined): string[] {
  return isTable(value) ? Object.keys(value) : [];
}

export function valueAt(value: Value | undefined, path: Path): Value | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  return isTable(value) && Object.hasOwn(value, key) ? valueAt(value[key], rest) : undefined;
}

/** A copy with another value at a path, or with none. */
export function withValueAt(whole: Value | undefined, path: Path, value: Value | undefined): Value | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return value;

  const inner = withValueAt(valueAt(whole, [key]), rest, value);
  const table = isTable(whole) ? whole : {};
  if (inner !== undefined) return { ...table, [key]: inner };
  return Object.fromEntries(Object.entries(table).filter(([name]) => name !== key));
}

export function startsWith(path: Path | null, start: Path): boolean {
  return path !== null && start.every((key, index) => path[index] === key);
}

export function isSamePath(path: Path | null, other: Path): boolean {
  return path?.length === other.length && startsWith(path, other);
}

/** A value in few words. */
export function described(value: Value | undefined): string {
  if (Array.isArray(value)) return value.map(described).join(", ");
  if (!isTable(value)) return String(value ?? "");
  return Object.entries(value)
    .map(([key, inner]) => `${key}: ${described(inner)}`)
    .join("; ");
}

/** A name that none of these has, whatever their capitals. */
export function unusedName(wanted: string, taken: string[]): string {
  const lower = taken.map((name) => name.toLowerCase());
  let name = wanted;
  for (let copy = 2; lower.includes(name.toLowerCase()); copy++) name = `${wanted}_${copy}`;
  return name;
}
