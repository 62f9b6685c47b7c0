export interface PreviewOptions {
  readonly channels: number | undefined;
}
