// Puts the readers that a facade made one by one into a single tree.
import { type FieldNode, placeOf } from "./field-node.js";

/** A reader that the facade made itself, rather than another reader. */
export interface Loose {
  readonly parent: FieldNode | undefined;
  readonly node: FieldNode;
  readonly type: string;
  /** Stands for those of its type and parent that were folded after it. */
  fold?: FieldNode | undefined;
  /** Set if the root has it too, so that only its fold is shown. */
  repeated?: boolean;
}

function camelCase(type: string): string {
  return type.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

/** A loose reader reports no end of its own, so it ends where the last of its fields in a row does. */
function measure(node: FieldNode): void {
  const { offset = 0, children = [] } = node;
  const end = children.reduce(
    (at, child) =>
      child.offset !== undefined && child.offset <= at ? Math.max(at, child.offset + (child.size ?? 0)) : at,
    offset,
  );
  node.size ??= end - offset;
}

/** A structure that computes a `value`, such as a number spelled in digits, shows that value as its own. */
function liftValues(node: FieldNode): void {
  node.children?.forEach(liftValues);
  const computed = node.children?.find(({ name, offset }) => name === "value" && offset === undefined);
  if (computed?.value !== undefined)
    Object.assign(node, { value: computed.value, hex: computed.hex, enum: computed.enum });
}

/** Leaves the mark `aside` only on single values whose bytes a field beside them shows too. */
function settleAsides({ children = [] }: FieldNode): void {
  const isSingle = ({ aside, children }: FieldNode): boolean => aside === true && !children;
  const overlap = ({ offset: a = 0, size: m = 0 }: FieldNode, { offset: b = 0, size: n = 0 }: FieldNode): boolean =>
    a < b + n && b < a + m;
  for (const child of children) {
    if (child.aside && !(isSingle(child) && children.some((other) => !isSingle(other) && overlap(child, other))))
      child.aside = undefined;
    if (child.children) settleAsides(child);
  }
}

/** Of the readers of one type at one place, the last: the others were a look ahead. */
export function distinct(loose: readonly Loose[]): Loose[] {
  const byPlace = new Map<string, Loose>();
  for (const one of loose) {
    const place = placeOf(one.node);
    one.fold ??= byPlace.get(place)?.fold;
    byPlace.set(place, one);
  }
  return [...byPlace.values()];
}

function named(group: readonly Loose[]): FieldNode[] {
  const totals = new Map<string, number>();
  for (const { type, fold } of group) totals.set(type, (totals.get(type) ?? 0) + (fold ? 2 : 1));
  const seen = new Map<string, number>();
  const folds: FieldNode[] = [];
  const nodes = group
    .toSorted((a, b) => (a.node.offset ?? 0) - (b.node.offset ?? 0))
    .flatMap(({ type, node, fold, repeated }) => {
      const index = seen.get(type) ?? 0;
      seen.set(type, index + 1);
      node.name = camelCase(type) + (totals.get(type) === 1 ? "" : `[${index}]`);
      if (fold?.rest) {
        const rest = { ...fold.rest, number: group.filter((one) => one.type === type && !one.repeated).length };
        folds.push({ name: `${camelCase(type)}[…]`, folded: fold.folded, rest });
      }
      measure(node);
      return repeated ? [] : [node];
    });
  return [...nodes, ...folds];
}

export function placesIn(nodes: readonly FieldNode[] = [], places = new Set<string>()): Set<string> {
  for (const node of nodes) if (node.children) placesIn(node.children, places.add(placeOf(node)));
  return places;
}

function typesIn(nodes: readonly FieldNode[] = [], types = new Set<string | undefined>()): Set<string | undefined> {
  for (const node of nodes) if (node.children) typesIn(node.children, types.add(node.type));
  return types;
}

/** Tells whether a reader is of a kind that the folded items of one of the root's lists have, and lies among them. */
function foldedInto(top: FieldNode): (node: FieldNode) => boolean {
  const lists = (top.children ?? []).flatMap(({ children }) => {
    const rest = children?.at(-1)?.rest;
    return rest ? [{ ...rest, types: typesIn(children) }] : [];
  });
  return ({ type, offset = 0 }) =>
    lists.some(({ types, start, end }) => types.has(type) && offset >= start && offset < end);
}

/** The top-level fields: those of the root reader, if there is one, then the other readers by offset. */
export function assemble(loose: readonly Loose[], format: string): FieldNode[] {
  // A file may hold further ones after its own root, as STL bodies that were joined do.
  const roots = loose.filter(({ type }) => type === format).map(({ node }) => node);
  const top = roots.findLast(({ offset }) => offset === 0) ?? (roots.length === 1 ? roots[0] : { name: "" });
  const described = placesIn(roots.flatMap(({ children = [] }) => children));
  // A root that was made last covers what the facade read before it, up to and within its folded items.
  const late = loose.at(-1)?.node === top;
  const foldStart = late
    ? top.children?.map(({ children }) => children?.at(-1)).find((last) => last?.folded)?.offset
    : undefined;
  const isFolded = foldedInto(top);
  const shown = loose.filter(({ node, fold }) => {
    if (fold?.rest && isFolded({ ...node, offset: fold.rest.start }) && described.has(placeOf(node))) return false;
    if (node === top || isFolded(node) || (node.offset ?? 0) >= (foldStart ?? Infinity)) return false;
    return !described.has(placeOf(node)) || (fold !== undefined && foldStart === undefined);
  });
  for (const one of shown) one.repeated = described.has(placeOf(one.node));
  attach(top, shown);
  return top.children ?? [];
}

/** Completes the node of an item, with those loose readers that belong below it. */
export function finishItem(item: FieldNode, loose: readonly Loose[]): void {
  measure(item);
  const described = loose.length > 0 ? placesIn([item]) : undefined;
  attach(
    { name: "", children: [item] },
    loose.filter(({ node }) => !described?.has(placeOf(node))),
  );
}

/** Puts each loose reader below its parent, or else below `top`. */
function attach(top: FieldNode, shown: readonly Loose[]): void {
  const homes = new Set<FieldNode>();
  const addHomes = (node: FieldNode): void => {
    homes.add(node);
    node.children?.forEach(addHomes);
  };
  if (shown.length > 0) [top, ...shown.map(({ node }) => node)].forEach(addHomes);

  const groups = new Map<FieldNode, Loose[]>();
  for (const one of shown) {
    if (!one.node.children?.length && one.node.value === undefined) continue;
    const home = one.parent && homes.has(one.parent) ? one.parent : top;
    if (!groups.has(home)) groups.set(home, []);
    groups.get(home)?.push(one);
  }
  const placed = [...groups].map(([home, group]) => [home, named(group)] as const);
  for (const [home, children] of placed) {
    // An array that the description declares, and the facade fills.
    const array = home.children?.find(
      ({ name, size }) => size === 0 && children.every((child) => child.name.startsWith(`${name.slice(0, -1)}[`)),
    );
    if (!array) home.children = [...(home.children ?? []), ...children];
    else {
      array.children = children.map((child) => ({ ...child, name: child.name.slice(child.name.indexOf("[")) }));
      delete array.size;
      measure(array);
    }
  }
  top.children?.forEach(liftValues);
  settleAsides(top);
}
