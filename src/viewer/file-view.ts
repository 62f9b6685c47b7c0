// One file on the page, from when it is opened until another is.
import type { Kind } from "../inspect/export/exporter.js";
import type { Preview } from "../inspect/preview/preview.js";
import { sizeText } from "../inspect/text.js";
import { blobBytes, type Bytes, excerptBytes } from "./bytes/bytes.js";
import { Client } from "./client.js";
import type { Controls } from "./toolbar/controls.js";
import { fill, find } from "./dom.js";
import { baseName, download, Exports, outputName } from "./toolbar/exports.js";
import { Inspector, type Unfold } from "./fields/inspector.js";
import type { Excerpt, Findings, PageData, Settings } from "./messages.js";
import type { Host } from "./parts/host.js";
import { Section, showFaults, showStatus } from "./sections.js";

export interface Opened {
  readonly name: string;
  readonly size: number;
  readonly content: Blob | Excerpt;
}

export interface Surroundings {
  readonly data: PageData;
  readonly controls: Controls;
  /** Opens a file from within this one. */
  enter(file: Opened): void;
}

export class FileView {
  private readonly file: Opened;
  private readonly page: Surroundings;
  private readonly client: Client | undefined;
  private readonly exports: Exports;
  private readonly summary = new Section("#summary");
  private readonly preview = new Section("#preview");
  private inspector: Inspector | undefined;
  private life = new AbortController();
  private findings: Findings | undefined;
  /** The settings that the findings, and the preview, were last asked for with. */
  private asked: { reading?: string | undefined; all?: string | undefined } = {};

  constructor(file: Opened, page: Surroundings) {
    this.file = file;
    this.page = page;
    const { name, content } = file;
    const { description, limits = {} } = page.data;
    const fixed = [
      ...(description?.flags ?? []),
      ...Object.entries(limits).flatMap((limit) => ["--limit", limit.join("=")]),
    ];
    this.client = content instanceof Blob ? new Client(description) : undefined;
    this.exports = new Exports(name, fixed, this.client && ((kind) => void this.save(kind, this.settings)));
    document.title = `${name} – unbyte`;
    fill(find("h1"), name);
    fill(find("#about"), sizeText(file.size));
    find("#excerpt").hidden = content instanceof Blob;
    find<HTMLFieldSetElement>("#options").disabled = !this.client;
    showStatus("");
    if (content instanceof Blob) void this.client?.call("open", content, name, page.data.limits);
    else {
      this.showFindings(content.findings, excerptBytes(content), undefined);
      this.showPreview(content.preview);
    }
    void this.update();
  }

  /** Follows the controls. */
  async update(): Promise<void> {
    const { client, settings, asked } = this;
    this.exports.showCommand(settings);
    const { content } = this.file;
    if (!client || !(content instanceof Blob) || asked.all === JSON.stringify(settings)) return;
    const selects = (flag: string): boolean =>
      this.findings?.controls.some((one) => one.flag === flag && !one.reads) ?? false;
    const readingKey = (): string => JSON.stringify(Object.entries(settings).filter(([flag]) => !selects(flag)));
    asked.all = JSON.stringify(settings);
    showStatus("");
    if (asked.reading !== readingKey()) {
      asked.reading = undefined;
      const read = await this.attempt(client.call("read", settings));
      if (!read) return;
      const unfold: Unfold = (fold, offset) => this.attempt(client.call("unfold", fold, offset));
      this.showFindings(read.findings, blobBytes(read.decoded ?? content, read.decoded !== undefined), unfold);
      asked.reading = readingKey();
    }
    if (asked.all === JSON.stringify(settings)) await this.turnTo(0);
  }

  close(): void {
    this.client?.close();
    this.life.abort();
    for (const section of [this.summary, this.preview]) section.show([]);
    for (const id of ["#faults", "#fields", "#bytes"]) find(id).hidden = true;
  }

  private get settings(): Settings {
    return this.page.controls.settings;
  }

  private get host(): Omit<Host, "signal"> {
    const { client } = this;
    const entry = (path: string): Settings => ({ ...this.settings, "--entry": path });
    const live = client && {
      turnTo: (row: number) => void this.turnTo(row),
      saveEntry: (path: string) => void this.save("bin", entry(path)),
      openEntry: async (path: string) => {
        const content = (await this.attempt(client.call("export", entry(path), "bin")))?.file;
        if (content) this.page.enter({ name: baseName(path), size: content.size, content });
      },
      zoom: (part: number, from: number, to: number) => this.attempt(client.call("zoom", part, from, to)),
      sound: () => this.attempt(client.call("sound", this.settings)),
    };
    return { jump: (offset) => this.inspector?.jump(offset), live };
  }

  /** What the worker answers; or nothing, with the reason on the page. */
  private async attempt<T>(call: Promise<T>): Promise<T | undefined> {
    try {
      return await call;
    } catch (error) {
      showStatus((error as Error).message, true);
      return undefined;
    }
  }

  private async turnTo(row: number): Promise<void> {
    const preview = this.client && (await this.attempt(this.client.call("preview", this.settings, row)));
    if (preview) this.showPreview(preview);
    else this.preview.show([]);
  }

  private async save(kind: Kind, settings: Settings): Promise<void> {
    // What was typed last may not have been read yet.
    await this.update();
    const name = outputName(this.file.name, kind, settings);
    const made = this.client && (await this.attempt(this.client.call("export", settings, kind)));
    if (!made) return;
    download(made.file, name);
    showStatus([`${name}, ${sizeText(made.file.size)}`, ...made.notes].join("; "));
  }

  private showFindings(findings: Findings, bytes: Bytes, unfold: Unfold | undefined): void {
    const { title, summary, fields, controls } = (this.findings = findings);
    fill(find("#about"), [title, sizeText(this.file.size)].filter(Boolean).join(" · "));
    this.page.controls.offer(controls, title !== undefined);
    this.exports.offer(findings);
    showFaults(findings, this.host.jump);
    this.summary.show(summary, this.host);
    find("#fields").hidden = fields.length === 0;
    find("#bytes").hidden = false;
    this.life.abort();
    this.life = new AbortController();
    this.inspector = new Inspector(fields, bytes, unfold, this.life.signal);
  }

  private showPreview(preview: Preview): void {
    this.page.controls.adapt(preview);
    // The error has said why there is nothing more.
    const onlyNotes = preview.parts.every(({ kind }) => kind === "note");
    this.preview.show(this.findings?.error && onlyNotes ? [] : preview.parts, this.host);
  }
}
