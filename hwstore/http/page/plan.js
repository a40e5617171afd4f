// A plan on the map and in the panel: its ways, steps, isochrones and the changes being tried.

import { CLOSED, noEntry } from "./streets.js";
import { costText, element, lengthText } from "./words.js";

const ROUTE = "#3ee0f5", OTHER = "#9d8cff", REOPENED = "#5be3a4", CASING = "#06101b";
const BANDS = ["#5be3a4", "#4fb3f0", "#a98bff"];
// In a box of 18 by 18. Those to the left are mirrored.
const ARROWS = {
  straight: "M9 16V3M5 7l4-4 4 4",
  slight: "M6 16v-6l7-7M8 3h5v5",
  right: "M4 16v-6a3 3 0 0 1 3-3h8M11 3l4 4-4 4",
  sharp: "M4 16V3l10 10M14 8v5H9",
  "u-turn": "M14 16V7a4 4 0 0 0-8 0v7M3 11l3 3 3-3",
  roundabout: "M8 17v-4a4 4 0 1 1 3-7l4-4M11 2h4v4",
  ferry: "M2 7q3.5-4 7 0t7 0M2 13q3.5-4 7 0t7 0",
  depart: "M9 5a4 4 0 1 0 .01 0",
  arrive: "M5 16V3h9l-2 3 2 3H5",
};

export const part = (id) => document.getElementById(id);
const spotKey = ({ lat, lng }) => `${lat.toFixed(6)},${lng.toFixed(6)}`;
const flipped = (line) => line.map(([lon, lat]) => [lat, lon]);

function arrow(turn) {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 18 18");
  path.setAttribute("d", ARROWS[turn.split(" ")[0].replace("left", "right")] ?? ARROWS.straight);
  if (turn.endsWith("left")) svg.style.scale = "-1 1";
  svg.append(path);
  return svg;
}

// The street that takes most of a way, if possible one that the ways before it do not use.
function mainStreet(way, earlier) {
  const lengths = new Map(), used = new Set(earlier.flatMap(({ steps }) => steps.map(({ street }) => street)));
  for (const { street, metres } of way.steps) if (street) lengths.set(street, (lengths.get(street) ?? 0) + metres);
  return [...lengths].sort(([a, x], [b, y]) => used.has(a) - used.has(b) || y - x)[0]?.[0];
}

export class Plan {
  #chosen = 0;
  #passed = new Set();

  constructor(map, onUntry) {
    this.map = map;
    this.onUntry = onUntry;
    map.createPane("areas").style.zIndex = 225;
    this.layers = L.layerGroup().addTo(map);
    this.highlight = L.polyline([], { color: "#fff", weight: 6, interactive: false }).addTo(map);
  }

  show(answer, tried, unit, chosen = 0) {
    const { ways = [], areas = [], usual } = answer;
    this.#chosen = chosen;
    this.#passed = new Set(ways[chosen]?.line.map(([lon, lat]) => spotKey({ lng: lon, lat })));
    this.layers.clearLayers();
    this.highlight.setLatLngs([]);
    this.#areas(areas);
    ways.forEach((way, index) => index !== chosen && this.#way(way, OTHER, 3.5, "alternative"));
    if (usual) this.#line(flipped(usual.line), { color: "#fff", weight: 2.5, dashArray: "1 7", className: "usual" });
    if (ways.length) {
      this.#line(flipped(ways[chosen].line), { color: ROUTE, weight: 16, opacity: 0.16 });
      this.#way(ways[chosen], ROUTE, 5, "route");
    }
    this.#trial(tried, ways[0], usual, unit);
    const choose = (index) => this.show(answer, tried, unit, index);
    part("ways").replaceChildren(...ways.map((way, index) => this.#card(ways, index, unit, choose)));
    const moved = ["A", "B"].filter((_, end) => ways[chosen]?.cutOff[end]);
    part("note").textContent = moved.map((end) => `The road at ${end} is cut off, so the way uses another.`).join(" ");
    part("steps").replaceChildren(...(ways[chosen]?.steps ?? []).map((step) => this.#step(step)));
  }

  passes({ line }) {
    return this.#passed.has(spotKey(line[0])) && this.#passed.has(spotKey(line.at(-1)));
  }

  #line(points, options) {
    L.polyline(points, { interactive: false, ...options }).addTo(this.layers);
  }

  #way(way, color, weight, className) {
    this.#line(flipped(way.line), { color: CASING, weight: weight + 3 });
    this.#line(flipped(way.line), { color, weight, className });
  }

  #areas(areas) {
    for (const [band, area] of [...areas.entries()].reverse()) {
      const style = { color: BANDS[band], weight: 1.2, opacity: 0.8, fillOpacity: 0.16, className: "area" };
      L.geoJSON(area, { style, pane: "areas", interactive: false }).addTo(this.layers);
    }
  }

  legend(limits, unit) {
    const entries = limits.map((limit) => element("b", costText(limit, unit)));
    entries.forEach((entry, band) => (entry.style.color = BANDS[band]));
    part("legend").replaceChildren(...entries);
  }

  #trial(tried, best, usual, unit) {
    part("trial").hidden = !tried.length;
    const extra = best && usual ? best.cost - usual.cost : null;
    let effect = extra ? `${extra > 0 ? "+" : "−"}${costText(Math.abs(extra), unit)}` : "no change";
    if (extra === null) effect = best ? "a way opens" : usual ? "no way left" : "";
    part("effect").textContent = effect;
    const rows = tried.map((street) => {
      this.#line(street.line, { color: street.isClosed ? REOPENED : CLOSED, weight: 6, className: "tried" });
      if (!street.isClosed) noEntry(street.line).addTo(this.layers);
      const undo = element("button", "Undo"), name = street.name ?? `Edge ${street.edges[0]}`;
      undo.onclick = () => this.onUntry(street);
      return element("li", element("span", `${name} ${street.isClosed ? "reopens" : "closes"}`), undo);
    });
    part("tried").replaceChildren(...rows);
  }

  #card(ways, index, unit, choose) {
    const way = ways[index], street = mainStreet(way, ways.slice(0, index));
    const length = unit === "metres" ? "" : lengthText(way.metres);
    const card = element("button", element("b", costText(way.cost, unit)), element("span", length));
    if (street) card.append(element("small", `via ${street}`));
    card.setAttribute("aria-pressed", index === this.#chosen);
    card.onclick = () => choose(index);
    return card;
  }

  #step({ turn, text, metres, line }) {
    const row = element("li", arrow(turn), element("span", text), element("small", metres ? lengthText(metres) : ""));
    row.onmouseenter = () => this.highlight.setLatLngs(flipped(line)).bringToFront();
    row.onmouseleave = () => this.highlight.setLatLngs([]);
    row.onclick = () => this.map.setView(flipped(line)[0], Math.max(this.map.getZoom(), 16));
    return row;
  }
}
