// The room for a plot's tick labels. Its lanes share it, so that they stay in line.

export const TICK_FONT = "11px system-ui, sans-serif";

/** A tick, and the gap between it and its label. */
const TICK_PIXELS = 10;

const ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
ruler.font = TICK_FONT;

function widest(labels: readonly string[]): number {
  return Math.ceil(Math.max(0, ...labels.map((label) => ruler.measureText(label).width)));
}

/** In pixels. They only grow, so that a plot does not jitter while it is zoomed. */
export class Margins {
  left = 68;
  right = 24;
  private readonly layOut: () => void;

  constructor(layOut: () => void) {
    this.layOut = layOut;
  }

  /** Makes room for these labels of a y axis, and returns them. */
  fitY(labels: string[]): string[] {
    this.widen("left", widest(labels) + TICK_PIXELS);
    return labels;
  }

  /** The same for the x axis, whose labels are centred on their ticks. */
  fitX(labels: string[]): string[] {
    this.widen("right", Math.ceil(widest(labels) / 2));
    return labels;
  }

  private widen(side: "left" | "right", pixels: number): void {
    if (pixels <= this[side]) return;
    this[side] = pixels;
    // One lane is being laid out just now.
    queueMicrotask(this.layOut);
  }
}
