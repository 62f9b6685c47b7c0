/**
 * The kind of fault.
 *
 * - `truncated`: the input ends too early.
 * - `checksum`: a stored checksum does not match.
 * - `malformed`: the bytes contradict the format.
 * - `unsupported`: a valid variant that is not read.
 * - `ambiguous`: the input does not say how to read it.
 * - `limit`: reading on would pass a limit.
 * - `unrecognized`: the input is not of the format at all.
 */
export type ErrorCode = "truncated" | "checksum" | "malformed" | "unsupported" | "ambiguous" | "limit" | "unrecognized";

/** Where a fault lies. */
export interface ErrorPlace {
  readonly format?: string | undefined;
  readonly offset?: number | undefined;
  readonly field?: string | undefined;
}

/** The only error that bad input causes. */
export class ParseError extends Error {
  override readonly name = "ParseError";
  readonly code: ErrorCode;
  /** The cause alone; `message` adds the place. */
  readonly reason: string;
  /** The format that was being read, if it is known. */
  readonly format: string | undefined;
  /** The offset from the start of the input; 0 for a fault of the input as a whole. */
  readonly offset: number;
  /** The path of the field, such as `sections[2].name`; empty for a fault of no single field. */
  readonly field: string;
  /** From a generated reader: its root, as far as it was read. It is not enumerable. */
  declare readonly partial?: unknown;

  constructor(code: ErrorCode, reason: string, { format, offset = 0, field = "" }: ErrorPlace = {}) {
    const place = `${field && `${field} `}at offset ${offset}`;
    super(field || offset ? `${reason} (${place})` : reason);
    this.code = code;
    this.reason = reason;
    this.format = format;
    this.offset = offset;
    this.field = field;
  }
}

/** A fault in a computed value. It has no place of its own; the reader that catches it makes it a `ParseError`. */
export class ValueError extends Error {
  readonly code: ErrorCode;

  constructor(reason: string, code: ErrorCode = "malformed") {
    super(reason);
    this.code = code;
  }
}

/** A copy of `error` with some of its parts replaced. */
export function amend(error: ParseError, change: ErrorPlace & { code?: ErrorCode; reason?: string }): ParseError {
  const { code, reason, format, offset, field } = error;
  return new ParseError(change.code ?? code, change.reason ?? reason, { format, offset, field, ...change });
}
