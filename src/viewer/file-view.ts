// One file on the page, from when it is opened until another is.
import type { Kind } from "../inspect/export/exporter.js";
import type { FieldNode } from "../inspect/fields/field-node.js";
import type { Entry, Part, Preview } from "../inspect/preview/preview.js";
import { escapeControls, sizeText } from "../inspect/text.js";
import { blobBytes, excerptBytes } from "./bytes/bytes.js";
import { Client } from "./client.js";
import { fill, find } from "./dom.js";
import { Inspector } from "./fields/inspector.js";
import {
  type CompiledDescription,
  type Excerpt,
  type Findings,
  type News,
  type PageData,
  type Settings,
  showsDamage,
  type Work,
} from "./messages.js";
import type { Host } from "./parts/host.js";
import { Section, showFaults } from "./sections.js";
import { showStatus } from "./status.js";
import type { Controls } from "./toolbar/controls.js";
import { baseName, download, Exports, outputName } from "./toolbar/exports.js";

export interface Opened {
  readonly name: string;
  readonly size: number;
  readonly content: Blob | Excerpt;
}

export interface Surroundings {
  readonly limits: PageData["limits"];
  readonly controls: Controls;
  description(): CompiledDescription | undefined;
  /** Opens a file from within this one. */
  enter(file: Opened): void;
}

export class FileView {
  private readonly file: Opened;
  private readonly page: Surroundings;
  private readonly exports: Exports;
  private readonly inspector: Inspector;
  private readonly summary = new Section("#summary");
  private readonly preview = new Section("#preview");
  private readonly life = new AbortController();
  /** The fields are read in one go, which may take long. The preview does not wait for that. */
  private reader: Client | undefined;
  private previewer: Client | undefined;
  private findings: Findings | undefined;
  /** What the reader was started with, and whether it has answered. */
  private asked: { readonly settings: Settings; readonly script: string | undefined; isAnswered: boolean } | undefined;
  /** All that the preview depends on. */
  private previewed = "";
  /** The column that was chosen for the x axis. */
  private x: string | undefined;

  constructor(file: Opened, page: Surroundings) {
    this.file = file;
    this.page = page;
    const { name, content } = file;
    const isLive = content instanceof Blob;
    const unfold = async (fold: FieldNode, offset?: number): Promise<FieldNode[] | undefined> =>
      this.reader?.call("unfold", [fold, offset]);
    this.inspector = new Inspector(name, isLive ? unfold : undefined, this.life.signal);
    this.exports = new Exports(name, isLive ? (kind) => void this.save(kind) : undefined);
    this.exports.showCommand(this.settings);
    document.title = `${escapeControls(name)} – unbyte`;
    fill(find("h1"), name);
    fill(find("#about"), sizeText(file.size));
    find("#excerpt").hidden = isLive;
    for (const id of ["#options", "#choices"]) find<HTMLFieldSetElement>(id).disabled = !isLive;
    showStatus("");
    if (isLive) this.update();
    else this.showExcerpt(content);
  }

  /** Follows the controls, and the description. */
  update(): void {
    const { settings, findings, asked } = this;
    const { content } = this.file;
    this.exports.showCommand(settings);
    if (!(content instanceof Blob)) return;
    const selects = (flag: string): boolean =>
      findings?.controls.some((one) => one.flag === flag && !one.reads) ?? false;
    const reading = (given: Settings): string =>
      JSON.stringify(Object.entries(given).filter(([flag]) => !selects(flag)));
    const isRead =
      asked && asked.script === this.page.description()?.script && reading(asked.settings) === reading(settings);
    if (!isRead) void this.read(content);
    else if (findings && asked.isAnswered) void this.makePreview(content, findings);
  }

  close(): void {
    this.reader?.close();
    this.previewer?.close();
    this.life.abort();
    for (const section of [this.summary, this.preview]) section.show([]);
    for (const id of ["#faults", "#fields", "#bytes"]) find(id).hidden = true;
    fill(find("#unknown"));
  }

  private get settings(): Settings {
    return this.page.controls.settings;
  }

  private readonly jump = (offset: number): void => this.inspector.jump(offset);

  private start(file: Blob, settings = this.settings): Client {
    return new Client({ file, name: this.file.name, limits: this.page.limits, settings }, this.page.description());
  }

  /** What was shown stays until there is something to put in its place. */
  private async read(file: Blob): Promise<void> {
    this.reader?.close();
    this.previewer?.close();
    this.previewed = "";
    showStatus("");
    const asked = {
      settings: this.settings,
      script: this.page.description()?.script,
      isAnswered: false,
    };
    this.asked = asked;
    const take = ({ findings, layout }: News): void => {
      if (layout) this.inspector.show(layout, blobBytes(layout.decoded ?? file));
      if (!findings) return;
      asked.isAnswered = true;
      this.showFindings(findings);
      void this.makePreview(file, findings);
    };
    this.reader = this.start(file);
    const news = await this.reader.call("read", [], take);
    if (news) return take(news);
    this.preview.show([]);
    this.exports.offer([]);
  }

  private async makePreview(file: Blob, findings: Findings): Promise<void> {
    const { format } = findings;
    const { settings, x, page } = this;
    const isDamaged = showsDamage(findings);
    const key = JSON.stringify([settings, x, format, isDamaged]);
    if (key === this.previewed) return;
    this.previewed = key;
    this.previewer?.close();
    showStatus("");
    const worker = (this.previewer = this.start(file));
    const show = this.preview.renew({ jump: this.jump, worker, live: this.actionsOn(file) });
    let offering: Promise<void> | undefined;
    const take = (preview: Preview = { parts: [] }): void => {
      page.controls.adapt(preview);
      show(this.partsOf(preview));
      offering ??= worker
        .call("downloads", [format, isDamaged])
        .then((found = []) => this.exports.offer(found, preview.implied));
    };
    take(await worker.call("preview", [format, x], take));
  }

  private partsOf({ parts }: Preview): readonly Part[] {
    // The error has said why there is nothing more.
    return this.findings?.error && parts.every(({ kind }) => kind === "note") ? [] : parts;
  }

  private showFindings(findings: Findings): void {
    const { title, summary, controls } = (this.findings = findings);
    const limits = Object.entries(this.page.limits ?? {}).flatMap((limit) => ["--limit", limit.join("=")]);
    fill(find("#about"), [title, sizeText(this.file.size)].filter(Boolean).join(" · "));
    this.page.controls.offer(controls, title !== undefined);
    this.exports.useFlags(controls, [...(this.page.description()?.flags ?? []), ...limits]);
    showFaults(findings, this.jump);
    this.summary.show(summary, { jump: this.jump });
  }

  private showExcerpt(excerpt: Excerpt): void {
    this.inspector.show(excerpt.layout, excerptBytes(excerpt));
    this.showFindings(excerpt.findings);
    this.page.controls.adapt(excerpt.preview);
    this.preview.show(this.partsOf(excerpt.preview), { jump: this.jump });
    this.exports.offer(excerpt.exports, excerpt.preview.implied);
  }

  private actionsOn(file: Blob): NonNullable<Host["live"]> {
    const contentOf = async ({ entry, span }: Entry): Promise<(Opened & { content: Blob }) | undefined> => {
      const content = span
        ? file.slice(span.from, span.to)
        : await this.exported("bin", { ...this.settings, "--entry": entry });
      return content && { name: baseName(entry), size: content.size, content };
    };
    return {
      saveEntry: (entry) => void contentOf(entry).then((found) => found && download(found.content, found.name)),
      openEntry: (entry) => void contentOf(entry).then((found) => found && this.page.enter(found)),
      chooseX: (column) => {
        this.x = column;
        this.update();
      },
      sound: () => this.once("sound", [], this.settings),
    };
  }

  /** Work that goes on while the controls change. */
  private async once<M extends keyof Work>(
    method: M,
    args: Parameters<Work[M]>,
    settings: Settings,
  ): Promise<ReturnType<Work[M]> | undefined> {
    const worker = this.start(this.file.content as Blob, settings);
    this.life.signal.addEventListener("abort", () => worker.close());
    const answer = await worker.call(method, args);
    worker.close();
    return answer;
  }

  private async exported(kind: Kind, settings: Settings): Promise<Blob | undefined> {
    const made = await this.once("export", [kind], settings);
    const name = outputName(this.file.name, kind, settings);
    if (made) showStatus([`${name}, ${sizeText(made.file.size)}`, ...made.notes].join("; "));
    return made?.file;
  }

  private async save(kind: Kind): Promise<void> {
    const { settings } = this;
    const file = await this.exported(kind, settings);
    if (file) download(file, outputName(this.file.name, kind, settings));
  }
}
