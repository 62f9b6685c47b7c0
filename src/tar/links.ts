// A hard link shares the content that its target had when the link was made.
import { ParseError } from "../runtime/parse-error.js";
import { quote } from "../runtime/text.js";
import type { TarEntryInfo } from "./entry.js";

/** The same for paths that are extracted to one place, such as `a/b`, `./a/b`, `/a//b` and `a/b/`. */
export function placeOf(path: string): string {
  return path
    .split("/")
    .filter((part) => part !== "" && part !== ".")
    .join("/");
}

/** The place whose content the entry shares. Under pax a hard link may carry its own. */
export function targetOf({ type, size, linkPath = "" }: TarEntryInfo): string | undefined {
  return type === "hardlink" && size === 0 ? placeOf(linkPath) : undefined;
}

/** What extracting has left at each place so far, as the `Holder` of its content. */
export class Extracted<Holder> {
  private readonly holders = new Map<string, Holder | undefined>();

  at(place: string): Holder | undefined {
    return this.holders.get(place);
  }

  /** Returns the holder of the entry's content: `own`, or for a hard link that of its target, if there is one yet. */
  add(entry: TarEntryInfo, own: Holder): Holder | undefined {
    const target = targetOf(entry);
    // GNU tar stores a file that it is given twice as a link to its own path, so the look-up comes first.
    const holder = target === undefined ? own : this.holders.get(target);
    this.holders.set(placeOf(entry.path), holder);
    return holder;
  }
}

export function danglingLink({ path, linkPath = "" }: TarEntryInfo, offset = 0): ParseError {
  const reason = `${quote(path)} is a hard link to ${quote(linkPath)}, whose content is not in the archive before it`;
  return new ParseError("malformed", reason, { format: "tar", offset });
}
