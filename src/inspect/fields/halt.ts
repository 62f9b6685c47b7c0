// Ends a reading from within the recorder.
import { ParseError } from "../../runtime/parse-error.js";

/** It is no `ParseError`, which a facade might take for damage and read on. */
export class Halt extends Error {
  /** Undefined if the reading has found what it was after. */
  readonly fault: ParseError | undefined;

  constructor(fault?: ParseError) {
    super("halted");
    this.fault = fault;
  }

  static limit(reason: string, offset: number): Halt {
    return new Halt(new ParseError("limit", reason, { offset }));
  }
}

/** A node, its texts and its reader take about as much memory as this many plain objects. */
const NODE_COST = 4;
const NUMBER_COST = 1 / 8;
/** V8 ends the process when an array grows much longer, whatever room the heap has. */
const LONGEST_LIST = 110_000_000;

/** Keeps count of what a reading holds, so that it ends with an error before memory does. */
export class Tally {
  nodes = 0;
  /** What readers hold of items that have no nodes, in objects. */
  values = 0;
  private readonly most: number;
  private numbersInARow = 0;

  constructor(most: number) {
    this.most = most;
  }

  addNode(offset: number): void {
    this.nodes++;
    this.check(offset);
  }

  addValue(value: unknown, offset: number): void {
    const isNumber = typeof value === "number" || typeof value === "boolean";
    this.values += isNumber ? NUMBER_COST : 1;
    this.numbersInARow = isNumber ? this.numbersInARow + 1 : 0;
    this.check(offset);
  }

  private check(offset: number): void {
    if (this.nodes * NODE_COST + this.values <= this.most && this.numbersInARow <= LONGEST_LIST) return;
    throw Halt.limit("the file has more fields than the limit of memory allows to be held", offset);
  }
}
