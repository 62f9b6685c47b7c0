// Labels as the keys of an object.

/** An object lists such keys before all others, whatever the order they were added in. */
const ALL_DIGITS = /^\d+$/;

/** A different key for each label. The first to bear a label keeps it, unless it is all digits. */
export function uniqueKeys(labels: readonly (string | undefined)[]): string[] {
  const reserved = new Set(labels);
  const taken = new Set<string>();
  const suffixes = new Map<string, number>();
  return labels.map((label, i) => {
    const base = !label ? `field${i}` : ALL_DIGITS.test(label) ? `_${label}` : label;
    let key = base;
    while (taken.has(key) || (key !== label && reserved.has(key))) {
      const suffix = (suffixes.get(base) ?? 1) + 1;
      suffixes.set(base, suffix);
      key = `${base}_${suffix}`;
    }
    taken.add(key);
    return key;
  });
}

/** Sets a member, even one named `__proto__`. */
export function setMember<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A path one key longer, such as `limits.low`. A key that would blur the path is put in quotes. */
export function pathTo(path: string, key: string): string {
  const step = /[."]/.test(key) ? JSON.stringify(key) : key;
  return path === "" ? step : `${path}.${step}`;
}
