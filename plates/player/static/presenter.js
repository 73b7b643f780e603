// A presenter's keys. A clicker sends Page Up and Page Down, or arrows.

/** @type {{ panel: Element, rtl: boolean, move?: (by: number) => void } | null} */
let presented = null;
// The list that was last chosen from. One that was only tabbed to keeps its up and down arrows.
let chosenList = null;
let arrowing = false;

export function present(panel, rtl, move) {
  presented = { panel, rtl, move };
}

addEventListener("change", ({ target }) => (chosenList = arrowing ? null : target), true);
addEventListener("pointerdown", ({ target }) => (chosenList = target), true);
addEventListener("focusout", ({ target }) => target === chosenList && (chosenList = null));
addEventListener("keyup", () => (arrowing = false));
addEventListener("keydown", (event) => {
  const { key } = event;
  const target = /** @type {Element} */ (event.target);
  if (!presented?.panel.isConnected || event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
  const forward = presented.rtl ? -1 : 1;
  const by = { ArrowRight: forward, ArrowLeft: -forward, ArrowDown: 1, ArrowUp: -1, PageDown: 1, PageUp: -1 }[key];
  const [list, upright] = [target.matches("select"), key === "ArrowUp" || key === "ArrowDown"];
  arrowing = list && upright && target !== chosenList;
  if (!by || arrowing || (!list && !presented.move)) return;
  if (key.startsWith("Arrow") && target.matches(upright ? "input, .scroller" : "input")) return;
  event.preventDefault();
  presented.move?.(by);
});
