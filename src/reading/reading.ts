import { amend, type ErrorCode, ParseError, ValueError } from "../runtime/parse-error.js";
import { type Limits, resolveLimits } from "./limits.js";

/** Options that every format takes. */
export interface ReadOptions {
  /** Makes a warning an error. */
  readonly strict?: boolean | undefined;
  readonly limits?: Partial<Limits> | undefined;
}

/** Damage that was read through. */
export interface Warning {
  /** The code of the error that `strict` would throw. */
  readonly code: ErrorCode;
  readonly message: string;
  readonly offset: number;
}

/** A file can earn a warning every few bytes; past this many, one more says that the rest are left out. */
const MAX_WARNINGS = 1000;

/** The state of reading one input: its options and its warnings so far. */
export class Reading {
  readonly format: string;
  readonly strict: boolean;
  readonly limits: Limits;
  readonly warnings: Warning[];

  constructor(format: string, options: ReadOptions | undefined) {
    this.format = format;
    this.strict = options?.strict === true;
    this.limits = resolveLimits(options?.limits);
    this.warnings = [];
  }

  warn(code: ErrorCode, message: string, offset: number): void {
    const { warnings, format } = this;
    if (this.strict) throw new ParseError(code, message, { format, offset });
    if (warnings.length < MAX_WARNINGS) warnings.push({ code, message, offset });
    else if (warnings.length === MAX_WARNINGS)
      warnings.push({ code: "limit", message: "further warnings are left out", offset });
  }

  /** What the caller is given for a thrown value: a `ParseError` with its format. Errors not of the input pass as they are. */
  failure(error: unknown): unknown {
    const { format } = this;
    if (error instanceof ParseError) return error.format === undefined ? amend(error, { format }) : error;
    if (error instanceof ValueError) return new ParseError(error.code, error.message, { format });
    return error;
  }

  /** Runs an entry point or a lazy member, so that its errors are those of `failure`. */
  guard<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw this.failure(error);
    }
  }
}

/** A wrong option. The code is Node's for one, and tells the command that it was called wrongly. */
export function badOption(message: string): TypeError {
  return Object.assign(new TypeError(message), { code: "ERR_INVALID_ARG_VALUE" });
}
