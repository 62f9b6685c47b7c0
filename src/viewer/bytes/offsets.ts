// Offsets and lengths as people type them.

/** Digits alone are decimal, unless they begin with a zero, as the dump's addresses do. Anything else is hex. */
export function offsetFrom(text: string): number | undefined {
  const typed = text.trim();
  if (/^[1-9]\d*$/.test(typed)) return Number(typed);
  const digits = /^(?:0x|\$)?([\da-f]+)h?$/i.exec(typed)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

/** Gives `take` what is typed in `input`. If that is no number, or `take` refuses it, the user is told. */
export function enterOffset(input: HTMLInputElement, take: (number: number) => boolean): void {
  const number = offsetFrom(input.value);
  if (number !== undefined && take(number)) return;
  input.setCustomValidity(number === undefined ? "Type a number, such as 416 or 1A0." : "That lies past the end.");
  input.reportValidity();
  input.addEventListener("input", () => input.setCustomValidity(""), { once: true });
}
