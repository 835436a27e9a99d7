const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Throws the reason if the text is not plainly one number. */
export function parseNumber(text: string): number {
  const plain = text.replace("−", "-");
  if (NUMBER.test(plain) && Number.isFinite(Number(plain))) return Number(plain);
  throw new Error(`“${text}” is not a number. Write it as in 0.15 or 1200, with no comma or unit.`);
}

/** "0,15" could be one number or two, so it is neither. */
export function parseNumbers(text: string): number[] {
  if (/\d,\d/.test(text)) throw new Error("Put a space after each comma, and write decimals with a point.");
  return text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parseNumber);
}
