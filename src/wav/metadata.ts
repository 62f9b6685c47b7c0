// The optional chunks, as a user gets them.

/** A chunk at the top level of the file. */
export interface WavChunk {
  readonly id: string;
  /** Where its body begins. */
  readonly offset: number;
  /** The bytes of its body that the file holds. */
  readonly size: number;
  /** Its body. A stream keeps neither the samples nor what passes `limits.wavStreamBytes`. */
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** A marked place. */
export interface WavCue {
  readonly id: number;
  /** In frames. */
  readonly offset: number;
  readonly label?: string;
  readonly note?: string;
  /** In frames, if the cue begins a region. */
  readonly length?: number;
  /** The region's text. */
  readonly text?: string;
}

/** Frames that a sampler repeats, from `start` to `end` inclusive. */
export interface WavLoop {
  readonly cueId: number;
  /** A type that has no name stays a number. */
  readonly type: "forward" | "alternating" | "backward" | number;
  readonly start: number;
  readonly end: number;
  /** 0 is without end. */
  readonly playCount: number;
}

/** The `smpl` chunk. */
export interface WavSampler {
  /** The pitch as a MIDI note, with any fraction of a semitone; 60 is middle C. */
  readonly note: number;
  readonly loops: readonly WavLoop[];
}

/** The `bext` chunk of a Broadcast Wave file. */
export interface WavBroadcast {
  readonly description: string;
  readonly originator: string;
  readonly originatorReference: string;
  readonly originationDate: string;
  readonly originationTime: string;
  /** The first frame's count from midnight. */
  readonly timeReference: number;
  readonly version: number;
  /** The SMPTE material identifier in hexadecimal; empty if there is none. */
  readonly umid: string;
  /** From version 2 on, in LUFS, LU and dBTP. What was not measured is undefined. */
  readonly loudness:
    Readonly<Record<"integrated" | "range" | "truePeak" | "momentary" | "shortTerm", number | undefined>> | undefined;
  readonly codingHistory: string;
}
