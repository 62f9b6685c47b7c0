import {
  PeResourceType,
  type PeVersionBlock,
  type PeVersionBody,
  type PeVersionNumber,
  PeVersionResource,
} from "../../../generated/pe.js";
import { amend, ParseError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import type { AddressSpace } from "../address-space.js";
import { dataOf, findPreferred, type ResourceLeaf } from "./resources.js";
import type { Table } from "../table.js";

/** The strings of a version resource in one language. */
export interface PeVersionStrings {
  /** The language and the code page in eight hex digits, as written: `040904b0`. */
  readonly key: string;
  readonly strings: Readonly<Record<string, string>>;
}

interface Translation {
  readonly language: number;
  readonly codePage: number;
}

/** The version resource. */
export interface PeVersionInfo {
  /** Such as `1.2.0.40000`, from the fixed part. The `FileVersion` string may say otherwise. */
  readonly fileVersion: string | undefined;
  readonly productVersion: string | undefined;
  /** `CompanyName`, `FileDescription` and so on, in the first language. */
  readonly strings: Readonly<Record<string, string>>;
  /** Those of every language, whether one resource holds them all or each has its own. */
  readonly stringTables: readonly PeVersionStrings[];
  readonly translations: readonly Translation[];
}

/** Writers disagree on whether a length takes in the padding after a block. */
const MOST_PADDING = 3;

function dotted(version: PeVersionNumber | undefined): string | undefined {
  return version && `${version.major}.${version.minor}.${version.build}.${version.revision}`;
}

/** Undefined for padding. */
function bodyOf({ lenBlock, body, _io }: PeVersionBlock, table: Table): PeVersionBody | undefined {
  if (lenBlock === 0) return undefined;
  const offset = _io.origin + (body?._io ?? _io).start;
  table.count(1, offset);
  if (!body) throw new ParseError("malformed", `a block's length of ${lenBlock} is too small`, { offset });
  if (lenBlock > Uint16Array.BYTES_PER_ELEMENT + body._io.size + MOST_PADDING) {
    table.reading.warn("malformed", `the version block ${quote(body.key)} is longer than what holds it`, offset);
  }
  return body;
}

function* childrenOf({ rest }: PeVersionBody, table: Table): Generator<PeVersionBody> {
  for (const block of rest?.blocks ?? []) {
    const body = bodyOf(block, table);
    if (body) yield body;
  }
}

/** Reads a resource whose bytes are all there, so that running out of them is never the end of the file. */
function inResource(read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof ParseError) || error.code !== "truncated") throw error;
    throw amend(error, { code: "malformed", reason: "a block is too short for its content" });
  }
}

export function readVersionInfo(space: AddressSpace, table: Table): PeVersionInfo | undefined {
  const stringTables: PeVersionStrings[] = [];
  const translations: Translation[] = [];
  let root: PeVersionBody | undefined;

  function readGroup(group: PeVersionBody): void {
    for (const block of childrenOf(group, table)) {
      for (const { language, codePage } of block.translations ?? []) translations.push({ language, codePage });
      if (group.key !== "StringFileInfo") continue;
      const pairs = Array.from(childrenOf(block, table), ({ key, text }) => [key, text ?? ""] as const);
      // fromEntries defines its keys, so `__proto__` is a key like any other.
      stringTables.push({ key: block.key, strings: Object.fromEntries(pairs) });
    }
  }

  function readResource(resource: ResourceLeaf): void {
    const io = dataOf(space, resource, "its data");
    table.spend(io.size, resource.from);
    inResource(() => {
      const body = bodyOf(new PeVersionResource(io, space.raw, space.raw).block, table);
      if (!body) throw new ParseError("malformed", "it is empty", { offset: resource.from });
      root ??= body;
      for (const group of childrenOf(body, table)) readGroup(group);
    });
  }

  table.attemptEach(findPreferred(space, table, PeResourceType.VERSION), readResource);
  return (
    root && {
      fileVersion: dotted(root.fixedInfo?.fileVersion),
      productVersion: dotted(root.fixedInfo?.productVersion),
      strings: stringTables.at(0)?.strings ?? {},
      stringTables,
      translations: [...new Map(translations.map((each) => [`${each.language} ${each.codePage}`, each])).values()],
    }
  );
}
