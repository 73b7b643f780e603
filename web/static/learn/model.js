// The living model.

import { ask } from "./api.js";
import { button, fill } from "./dom.js";
import { explained } from "./stops.js";

export async function modelView({ root, values, say, signal }) {
  const model = await ask("model", values, signal);
  const draw = () => fill(root, explained(model, say, null, button("reset", say("model_reset"), draw)));
  draw();
}
