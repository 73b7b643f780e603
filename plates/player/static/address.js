// The view's state lives after the # of the address, so a link reopens it.

export function readAddress() {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function addressOf(changes) {
  const state = Object.entries({ ...readAddress(), ...changes });
  return "#" + new URLSearchParams(state.filter(([, value]) => value != null));
}

// A link's attributes. It is renewed when pressed, since the address changes after it is drawn.
export function renewedLink(href) {
  return { href: href(), onclick: ({ currentTarget }) => (currentTarget.href = href()) };
}

export const linkTo = (changes) => renewedLink(() => addressOf(changes));

export function writeAddress(changes) {
  try {
    history.replaceState(null, "", addressOf(changes));
  } catch {
    // Browsers limit how often the address may change; the next change catches up.
  }
}
