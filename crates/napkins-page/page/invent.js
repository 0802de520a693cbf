/** Invent: the user's own gap rule, against shunning and the optimum. */

import { link, modelOf, remember } from "./address.js";
import { find, html, save, typed } from "./dom.js";
import { Figure } from "./figure.js";
import { showRefusal, showWarnings } from "./line.js";
import { brief } from "./words.js";

const root = find(document, "#invent");
const editor = typed(root, "#script", HTMLTextAreaElement);
const gutter = find(root, "#lines");

/** @returns {import("./main.js").View} */
export function invent() {
  const starter = editor.defaultValue;
  const curve = new Figure("rule", find(root, "#curve"), "share");
  curve.line.onRefusal = (refusal) => {
    const isInScript = refusal?.field === "script";
    showRefusal(find(root, "#script-error"), isInScript ? refusal : null);
    showRefusal(find(root, "#curve .error"), isInScript ? null : refusal);
    [...gutter.children].forEach((number, i) => number.classList.toggle("at-fault", i + 1 === refusal?.line));
  };
  curve.line.onWarnings = (warnings) => {
    showWarnings(find(root, ".warnings"), warnings);
    const lines = warnings.map(({ line }) => line);
    [...gutter.children].forEach((number, i) => number.classList.toggle("in-doubt", lines.includes(i + 1)));
  };
  find(root, "#reset-rule").onclick = () => remember("invent", "");
  find(root, "#save-rule").onclick = () => save("rule.rhai", new Blob([editor.value]));

  return {
    defaults: { sizes: "3..100", script: starter },
    echo(fields) {
      // The editor grows with the script, so its lines never scroll away from their numbers.
      editor.rows = Math.max(12, fields.script.split("\n").length + 1);
      gutter.replaceChildren(...Array.from({ length: editor.rows }, (_, i) => html("li", {}, `${i + 1}`)));
      const watching = { ...modelOf(fields), strategy: "rule", script: fields.script };
      find(root, "#watch-rule").setAttribute("href", link("watch", watching));
      // A link, so that the browser's Back brings the rule back.
      find(root, "#reset-rule").setAttribute("href", link("invent", { ...modelOf(fields), script: starter }));
    },
    show({ sizes, script, ...fields }) {
      curve.show({ ...modelOf(fields), sizes, script }, ({ verdict, understood }) => {
        find(root, "#verdict").textContent = verdict ? judge(verdict) : "";
        drawSlip(verdict?.first?.gap, fields.count);
        find(root, "#understood").hidden = !understood;
        find(root, "#understood pre").textContent = understood ?? "";
      });
    },
  };
}

/** @param {import("./figure.js").Verdict} verdict */
function judge({ sizes, short, first }) {
  if (!first) return "★ Your rule is optimal at every size shown.";
  return `Your rule falls short of the optimum at ${short} of ${sizes} sizes: first at ${first.n} seats, by ${brief(first.by)}.`;
}

/** A longer gap is told only in words. */
const MOST_DRAWN = 24;

/** @type {(slip: import("./figure.js").Slip | null | undefined, count: string) => void} */
function drawSlip(slip, count) {
  find(root, "#slip").hidden = !slip;
  if (!slip) return;
  const { kind, seats, chosen, better, worth } = slip;
  const gain = `${brief(worth)} ${count === "happy" ? "fewer" : "more"} ${count} diners`;
  find(root, "#slip p").replaceChildren(
    "In the ", html("code", {}, `"${kind}"`),
    ` gap of ${seats} seats, your rule takes seat ${chosen}. Seat ${better} leaves ${gain} on average.`,
  );
  const napkin = (/** @type {boolean} */ isThere) => html("i", {}, isThere ? "◆" : "·");
  const places = Array.from({ length: seats > MOST_DRAWN ? 0 : seats }, (_, i) => [
    napkin(i > 0 || ["left", "outer"].includes(kind)),
    html("b", { class: i + 1 === chosen ? "chosen" : i + 1 === better ? "better" : "" }, i + 1 === better ? "★" : `${i + 1}`),
  ]);
  find(root, "#slip .gap").replaceChildren(...places.flat(), ...(places.length ? [napkin(["right", "outer"].includes(kind))] : []));
}
