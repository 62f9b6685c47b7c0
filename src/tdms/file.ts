import { Tdms } from "../../generated/tdms.js";
import { type Json, toJson } from "../reading/json.js";
import { Hidden, once } from "../reading/members.js";
import type { Warning } from "../reading/reading.js";
import type { TextReading } from "../reading/text-reading.js";
import type { Whole } from "../runtime/source.js";
import { Stream } from "../runtime/stream.js";
import { TdmsChannel } from "./channel.js";
import type { TdmsProperties } from "./properties.js";
import { type Scaling, scalingIn } from "./scales/scaling.js";
import type { Item } from "./segments/objects.js";

export interface TdmsGroup {
  readonly name: string;
  readonly properties: TdmsProperties;
  readonly channels: readonly TdmsChannel[];
}

// fromEntries defines its keys, so `__proto__` is a name like any other.
const propertiesOf = (item: Item | undefined): TdmsProperties => Object.fromEntries(item?.properties ?? []);

interface Gathering {
  readonly item?: Item;
  readonly scaling?: Scaling | undefined;
  readonly channels: TdmsChannel[];
}

/** A TDMS file. */
export class TdmsFile {
  static readonly #raw = /* @__PURE__ */ new Hidden<() => Tdms>();

  readonly format = "tdms" as const;
  readonly properties: TdmsProperties;
  /** In the file's order, as are their channels. Those that only a channel's path names come last. */
  readonly groups: readonly TdmsGroup[];
  readonly warnings: readonly Warning[];

  /** @internal */
  constructor(items: readonly Item[], input: Whole, reading: TextReading) {
    const [[root], groups, channels] = [0, 1, 2].map((depth) => items.filter(({ names }) => names.length === depth));
    const general = root && scalingIn(root.properties);
    const byName = new Map<string, Gathering>(
      groups.map((item) => [item.names[0], { item, scaling: scalingIn(item.properties), channels: [] }]),
    );
    for (const item of channels) {
      const group = byName.get(item.names[0]) ?? { channels: [] };
      byName.set(item.names[0], group);
      const scaling = scalingIn(item.properties) ?? group.scaling ?? general;
      group.channels.push(new TdmsChannel(propertiesOf(item), { item, scaling, input, reading }));
    }
    this.properties = propertiesOf(root);
    this.groups = Array.from(byName, ([name, { item, channels }]) => ({
      name,
      properties: propertiesOf(item),
      channels,
    }));
    this.warnings = reading.warnings;
    TdmsFile.#raw.set(
      this,
      once(() => reading.guard(() => new Tdms(new Stream(input)))),
    );
  }

  /** The generated reader. It reads all the metadata again when it is first asked for. */
  get raw(): Tdms {
    return TdmsFile.#raw.of(this)();
  }

  /** The groups and channels with their properties, without values. */
  toJSON(): Json {
    return toJson({ ...this });
  }
}
