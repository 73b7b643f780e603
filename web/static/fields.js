// Which fields each view has, and what the address puts in them.

// Filling in a field empties those that would contradict it.
const RIVALS = {
  place: ["lat", "lon"],
  lat: ["place"],
  lon: ["place"],
  date: ["dec", "sun_longitude"],
  dec: ["date"],
  sun_longitude: ["date"],
  town: ["town_lat", "town_lon"],
  town_lat: ["town"],
  town_lon: ["town"],
};

// The usual fields of a kit, and those that are folded away.
function kitFields(address, declared, menu, instrument) {
  const own = (rare) => Object.keys(declared).filter((name) => declared[name].rare === rare);
  const laser = address.style === "laser";
  const paper = address.paper === "other" ? ["paper", "paper_mm"] : ["paper"];
  const outing = menu.takes_outing.includes(instrument) ? ["outing"] : [];
  const cuts = ["kerf", "hole"];
  const booklet = [...outing, "town_lat", "town_lon", "town_tz", "town_elev", "years", "historical"];
  return [
    [...own(false), "size", ...paper, "plate_lang", "style", ...(laser ? ["bed", "thickness", ...cuts] : []), "town"],
    [...own(true), "numerals", ...(laser ? [] : cuts), "bar_x", "bar_y", ...booklet],
  ];
}

// An address may give any paper that the command takes.
function paperOf(paper, menu) {
  const listed = menu.choices.kit_paper.find(([name]) => name.toLowerCase() === paper?.toLowerCase());
  return listed ? { paper: listed[0] } : paper ? { paper: "other", paper_mm: paper } : {};
}

// Each field of a view with its value: the address's, or else the first that the menu gives.
export function fieldsOf(view, { ...address }, menu) {
  const fields = [];
  // What the chosen instrument or problem declares of its own fields.
  let declared = {};
  let rare = [];
  let latitudeAlone = false;
  const add = (name, choices = declared[name] ? declared[name].choices : menu.choices[name]) => {
    const first = declared[name]?.first ?? menu.first[name];
    const offered = (value) => choices.some(([each]) => each === value);
    const contradicted = RIVALS[name]?.some((rival) => address[rival] && names.includes(rival));
    const typed = address[name] ?? (contradicted ? "" : (first ?? ""));
    const value = choices ? ([typed, first].find(offered) ?? choices[0][0]) : typed;
    fields.push({ name, choices, value, label: declared[name]?.label, rare: rare.includes(name), changed: value !== (first || (choices?.[0][0] ?? "")) });
    return value;
  };
  let names = view.fields;
  if (names === "kit") {
    names = [];
    const instrument = add("instrument");
    declared = menu.design_options[instrument];
    Object.assign(address, paperOf(address.paper, menu));
    [names, rare] = kitFields(address, declared, menu, instrument);
    names = [...names, ...rare];
    declared = { ...declared, paper: { choices: menu.choices.kit_paper } };
  } else if (names === "problem") {
    names = [];
    const problems = menu.problems[add("instrument")];
    const chosen = add("problem", problems.map(({ name, label }) => [name, label]));
    ({ fields: names, options: declared, latitude_alone: latitudeAlone } = problems.find(({ name }) => name === chosen));
  } else if (typeof names === "function") {
    ({ names, declared, rare = [] } = names(menu, address));
    names = [...names, ...rare];
  }
  // Other problems leave values behind: a latitude with no longitude, or today's date beside a declination.
  if (names.includes("lon") && address.lon == null && !latitudeAlone) delete address.lat;
  if (RIVALS.date.some((rival) => address[rival] && names.includes(rival))) delete address.date;
  for (const name of names) add(name);
  return fields;
}

// What the fields of a view ask of the server.
export function valuesOf(fields) {
  return Object.fromEntries(fields.filter(({ value }) => value).map(({ name, value }) => [name, value]));
}

// The changes to the address that a newly entered value makes.
export function entered({ name, value, form }) {
  // Another town has its own clock and height.
  const outdated = { place: ["tz", "elev"], town: ["town_tz", "town_elev"] }[name] ?? [];
  const emptied = value.trim() ? [...(RIVALS[name] ?? []), ...outdated] : [];
  const paired = name === "lat" || name === "lon" ? ["lat", "lon"].filter((each) => form.elements[each]) : [];
  const others = [...emptied.map((rival) => [rival, null]), ...paired.map((each) => [each, form.elements[each].value])];
  return { ...Object.fromEntries(others), ...(name === "paper_mm" && { paper: "other" }), [name]: value };
}
