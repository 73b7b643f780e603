// Starts the player in a lesson that was saved as a file.

import { readAddress } from "./address.js";
import { fill } from "./dom.js";
import { mountPlayer, tabLinks } from "./player.js";
import { speaker } from "./speech.js";

const savedBook = JSON.parse(document.getElementById("playbook").textContent);

function openSaved() {
  const address = readAddress();
  const tabs = savedBook.stacks.length ? ["watch", "try"] : [];
  fill(document.getElementById("tabs"), tabLinks(tabs, address.tab === "try" ? "try" : "watch", speaker(savedBook)));
  mountPlayer(document.getElementById("view"), savedBook, address);
}

addEventListener("hashchange", openSaved);
openSaved();
