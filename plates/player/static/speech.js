// The page's words and figures in one language.

const UNITS_IN_SIXTIETHS = { zodiac: "°", degrees: "°", signed: "°", hours: ":" };

/**
 * @param {Language} language
 * @returns {Say}
 */
export function speaker({ words, digits, decimal, rtl }) {
  const figures = (text) => String(text).replace(".", decimal).replace(/\d/g, (d) => digits[d]);
  // Without the mark after the degree sign, Arabic degrees and minutes change places.
  const apart = (text) => (rtl ? `\u2066${text.replace("°", "°\u200e")}\u2069` : text);
  const say = (key, blanks = {}) =>
    words[key].replace(/\{(\w+)\}/g, (_, name) =>
      typeof blanks[name] === "number" ? figures(blanks[name]) : blanks[name],
    );
  say.figures = figures;
  say.reading = (value, unit) => {
    const mark = UNITS_IN_SIXTIETHS[unit];
    const sign = value < -0.005 ? "−" : "";
    const size = Math.abs(value);
    if (!mark) return apart(sign + figures(unit === "minutes" ? size.toFixed(1) + "′" : size.toFixed(2)));
    const minutes = Math.round(size * 60) % (360 * 60);
    const rest = String(minutes % 60).padStart(2, "0") + (mark === "°" ? "′" : "");
    return apart(sign + figures(Math.floor(minutes / 60) + mark + rest));
  };
  return say;
}

// A reading as people type it: 12.5, 12,5, 12°30′, 12;30 or 12 30, in either kind of digits.
export function parseReading(text) {
  const plain = text
    .replace(/[٠-٩۰-۹]/g, (digit) => digit.charCodeAt(0) % 16)
    .replace(/[,٫]/g, ".")
    .replace(/[−–]/g, "-")
    .replace(/[\u2066-\u2069\u200e\u200f]/g, "")
    .trim();
  const pieces = plain.replace(/^[-+]\s*/, "").split(/[\s°º′″'’":;]+/).filter(Boolean);
  if (!pieces.length || !pieces.every((piece) => /^(\d+\.?\d*|\.\d+)$/.test(piece))) return NaN;
  const size = pieces.reduce((sum, piece, place) => sum + piece / 60 ** place, 0);
  return plain.startsWith("-") ? -size : size;
}
