/** One of the command's figures, with its numbers, its downloads and the command itself. */

import { find, html, save, showCommand, template, typed } from "./dom.js";
import { Line } from "./line.js";

/**
 * @typedef {object} Row
 * @property {string} strategy
 * @property {number | string} n
 * @property {string[]} shown  the mean, and the share or the variance, as the engine rounded them
 */

/**
 * @typedef {object} Slip  a gap in which a rule takes a worse seat than it could
 * @property {string} kind
 * @property {number} seats
 * @property {number} chosen
 * @property {number} better
 * @property {import("./line.js").Exact} worth
 */

/**
 * @typedef {object} Verdict  how a rule does against the optimum
 * @property {number} sizes
 * @property {number} short  at how many of them it falls short
 * @property {{ n: number, by: import("./line.js").Exact, gap: Slip | null } | null} first
 */

/**
 * @typedef {object} About
 * @property {string} command
 * @property {Row[]} rows  each strategy at the largest size
 * @property {string[]} [left_out]
 * @property {Verdict | null} [verdict]
 * @property {string | null} [understood]  a script's rule, in words
 */

export class Figure {
  /**
   * @param {string} question
   * @param {HTMLElement} root
   * @param {"share" | "variance"} column  what is listed beside the mean
   */
  constructor(question, root, column) {
    root.append(template("#figure"));
    this.root = root;
    this.column = column;
    this.line = new Line(question, root);
    /** The fields of the figure on show, which are those to download. */
    this.shown = {};
    const downloads = new Line(question, find(root, ".downloads"));
    downloads.onRefusal = (refusal) => refusal && this.line.onRefusal(refusal);
    for (const button of downloads.root.querySelectorAll("button")) {
      const format = button.value;
      button.onclick = () =>
        downloads.ask({ ...this.shown, format }, (file) => save(`${question}.${format}`, file), "blob");
    }
  }

  /**
   * @param {object} fields
   * @param {(about: About) => void} [then]
   */
  show(fields, then) {
    // Editing one figure's field leaves the other figure alone.
    if (JSON.stringify(fields) === JSON.stringify(this.shown) && !this.root.matches(".stale")) return;
    this.line.ask(fields, ({ svg, about }) => {
      this.shown = fields;
      this.draw(svg, about);
      then?.(about);
    });
  }

  /**
   * @param {string} svg
   * @param {About} about
   */
  draw(svg, { command, rows, left_out = [] }) {
    const { root, column } = this;
    const image = typed(root, "img", HTMLImageElement);
    image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
    image.alt = `The figure that “${command}” draws`;
    find(root, ".note").textContent = left_out.map((why) => `Left out: ${why}.`).join(" ");

    const number = { class: "number" };
    const heads = ["Mean", column].map((name) => html("th", number, name));
    find(root, "thead").replaceChildren(html("tr", {}, html("th", {}, `At ${rows[0]?.n} seats`), ...heads));
    const line = (/** @type {Row} */ row) =>
      html(
        "tr", {},
        html("th", { scope: "row" }, row.strategy),
        ...row.shown.map((digits) => html("td", number, digits)),
      );
    find(root, "tbody").replaceChildren(...rows.map(line));
    find(root, "table").hidden = !rows.length;
    showCommand(root, command);
    find(root, ".drawn").hidden = false;
  }
}
