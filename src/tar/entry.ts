import { type Json, toJson } from "../reading/json.js";

export type TarEntryType = "file" | "directory" | "symlink" | "hardlink" | "character-device" | "block-device" | "fifo";

/** All that is known of an entry but its content. */
export class TarEntryInfo {
  /** Global pax records would be repeated for every entry. */
  static readonly #notInJson = { pax: undefined, body: undefined };

  /** As stored: it may be absolute, or hold `..`. */
  readonly path: string;
  readonly type: TarEntryType;
  /** The length of the content, holes included. */
  readonly size: number;
  /** The permission bits, with setuid, setgid and sticky. */
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  /** Empty if the archive does not name the owner. */
  readonly uname: string;
  readonly gname: string;
  /** What a symbolic or hard link points to. */
  readonly linkPath: string | undefined;
  /** The numbers of a character or block device. */
  readonly device: { readonly major: number; readonly minor: number } | undefined;
  /** Whether the archive leaves out holes of the file. */
  readonly sparse: boolean;
  /** The pax records that apply, global ones included, by keyword. */
  readonly pax: Readonly<Record<string, string>>;
  readonly mtime: Date;

  /** @internal */
  constructor(facts: Facts) {
    this.path = facts.path;
    this.type = facts.type;
    this.size = facts.size;
    this.mode = facts.mode;
    this.uid = facts.uid;
    this.gid = facts.gid;
    this.uname = facts.uname;
    this.gname = facts.gname;
    this.linkPath = facts.linkPath;
    this.device = facts.device;
    this.sparse = facts.sparse;
    this.pax = facts.pax;
    this.mtime = facts.mtime;
  }

  /** Everything but `pax`. */
  toJSON(): Json {
    return toJson({ ...this, ...TarEntryInfo.#notInJson, sparse: this.sparse || undefined });
  }
}

/** What an entry is made from. */
export type Facts = { -readonly [Key in Exclude<keyof TarEntryInfo, "toJSON">]: TarEntryInfo[Key] };
