// Just enough of the expression language's lexical rules to find names, casts and commas outside strings.

const TOKEN = /f?"(?:\\.|[^"\\])*"|'[^']*'|\.\s*as\s*<[^>]*>|\d[\w]*(?:\.\d\w*)?|\w+|::|\s+|[^]/g;

export function tokenize(expression: string): string[] {
  return expression.match(TOKEN) ?? [];
}

/** As `tokenize`, with the tokens of the expressions in an f-string in its place. */
export function wordsOf(expression: string): string[] {
  return tokenize(expression).flatMap((token) =>
    token.startsWith('f"') ? [...token.matchAll(/\{([^}]*)\}/g)].flatMap(([, inner]) => wordsOf(inner)) : token,
  );
}

/** Splits `name(a, b)`, as in a `type` or `process`. */
export function splitCall(text: string): { name: string; args: string[] } {
  const open = text.indexOf("(");
  if (open < 0) return { name: text.trim(), args: [] };
  const args = [""];
  let depth = 0;
  for (const token of tokenize(text.slice(open + 1, text.lastIndexOf(")")))) {
    if (token === "(" || token === "[") depth++;
    if (token === ")" || token === "]") depth--;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return { name: text.slice(0, open).trim(), args: args.map((arg) => arg.trim()).filter(Boolean) };
}
