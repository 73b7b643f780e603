// Sentences whose terms give their meaning on a tap.

import { html, set } from "./dom.js";

/**
 * A sentence's pieces. The meaning opens beneath it, in the element that they are put in.
 * @param {string} text
 * @param {Playbook["terms"]} terms
 */
export function glossed(text, terms) {
  const words = Object.keys(terms).sort((a, b) => b.length - a.length);
  if (!words.length) return [text];
  // A term is taken with the rest of its word, or Arabic letters would come apart.
  const any = words.map((word) => word.replace(/[^\p{L}\p{M} ]/gu, ".")).join("|");
  const pieces = text.split(new RegExp(`((?<![\\p{L}\\p{M}])[وفبك]?(?:${any})[\\p{L}\\p{M}]*)`, "iu"));
  const gloss = html("small", { class: "gloss", role: "status" });
  const met = new Set();
  let open = null;
  const nodes = pieces.map((piece, n) => {
    const word = n % 2 && words.find((each) => piece.toLowerCase().includes(each));
    if (!word || met.has(word)) return piece;
    met.add(word);
    const onclick = (event) => {
      event.stopPropagation();
      if (open) set(open, { "aria-expanded": "false" });
      open = open === node ? null : set(node, { "aria-expanded": "true" });
      gloss.textContent = open ? terms[word] : "";
    };
    const onkeydown = (event) => ["Enter", " "].includes(event.key) && (event.preventDefault(), onclick(event));
    const node = html("span", { class: "term", role: "button", tabindex: 0, "aria-expanded": "false", onclick, onkeydown }, piece);
    return node;
  });
  return [...nodes, gloss];
}
