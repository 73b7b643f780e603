// A compass rose with true north up, and a needle.

import { svg } from "./dom.js";

const turned = (degrees) => ({ transform: `rotate(${degrees})` });

function at(degrees, radius) {
  const angle = (degrees * Math.PI) / 180;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

export function compass(azimuth, label, say) {
  const every = (step) => Array.from({ length: 360 / step }, (_, n) => n * step);
  const ticks = every(5).map((degrees) => svg("path", { d: `M0 -100v${degrees % 30 ? 4 : 8}`, ...turned(degrees) }));
  const points = say("qibla_points").split(" ");
  const names = every(30).map((degrees) => svg("text", { ...at(degrees, 112), class: degrees % 90 ? null : "point" }, degrees % 90 ? say.figures(degrees) : points[degrees / 90]));
  const { x, y } = at(azimuth, 30);
  return svg(
    "svg",
    { class: "compass", viewBox: "-128 -128 256 256", role: "img", "aria-label": label },
    svg("circle", { r: 100, class: "dial" }),
    svg("g", { class: "ticks" }, ticks, svg("path", { d: "M0 -92V92M-92 0H92", class: "cross" })),
    svg("path", { class: "sweep", d: `M0 0V-30A30 30 0 ${Number(azimuth > 180)} 1 ${x} ${y}Z` }),
    names,
    svg("g", { class: "needle", ...turned(azimuth) }, svg("path", { d: "M0 -74L6 0L0 12L-6 0Z" }), svg("path", { class: "kaaba", d: "M-7 -90h14v14h-14z" }), svg("path", { class: "band", d: "M-7 -86h14" })),
  );
}
