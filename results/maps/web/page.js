// @ts-check
"use strict";

/** @typedef {{x: number, y: number, pixel: number}} View The middle of the map, and the metres in a pixel. */
/** @typedef {{n: number, x: number, y: number, a: number, c: number}} Label */

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const numbers = (/** @type {string | null | undefined} */ text) => (text ?? "").split(" ").map(Number);
const all = (/** @type {string} */ selector, /** @type {ParentNode} */ within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

const map = byId("map");
const wholeBox = numbers(map.getAttribute("viewBox"));
const printedStyle = map.style.cssText;
/** @type {{names: string[], places: Label[]}} */
const labels = JSON.parse(byId("labels").textContent ?? "");
/** @type {View} */
let view = { x: 0, y: 0, pixel: 1 };
let labelTimer = 0;

/** @param {View} next */
function show(next) {
  const { width, height } = map.getBoundingClientRect();
  view = next;
  const { x, y, pixel } = view;
  const [wide, high] = [width * pixel, height * pixel];
  map.setAttribute("viewBox", [x - wide / 2, y - high / 2, wide, high].join(" "));
  map.style.setProperty("--pixel", String(pixel));
  map.style.setProperty("--girth", String(Math.min(Math.max(4 / pixel, 0.8), 8)));
  const power = 10 ** Math.floor(Math.log10(90 * pixel));
  const metres = power * ([5, 2].find((step) => step * power <= 90 * pixel) ?? 1);
  all("#scale i")[0].style.width = `${metres / pixel}px`;
  all("#scale b")[0].textContent = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  clearTimeout(labelTimer);
  labelTimer = setTimeout(nameStreets, 60);
}

/** @param {number[]} box */
function fit([left, top, wide, high]) {
  const { width, height } = map.getBoundingClientRect();
  const pixel = Math.max(wide / Math.max(width, 1), high / Math.max(height - 30, 1));
  show({ x: left + wide / 2, y: top + high / 2, pixel });
}

/**
 * Zooms about a point, given in pixels from the middle of the map.
 * @param {number} factor
 */
function zoom(factor, across = 0, down = 0) {
  const pixel = Math.min(Math.max(view.pixel * factor, 0.2), Math.max(wholeBox[2], wholeBox[3]) / 150);
  show({ x: view.x + across * (view.pixel - pixel), y: view.y + down * (view.pixel - pixel), pixel });
}

/** The most metres in a pixel at which a street of each class is named. */
const namedWithin = [1, 3, 7, 14, 20];
const mostNames = 70;

const overlap = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const inside = (/** @type {DOMRect} */ a, /** @type {DOMRect} */ b) =>
  a.left > b.left && a.right < b.right && a.top > b.top && a.bottom < b.bottom;

/**
 * Returns about the part of the screen that a street's name would cover.
 * @param {Label} place
 * @param {DOMRect} frame
 */
function roomFor(place, frame) {
  const x = frame.left + frame.width / 2 + (place.x - view.x) / view.pixel;
  const y = frame.top + frame.height / 2 + (place.y - view.y) / view.pixel;
  const length = 6 * labels.names[place.n].length;
  const turn = (place.a * Math.PI) / 180;
  const wide = length * Math.abs(Math.cos(turn)) + 14;
  const high = length * Math.abs(Math.sin(turn)) + 14;
  return new DOMRect(x - wide / 2, y - high / 2, wide, high);
}

/** @param {Label} place */
function streetName(place) {
  const [anchor, mark, text] = ["g", "g", "text"].map((tag) => document.createElementNS(map.namespaceURI, tag));
  anchor.setAttribute("transform", `translate(${place.x} ${place.y}) rotate(${place.a})`);
  mark.setAttribute("class", "mark");
  text.setAttribute("y", "-10");
  text.textContent = labels.names[place.n];
  anchor.appendChild(mark).appendChild(text);
  return anchor;
}

/** Writes as many names as fit without touching each other or the marks, and lesser streets' only from close up. */
function nameStreets() {
  const frame = map.getBoundingClientRect();
  const marks = all(map.matches(".choosing") ? "#goal, .car.chosen .mark" : "#goal, .start, .stop", map);
  const taken = marks.map((mark) => mark.getBoundingClientRect());
  const texts = new Map();
  for (const place of labels.places) {
    if (view.pixel > namedWithin[place.c] || texts.size === mostNames || texts.has(place.n)) continue;
    const room = roomFor(place, frame);
    if (!inside(room, frame) || taken.some((other) => overlap(other, room))) continue;
    taken.push(room);
    texts.set(place.n, streetName(place));
  }
  byId("names").replaceChildren(...texts.values());
}

/**
 * Highlights an entry of the list and shows it on the map; null shows everything.
 * @param {HTMLElement | null} entry
 */
function choose(entry) {
  for (const chosen of all(".chosen")) chosen.classList.remove("chosen");
  entry?.classList.add("chosen");
  map.classList.toggle("choosing", Boolean(entry?.dataset.car));
  if (entry?.dataset.car) {
    for (const part of all(`[data-number="${entry.dataset.car}"]`)) part.classList.add("chosen");
    fit(numbers(entry.dataset.box));
  } else if (entry?.dataset.at) {
    const [x, y] = numbers(entry.dataset.at);
    fit([x - 500, y - 500, 1000, 1000]);
  } else {
    fit(wholeBox);
  }
}

const plain = (/** @type {string | null} */ text) =>
  (text ?? "").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

/** @param {string} wanted */
function find(wanted) {
  for (const name of all(".name")) {
    name.classList.toggle("found", wanted !== "" && plain(name.textContent).includes(wanted));
  }
  for (const entry of all(".entry")) entry.hidden = wanted !== "" && !entry.querySelector(".found");
  for (const section of all("section")) section.hidden = wanted !== "" && !section.querySelector(".found");
  const shown = all(".entry[tabindex]:not([hidden])");
  byId("nobody").hidden = wanted === "" || all(".found").length > 0;
  choose(wanted !== "" && shown.length === 1 ? shown[0] : null);
  all(".found")[0]?.scrollIntoView({ block: "start" });
}

function followPointers() {
  /** @type {Map<number, PointerEvent>} */
  const held = new Map();
  let dragged = 0;
  const spread = () => {
    const [a, b] = held.values();
    return b ? Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1) : 1;
  };
  map.addEventListener("pointerdown", (event) => {
    held.set(event.pointerId, event);
    dragged = 0;
  });
  addEventListener("pointermove", (event) => {
    const last = held.get(event.pointerId);
    if (!last) return;
    const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const before = spread();
    held.set(event.pointerId, event);
    dragged += Math.hypot(across, down);
    const metresPerPixel = view.pixel / held.size;
    view = { x: view.x - across * metresPerPixel, y: view.y - down * metresPerPixel, pixel: view.pixel };
    zoom(before / spread());
  });
  addEventListener("pointerup", (event) => held.delete(event.pointerId));
  addEventListener("pointercancel", (event) => held.delete(event.pointerId));
  map.addEventListener("click", (event) => {
    const car = /** @type {Element} */ (event.target).closest(".car");
    if (dragged > 5 || !car) return;
    const [card] = all(`[data-car="${car.getAttribute("data-number")}"]`);
    choose(card);
    card.scrollIntoView({ block: "nearest" });
  });
  map.addEventListener("wheel", (event) => {
    const frame = map.getBoundingClientRect();
    event.preventDefault();
    const factor = Math.exp(event.deltaY * (event.deltaMode ? 0.05 : 0.002));
    zoom(factor, event.clientX - frame.left - frame.width / 2, event.clientY - frame.top - frame.height / 2);
  }, { passive: false });
}

for (const entry of all(".entry[tabindex]")) {
  entry.addEventListener("click", () => choose(entry.matches(".chosen") ? null : entry));
  entry.addEventListener("keydown", (event) => event.key === "Enter" && entry.click());
}
byId("closer").addEventListener("click", () => zoom(1 / 1.6));
byId("farther").addEventListener("click", () => zoom(1.6));
byId("whole").addEventListener("click", () => choose(null));
byId("find").addEventListener("input", (event) => find(plain(/** @type {HTMLInputElement} */ (event.target).value)));
addEventListener("resize", () => matchMedia("print").matches || show(view));
addEventListener("beforeprint", () => {
  map.setAttribute("viewBox", wholeBox.join(" "));
  map.style.cssText = printedStyle;
});
addEventListener("afterprint", () => show(view));
followPointers();
choose(null);
