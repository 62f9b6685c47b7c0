import { fill, find } from "./dom.js";

/** The messages are the command's too. Here each flag is called by the label of its control. */
function withLabels(text: string): string {
  return text.replace(/(?<![\w-])--[a-z][a-z-]*/g, (flag) => {
    const label = document.querySelector(`label[for="flag${flag}"]`)?.textContent;
    return label ? `“${label}”` : flag;
  });
}

/** Says how the latest thing that was asked for went. */
export function showStatus(text: string, isProblem = false): void {
  const status = fill(find("#status"), withLabels(text));
  status.className = isProblem ? "problem" : "faint";
}
