/** A key as a label. Symbols such as r and F_tag keep their case, since it tells them apart. */
export function labelOf(key: string): string {
  const spaced = key.replaceAll("_", " ");
  return /^[a-z]{3}/.test(spaced) ? spaced.charAt(0).toUpperCase() + spaced.slice(1) : spaced;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Joins the class names that apply. */
export function classes(...names: (string | false | null | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}
