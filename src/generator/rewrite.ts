// Rewrites the compiler's JavaScript for an expression, on its syntax tree, into typed and exact TypeScript.
import ts from "typescript";
import { access, enumConstant } from "./access.js";
import { asInt, boolCode, compare, type Comparison, convert, floatCode, present } from "./convert.js";
import { decodeCode } from "./decode-text.js";
import { Imports } from "./imports.js";
import { Circular, Inference, itemType, namedType } from "./infer.js";
import { type IntOperator, invert, literal, negate, numberCode, operate, sizeCode } from "./integers.js";
import type { Expression, Module } from "./model.js";
import { CAST_MARKER, INDEX_MARKER, SUBJECT_MARKER } from "./translate.js";
import {
  BOOL,
  BYTE,
  BYTES,
  fits,
  FLOAT,
  intType,
  LENGTH,
  optionsOf,
  span,
  STRING,
  type Type,
  UNBOUNDED,
  unify,
  Untranslatable,
  type Value,
  withoutAbsent,
} from "./types.js";

const COMPARISONS: Record<string, Comparison> = {
  "==": "===",
  "!=": "!==",
  "<": "<",
  "<=": "<=",
  ">": ">",
  ">=": ">=",
};
const INT_OPERATORS: Record<string, IntOperator> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "&": "&",
  "|": "|",
  "^": "^",
  "<<": "<<",
  ">>>": ">>",
};

function bare(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? bare(node.expression) : node;
}

/** The names in `a.b.c`, if the node is no more than that. */
function dottedName(node: ts.Expression): string[] | undefined {
  if (ts.isIdentifier(node)) return [node.text];
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  return dottedName(node.expression)?.concat(node.name.text);
}

/** The arguments, if the node calls the function `name`. */
function callOf(node: ts.Expression, name: string): readonly ts.Expression[] | undefined {
  return ts.isCallExpression(node) && dottedName(node.expression)?.join(".") === name ? node.arguments : undefined;
}

function is(value: Value, kind: Type["kind"]): boolean {
  return optionsOf(withoutAbsent(value.type)).some((option) => option.kind === kind);
}

function unknownForm(node: ts.Node): Untranslatable {
  return new Untranslatable(`no translation is known for the compiler's ${node.getText()}`);
}

class Rewrite {
  private readonly expression: Expression;
  private readonly types: Inference;

  constructor(expression: Expression, types: Inference) {
    this.expression = expression;
    this.types = types;
  }

  value(wrapped: ts.Expression): Value {
    const node = bare(wrapped);
    if (ts.isNumericLiteral(node)) {
      const digits = node.getText();
      return /^\d+$/.test(digits) ? literal(BigInt(digits)) : { code: `(${digits})`, type: FLOAT };
    }
    if (ts.isStringLiteral(node)) return { code: JSON.stringify(node.text), type: STRING };
    if (node.kind === ts.SyntaxKind.TrueKeyword) return { code: "true", type: BOOL, constant: 1n };
    if (node.kind === ts.SyntaxKind.FalseKeyword) return { code: "false", type: BOOL, constant: 0n };
    if (node.kind === ts.SyntaxKind.ThisKeyword)
      return { code: "this", type: { kind: "struct", def: this.expression.owner } };
    if (ts.isPropertyAccessExpression(node)) return this.member(node);
    if (ts.isElementAccessExpression(node)) return this.element(node);
    if (ts.isPrefixUnaryExpression(node)) return this.unary(node);
    if (ts.isBinaryExpression(node)) return this.binary(node);
    if (ts.isConditionalExpression(node)) return this.conditional(node);
    if (ts.isCallExpression(node)) return this.call(node);
    if (ts.isArrayLiteralExpression(node)) return this.list(node);
    const bytes = ts.isNewExpression(node) && node.arguments?.[0];
    if (!bytes || !ts.isArrayLiteralExpression(bytes)) throw unknownForm(node);
    return { code: `Uint8Array.of(${bytes.elements.map((item) => this.number(item)).join(", ")})`, type: BYTES };
  }

  private as(node: ts.Expression, type: Type): string {
    return convert(this.value(node), type, this.types.imports);
  }

  private number(node: ts.Expression): string {
    return numberCode(asInt(this.value(node)));
  }

  private list(node: ts.ArrayLiteralExpression): Value {
    const items = node.elements.map((element) => present(this.value(element)));
    const item = unify(items.map(({ type }) => type));
    return {
      code: `[${items.map((value) => convert(value, item, this.types.imports)).join(", ")}]`,
      type: { kind: "array", item },
    };
  }

  private member(node: ts.PropertyAccessExpression): Value {
    const { subject, owner } = this.expression;
    const name = node.name.text;
    if (INDEX_MARKER.test(name)) return { code: "index", type: LENGTH };
    if (subject && SUBJECT_MARKER.test(name)) return { code: "value", type: itemType(subject) };
    const names = dottedName(node);
    return names
      ? enumConstant(names, owner.module, this.types)
      : access(this.value(node.expression), name, this.types);
  }

  /** An array or byte string, and the type of its items. */
  private sequence(node: ts.Expression): { code: string; item: Type } {
    const value = present(this.value(node));
    if (value.type.kind === "array") return { code: value.code, item: value.type.item };
    if (is(value, "array")) throw new Untranslatable("the type of this list is not known; state it with .as<type[]>");
    return { code: convert(value, BYTES, this.types.imports), item: BYTE };
  }

  private element({ expression: target, argumentExpression: index }: ts.ElementAccessExpression): Value {
    const marker = ts.isPropertyAccessExpression(index) && CAST_MARKER.exec(index.name.text);
    if (marker && ts.isArrayLiteralExpression(target))
      return this.cast(target.elements[0], this.expression.casts[Number(marker[1])]);
    const { code, item } = this.sequence(target);
    if (index.getText() === `${target.getText()}.length - 1`) return { code: `rt.last(${code})`, type: item };
    return { code: `rt.at(${code}, ${sizeCode(asInt(this.value(index)))})`, type: item };
  }

  private cast(operand: ts.Expression, typeName: string): Value {
    const target = namedType(this.expression.owner, typeName);
    let value: Value;
    try {
      value = this.value(operand);
    } catch (error) {
      if (!(error instanceof Circular)) throw error;
      // Only the type is wanted on this round; the code is made again once that is known.
      return { code: "undefined", type: target.kind === "int" ? UNBOUNDED : target };
    }
    // As in Kaitai's dynamic targets, a cast to an integer type keeps the value and does not wrap it.
    if (target.kind === "int") return asInt(value);
    if (target.kind === "array" && value.code === "[]")
      return { code: `([] as ${this.types.imports.typeOf(target)})`, type: target };
    if (
      target.kind !== "float" &&
      fits(withoutAbsent(value.type), target) &&
      optionsOf(withoutAbsent(value.type)).length > 0
    )
      return value;
    return { code: convert(value, target, this.types.imports), type: target };
  }

  private unary(node: ts.PrefixUnaryExpression): Value {
    const operand = this.value(node.operand);
    if (node.operator === ts.SyntaxKind.ExclamationToken) return { code: `(!${boolCode(operand)})`, type: BOOL };
    if (node.operator === ts.SyntaxKind.TildeToken) return invert(asInt(operand));
    if (node.operator !== ts.SyntaxKind.MinusToken) throw unknownForm(node);
    return is(operand, "float") ? { code: `(-${floatCode(operand)})`, type: FLOAT } : negate(asInt(operand));
  }

  private binary(node: ts.BinaryExpression): Value {
    const operator = node.operatorToken.getText();
    const { imports } = this.types;
    if (operator in COMPARISONS) {
      const [left, right] = callOf(node.left, "KaitaiStream.byteArrayCompare") ?? [node.left, node.right];
      return { code: compare(COMPARISONS[operator], this.value(left), this.value(right), imports), type: BOOL };
    }
    const [a, b] = [this.value(node.left), this.value(node.right)];
    if (operator === "&&" || operator === "||")
      return { code: `(${boolCode(a)} ${operator} ${boolCode(b)})`, type: BOOL };
    if (operator === "|" && is(a, "bool")) return { code: `Number(${boolCode(a)})`, type: intType(span(0n, 1n)) };
    if (is(a, "string") && is(b, "string"))
      return { code: `(${convert(a, STRING, imports)} + ${convert(b, STRING, imports)})`, type: STRING };
    if (is(a, "float") || is(b, "float") || operator === "/")
      return { code: `(${floatCode(a)} ${operator} ${floatCode(b)})`, type: FLOAT };
    if (!(operator in INT_OPERATORS)) throw unknownForm(node);
    return operate(INT_OPERATORS[operator], asInt(a), asInt(b));
  }

  private conditional(node: ts.ConditionalExpression): Value {
    const branches = [this.value(node.whenTrue), this.value(node.whenFalse)];
    const type = unify(branches.map((branch) => branch.type));
    const [yes, no] = branches.map((branch) => convert(branch, type, this.types.imports));
    return { code: `(${boolCode(this.value(node.condition))} ? ${yes} : ${no})`, type };
  }

  private call(node: ts.CallExpression): Value {
    const [first, second] = node.arguments;
    switch (dottedName(node.expression)?.join(".")) {
      case "Math.floor": {
        if (!ts.isBinaryExpression(first)) throw unknownForm(node);
        return operate("/", asInt(this.value(first.left)), asInt(this.value(first.right)));
      }
      case "KaitaiStream.mod":
        return operate("%", asInt(this.value(first)), asInt(this.value(second)));
      case "Math.trunc":
        return asInt(this.value(first));
      case "Number.parseInt":
        return { code: `rt.parseInteger(${this.as(first, STRING)}, ${this.number(second)})`, type: UNBOUNDED };
      case "KaitaiStream.bytesToStr":
        if (!ts.isStringLiteral(second)) throw unknownForm(node);
        return { code: decodeCode(this.as(first, BYTES), second.text), type: STRING };
      case "KaitaiStream.arrayMin":
        return this.extreme("min", first);
      case "KaitaiStream.arrayMax":
        return this.extreme("max", first);
      default:
        return this.method(node);
    }
  }

  private extreme(name: "min" | "max", node: ts.Expression): Value {
    const { code, item } = this.sequence(node);
    return { code: `rt.${name}(${code})`, type: item };
  }

  private method(node: ts.CallExpression): Value {
    if (!ts.isPropertyAccessExpression(node.expression)) throw unknownForm(node);
    const { expression: target, name } = node.expression;
    if (name.text === "toString") return { code: `String(${present(this.value(target)).code})`, type: STRING };
    if (name.text === "isEof") return { code: `${this.as(target, { kind: "io" })}.isEof()`, type: BOOL };
    if (name.text === "substring") {
      return {
        code: `${this.as(target, STRING)}.substring(${node.arguments.map((bound) => this.number(bound)).join(", ")})`,
        type: STRING,
      };
    }
    // A reversed string arrives as Array.from(text).reverse().join("").
    const reverse = name.text === "join" && ts.isCallExpression(target) && target.expression;
    const text = reverse && ts.isPropertyAccessExpression(reverse) && callOf(reverse.expression, "Array.from")?.[0];
    if (!text) throw unknownForm(node);
    return { code: `Array.from(${this.as(text, STRING)}).reverse().join("")`, type: STRING };
  }
}

/** The expressions of one module, and of those it imports, as TypeScript. */
export class Rewriter {
  readonly imports: Imports;
  readonly types: Inference;

  constructor(module: Module) {
    this.imports = new Imports(module);
    this.types = new Inference(this.imports, (expression) => this.value(expression));
  }

  value(expression: Expression): Value {
    return this.use(expression, (value) => value);
  }

  /** Passes the expression's value to `use`, and reports whatever cannot be translated at the expression's place. */
  use<T>(expression: Expression, use: (value: Value) => T): T {
    try {
      if (!expression.node) throw new Untranslatable("the compiler gave no translation");
      return use(new Rewrite(expression, this.types).value(expression.node));
    } catch (error) {
      if (!(error instanceof Untranslatable) || error instanceof Circular) throw error;
      throw expression.owner.module.source.error(expression.path, error.message);
    }
  }

  as(expression: Expression, type: Type): string {
    return this.use(expression, (value) => convert(value, type, this.imports));
  }

  size(expression: Expression): string {
    return this.use(expression, (value) => sizeCode(asInt(value)));
  }

  condition(expression: Expression): string {
    return this.use(expression, boolCode);
  }
}
