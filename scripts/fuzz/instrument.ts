// Adds a counter to every branch of a bundle, and collects its literals for the mutator.
import ts from "typescript";

export interface Instrumented {
  readonly code: string;
  readonly branches: number;
  readonly literals: readonly (string | number)[];
}

/** The counters are the global `branchHits`. */
export function instrument(code: string): Instrumented {
  const source = ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true);
  const insertions: [at: number, text: string][] = [];
  const literals = new Set<string | number>();
  let branches = 0;
  const hit = (): string => `branchHits[${branches++}]++`;

  const visit = (node: ts.Node): void => {
    const { parent } = node;
    const isBody = ts.isIfStatement(parent)
      ? node !== parent.expression
      : ts.isIterationStatement(parent, false) && node === parent.statement;
    const isArm = ts.isConditionalExpression(parent)
      ? node === parent.whenTrue || node === parent.whenFalse
      : ts.isBinaryExpression(parent) &&
        node === parent.right &&
        /^(&&|\|\||\?\?)$/.test(parent.operatorToken.getText());
    const wrap = isArm ? [`(${hit()}, `, ")"] : isBody && !ts.isBlock(node) ? [`{ ${hit()}; `, "}"] : undefined;
    if (wrap) insertions.push([node.getStart(), wrap[0]]);
    if (ts.isBlock(node) || ts.isCaseOrDefaultClause(node)) insertions.push([node.statements.pos, `${hit()};`]);
    if (ts.isNumericLiteral(node)) literals.add(Number(node.text));
    if (ts.isStringLiteral(node) && node.text.length <= 24) literals.add(node.text);
    ts.forEachChild(node, visit);
    if (wrap) insertions.push([node.end, wrap[1]]);
  };
  ts.forEachChild(source, visit);

  const pieces = insertions.map(([at, text], i) => code.slice(insertions[i - 1]?.[0] ?? 0, at) + text);
  return { code: pieces.join("") + code.slice(insertions.at(-1)?.[0]), branches, literals: [...literals] };
}
