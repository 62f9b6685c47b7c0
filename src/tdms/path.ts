// Object paths: /, /'group' and /'group'/'channel'.

export function pathOf(...names: string[]): string {
  return names.map((name) => `/'${name.replaceAll("'", "''")}'`).join("") || "/";
}

/** The names in a path, if it is one. */
export function namesIn(path: string): string[] | undefined {
  if (path === "/") return [];
  const names: string[] = [];
  for (let at = 0; names.length < 2 && path.startsWith("/'", at);) {
    let end = path.indexOf("'", at + 2);
    while (end >= 0 && path[end + 1] === "'") end = path.indexOf("'", end + 2);
    if (end < 0) break;
    names.push(path.slice(at + 2, end).replaceAll("''", "'"));
    at = end + 1;
    // The length of a string may count a NUL at its end.
    if (at === path.length || path.slice(at) === "\0") return names;
  }
  return path === "/\0" ? [] : undefined;
}
