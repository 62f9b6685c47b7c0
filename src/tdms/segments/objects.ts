// What the metadata has said so far: the objects with their properties, and the list of those that have raw data.
import { TdmsBodyDaqmxIndex, type TdmsBodyObject, TdmsIndexKind } from "../../../generated/tdms.js";
import { overLimit } from "../../reading/limits.js";
import type { TextReading } from "../../reading/text-reading.js";
import { ValueError } from "../../runtime/parse-error.js";
import { quote } from "../../runtime/text.js";
import { namesIn, pathOf } from "../path.js";
import { type TdmsProperty, textOf, valueOf } from "../properties.js";
import { DAQMX_TYPES, PLAIN_TYPES, type TdmsType } from "../types.js";
import { Lane } from "../values/lane.js";

export type Index = NonNullable<TdmsBodyObject["index"]>;

/** The number by which a scale takes the values of a channel that are not DAQmx's. */
export const STORED = 0xffffffff;

/** The file, a group or a channel. */
export class Item {
  readonly names: readonly string[];
  /** Of the segment that first names it. */
  readonly offset: number;
  readonly properties = new Map<string, TdmsProperty>();
  /** By the number that scales know each by. */
  readonly lanes = new Map<number, Lane>();
  /** The latest that was stated, and whether it holds for the segment in hand. */
  index: Index | undefined;
  hasData = false;
  /** Why its values cannot be read, if they cannot. */
  unreadable: string | undefined;

  constructor(names: readonly string[], offset: number) {
    this.names = names;
    this.offset = offset;
  }

  get label(): string {
    return quote(pathOf(...this.names));
  }

  /** Makes sure of a lane. While it is empty, it takes whatever type was stated last. */
  expect(id: number, type: TdmsType | undefined, count: bigint): void {
    const lane = this.lanes.get(id);
    if (type === undefined || lane?.type === type) return;
    if (!lane?.length) this.lanes.set(id, new Lane(type));
    else if (count > 0n) throw new ValueError(`the type of ${this.label} changes from ${lane.type} to ${type}`);
  }
}

export class Objects {
  /** By their paths, in the order in which they are first named. */
  readonly all = new Map<string, Item>();
  /** In the order of their raw data. */
  readonly list = new Set<Item>();
  private readonly reading: TextReading;
  /** How many they have in all. */
  private properties = 0;

  constructor(reading: TextReading) {
    this.reading = reading;
  }

  /** Takes in an object of the segment at `offset`. Returns whether that may change the layout of raw data. */
  update(object: TdmsBodyObject, offset: number): boolean {
    const { path, indexKind, index, properties } = object;
    const item = this.itemAt(textOf(path, this.reading), indexKind, offset);
    this.properties -= item.properties.size;
    for (const property of properties)
      item.properties.set(textOf(property.name, this.reading), valueOf(property, this.reading));
    this.properties += item.properties.size;
    if (this.all.size + this.properties > this.reading.limits.tdmsObjects)
      throw overLimit(this.reading.limits, "tdmsObjects", "there are too many groups, channels and properties", offset);
    if (index) setIndex(item, index);
    const hasData = indexKind !== TdmsIndexKind.NO_DATA && Boolean(item.index?.numValues);
    const changes = index !== undefined || hasData !== (item.hasData && this.list.has(item));
    item.hasData = hasData;
    this.list.add(item);
    return changes;
  }

  private itemAt(text: string, indexKind: TdmsIndexKind, offset: number): Item {
    let item = this.all.get(text);
    if (item) return item;
    const names = namesIn(text);
    if (!names) throw new ValueError(`${quote(text)} is not the path of a file, group or channel`);
    const path = pathOf(...names);
    if ((item = this.all.get(path))) return item;
    if (indexKind === TdmsIndexKind.AS_BEFORE && names.length === 2)
      throw new ValueError(`${quote(text)} is said to have the index that it had before, but it is new`);
    this.all.set(path, (item = new Item(names, offset)));
    return item;
  }
}

function setIndex(item: Item, index: Index): void {
  const { numValues, dimension } = index;
  if (numValues > 0n && item.names.length < 2) throw new ValueError(`${item.label} has values, but is no channel`);
  if (numValues > 0n && dimension !== 1)
    throw new ValueError(`the values of ${item.label} have ${dimension} dimensions, and only 1 is valid`);
  if (index instanceof TdmsBodyDaqmxIndex) {
    for (const { scaleId, dataType } of index.scalers) item.expect(scaleId, DAQMX_TYPES[dataType], numValues);
  } else item.expect(STORED, PLAIN_TYPES[index.dataType], numValues);
  item.index = index;
}
