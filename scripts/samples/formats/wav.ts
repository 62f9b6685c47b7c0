import { readFileSync, writeFileSync } from "node:fs";
import { run, type Sample, sha256 } from "../tools.js";
import { chunk, cue, integers, riff } from "../wav/riff.js";

const RATE = "8000";

/** A fading tone in each channel, as raw doubles. */
function tones(channels: number, frames: number): Uint8Array {
  const sample = (_: unknown, i: number): number => {
    const frame = Math.floor(i / channels);
    return 0.95 * (1 - frame / frames) * Math.sin(frame * 0.2 * (1 + (i % channels) * 0.7));
  };
  return new Uint8Array(Float64Array.from({ length: channels * frames }, sample).buffer);
}

function sox(file: string, channels: number, frames: number, options: string): [string, string] {
  const input = ["-D", "-t", "f64", "-r", RATE, "-c", String(channels), "-"];
  run("sox", [...input, ...options.split(" "), file], tones(channels, frames));
  return [file, `sox ${options}`];
}

function ffmpeg(file: string, channels: number, frames: number, options: string, piped = false): [string, string] {
  const input = ["-f", "f64le", "-ar", RATE, "-ac", String(channels), "-i", "-", "-bitexact"];
  const output = run("ffmpeg", [...input, ...options.split(" "), "-f", "wav", piped ? "-" : file], tones(channels, frames));
  if (piped) writeFileSync(file, output);
  return [file, `ffmpeg ${options}${piped ? ", to a pipe" : ""}`];
}

function markers(file: string): [string, string] {
  sox(file, 1, 400, "-b 16");
  const chunks = [
    cue([1, 80], [2, 240]),
    chunk("LIST", "adtl", chunk("labl", integers(4, 1), "Attack\0"), chunk("labl", integers(4, 2), "Décroît\0")),
    chunk("smpl", integers(4, 0, 0, 125_000, 69, 0, 0, 0, 1, 0), integers(4, 2, 0, 240, 399, 0, 0)),
    chunk("iXML", "<BWFXML><SCENE>4</SCENE></BWFXML>"),
  ];
  writeFileSync(file, riff(readFileSync(file).subarray(12), ...chunks));
  return [file, "sox, with cue, adtl, smpl and iXML chunks added"];
}

interface Probe {
  chapters: { start: number; tags: { title: string } }[];
  format: { tags?: { title?: string } };
}

function tagsOf(file: string): object {
  const printed = run("ffprobe", ["-of", "json", "-show_chapters", "-show_format", file]);
  const { chapters, format } = JSON.parse(printed.toString()) as Probe;
  return { title: format.tags?.title, cues: chapters.map(({ start, tags }) => [start, tags.title]) };
}

/** `frames` is how many were written; a reader may also give the padding of the last ADPCM block. */
function sample([file, madeWith]: [string, string], encoding: string, reader?: "sox" | "ffmpeg", frames?: number): Sample {
  const [channels, sampleRate] = ["-c", "-r"].map((flag) => Number(run("sox", ["--i", flag, file])));
  const args = reader === "sox" ? [file, "-L", "-t", "f32", "-"] : ["-i", file, "-f", "f32le", "-"];
  const floats = reader && run(reader, args).subarray(0, frames && frames * channels * 4);
  const expect = {
    encoding,
    sampleRate,
    channels,
    frames: floats ? floats.length / channels / 4 : frames,
    ...(reader === "ffmpeg" ? tagsOf(file) : { cues: [] }),
    float32: floats && sha256(floats),
  };
  return { file, madeWith, oracle: reader === "ffmpeg" ? "sox and ffmpeg" : "sox", expect };
}

export function makeSamples(): Sample[] {
  const broadcast = "-rf64 always -write_bext 1 -metadata description=Take-4 -metadata time_reference=288000000";
  return [
    sample(ffmpeg("pcm16-stereo.wav", 2, 800, "-c:a pcm_s16le -metadata title=Töne"), "pcm", "ffmpeg"),
    sample(sox("pcm8.wav", 1, 301, "-b 8"), "pcm", "ffmpeg"),
    sample(ffmpeg("pcm24-5.1.wav", 6, 100, "-c:a pcm_s24le"), "pcm", "ffmpeg"),
    sample(ffmpeg("pcm32.wav", 2, 100, "-c:a pcm_s32le"), "pcm", "ffmpeg"),
    sample(ffmpeg("pcm64.wav", 1, 100, "-c:a pcm_s64le"), "pcm", "ffmpeg"),
    sample(sox("float32.wav", 2, 100, "-e float -b 32"), "float", "ffmpeg"),
    sample(ffmpeg("float64.wav", 2, 100, "-c:a pcm_f64le"), "float", "ffmpeg"),
    sample(sox("ulaw.wav", 1, 2000, "-e u-law"), "ulaw", "ffmpeg"),
    sample(ffmpeg("alaw.wav", 2, 400, "-c:a pcm_alaw"), "alaw", "sox"),
    sample(sox("rifx24.wav", 2, 100, "-B -b 24 -t wavpcm"), "pcm", "sox"),
    sample(ffmpeg("rf64-bext.wav", 2, 100, `-c:a pcm_s24le ${broadcast}`), "pcm", "ffmpeg"),
    sample(sox("ima-adpcm-3ch.wav", 3, 1200, "-e ima-adpcm"), "ima-adpcm", "sox", 1200),
    sample(sox("ms-adpcm.wav", 2, 1200, "-e ms-adpcm"), "ms-adpcm", "sox", 1200),
    sample(sox("gsm.wav", 1, 640, "-e gsm-full-rate"), "other", undefined, 640),
    sample(markers("markers.wav"), "pcm", "ffmpeg"),
    { ...sample(ffmpeg("piped.wav", 2, 200, "-c:a pcm_s16le", true), "pcm", "ffmpeg"), warns: true },
  ];
}
