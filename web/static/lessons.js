// The Watch and Try views.

import { addressOf } from "./address.js";
import { apiAddress, ask, downloadLink } from "./api.js";
import { html } from "./dom.js";
import { mountPlayer } from "./player.js";

let kept = {};

export async function lessonView({ root, values, latest, address, menu, say, signal, report }) {
  // Going from Watch to Try needs no new sums.
  const key = apiAddress("lesson", values);
  if (kept.key !== key) kept = { key, book: await ask("lesson", values, signal) };
  const another = async () => {
    const seed = Math.floor(Math.random() * 1e9);
    const fresh = await ask("practice", { ...values, seed }, signal).catch(report);
    if (fresh) location.hash = addressOf({ ...fresh, mode: "practice", step: null, bench: null });
  };
  const link = (format) => html("a", downloadLink("worksheet", format, latest), say(`save_${format}`));
  const footer = html("footer", {}, say("save"), " ", link("html"), " · ", link("pdf"));
  const taught = menu.courses.some(({ name }) => name === values.instrument);
  const href = `#${new URLSearchParams({ tab: "course", course: values.instrument, lang: values.lang })}`;
  const course = taught ? html("a", { href, "data-do": "why" }, say("why_it_works")) : undefined;
  mountPlayer(root, kept.book, address, { another, footer, course });
}
