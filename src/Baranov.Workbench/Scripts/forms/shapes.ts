import type { Key, Path, Shape, Value } from "../server/types";
import { isTable } from "../state/values";

/** Each form that a shape allows. */
export function optionsOf(shape: Shape): Shape[] {
  return shape.type === "either" ? shape.options.flatMap(optionsOf) : [shape];
}

/** Whether a value is of a shape's type, whether or not it is right. */
export function hasType(shape: Shape, value: Value | undefined): boolean {
  switch (shape.type) {
    case "number":
      return typeof value === "number";
    case "text":
      return typeof value === "string";
    case "flag":
      return typeof value === "boolean";
    case "list":
      return Array.isArray(value);
    case "map":
      return isTable(value);
    case "table":
      return isTable(value) && (shape.knownBy === null || shape.knownBy in value);
    case "either":
      return shape.options.some((option) => hasType(option, value));
  }
}

/** Whether its control needs the form's whole width. */
export function isWide(shape: Shape): boolean {
  return shape.type === "table" || shape.type === "map" || (shape.type === "list" && isWide(shape.item));
}

/** The key of a table that names its file, if it has one. */
export function fileKeyOf(shape: Shape): Key | undefined {
  return shape.type === "table" ? shape.keys.find((key) => key.isRequired && key.shape.use === "File") : undefined;
}

export function takesFile(shape: Shape): boolean {
  return optionsOf(shape)[0]?.use === "File";
}

/** The forms that the setting at a path may take. */
export function shapesAt(shape: Shape, path: Path): Shape[] {
  const [name, ...rest] = path;
  if (name === undefined) return optionsOf(shape);
  return optionsOf(shape).flatMap((option) => {
    if (option.type === "map") return shapesAt(option.entry, rest);
    const key = option.type === "table" ? option.keys.find((key) => key.name === name) : undefined;
    return key ? shapesAt(key.shape, rest) : [];
  });
}

/** The help of the last declared key on a path. */
export function helpAt(shape: Shape, path: Path): string {
  if (path.length === 0) return "";
  const keys = shapesAt(shape, path.slice(0, -1)).flatMap((holder) => (holder.type === "table" ? holder.keys : []));
  return keys.find((key) => key.name === path.at(-1))?.help ?? helpAt(shape, path.slice(0, -1));
}

/** What a menu calls one form of a setting. */
export function nameOf(shape: Shape): string {
  switch (shape.type) {
    case "number":
      return "Number";
    case "flag":
      return "Yes or no";
    case "text":
      if (shape.use === "File") return "File";
      return shape.choices.length > 0 ? "Choice" : "Text";
    case "list":
      return "List";
    case "map":
      return shape.hasWholeKeys ? "By year or age" : "By name";
    default:
      if (fileKeyOf(shape)) return "File, in detail";
      return shape.type === "table" && shape.knownBy ? `With “${shape.knownBy}”` : "In detail";
  }
}
