// The desk: choosing a report, its keys, and a queue that never moves under the pointer or the keys.
"use strict";

const STILL_AFTER_KEY_MS = 5000;
const DEAF_AFTER_STRAY_MS = 1200;

let movedAt = 0;
let strayAt = 0;
let smallMap = null;
let wanted = "";

const rows = () => [...document.querySelectorAll("#rows li")];
const chosen = () => byId("report").dataset.ref;

function showChosen() {
  if (chosen()) eoc.query.set("report", chosen());
  wanted = chosen();
  for (const row of rows()) row.firstElementChild.ariaCurrent = row.dataset.ref === chosen() ? "true" : null;
  const where = byId("where");
  const pins = where ? JSON.parse(where.dataset.pins) : [];
  if (where) byId("small-map").hidden = !pins.length;
  if (pins.length) (smallMap ??= new CentreMap(byId("small-map"))).show(pins);
}

async function choose(ref, asked = false) {
  if (ref) eoc.query.set("report", ref);
  else eoc.query.delete("report");
  wanted = ref;
  await refresh(asked);
  document.querySelector("#rows [aria-current]")?.scrollIntoView({ block: "nearest" });
}

eoc.beforeDrawing = (page) => {
  const fresh = page.getElementById("report");
  if (fresh.dataset.ref !== chosen()) {
    smallMap?.remove();
    smallMap = null;
    replace(byId("report"), fresh);
  }
  byId("report").toggleAttribute("data-waits", "waits" in fresh.dataset);
  byId("show-news").hidden = true;
};
eoc.afterDrawing = showChosen;

// Rows stay where they are while someone may be aiming at one. Those that have gone are struck out, and new ones counted.
eoc.isHeld = (part, fresh) => {
  if (part.id !== "rows" || !rows().length || !(part.matches(":hover") || Date.now() - movedAt < STILL_AFTER_KEY_MS)) return false;
  const here = new Set(rows().map((row) => row.dataset.ref));
  const waiting = new Set([...fresh.children].map((row) => row.dataset.ref));
  const added = [...fresh.children].filter((row) => !here.has(row.dataset.ref));
  const urgent = added.filter((row) => "urgent" in row.dataset).length;
  // On a full page, a row may only have been pushed to the next.
  if (!byId("paging").children.length) for (const row of rows()) row.classList.toggle("gone", !waiting.has(row.dataset.ref));
  Object.assign(byId("show-news"), {
    hidden: !added.length,
    className: urgent ? "alarm" : "",
    textContent: `${added.length} new${urgent ? `, ${urgent} URGENT` : ""}: show (N)`,
  });
  return true;
};

eoc.afterAction = async (done) => {
  if (done && chosen() && !("waits" in byId("report").dataset)) await choose("", true);
};

function step(by) {
  const refs = rows().map((row) => row.dataset.ref);
  const next = refs[Math.max(refs.indexOf(wanted) + by, 0)];
  movedAt = Date.now();
  if (next) choose(next);
}

function noteStray() {
  strayAt = Date.now();
  if (byId("stray") && !document.querySelector("#ways [open]")) byId("stray").hidden = false;
}

function isFreeToLeave() {
  return !hasTyping(byId("report")) || confirm(`Leave ${chosen()}, and lose what you have typed for it?`);
}

if (byId("desk")) {
  byId("queue").addEventListener("click", (event) => {
    const row = event.target.closest("li");
    if (event.target.id === "show-news") refresh(true);
    if (!row) return;
    event.preventDefault();
    movedAt = Date.now();
    if (isFreeToLeave()) choose(row.dataset.ref);
  });

  document.addEventListener("keydown", (event) => {
    if (!byId("desk") || isTyping() || event.ctrlKey || event.metaKey || event.altKey) return;
    const key = event.key.toLowerCase();
    const by = { j: 1, arrowdown: 1, k: -1, arrowup: -1 }[key];
    // Until the chosen report is on the screen, its keys would act on the one before.
    const way = wanted === chosen() && [...document.querySelectorAll("#ways details")].find((each) => each.dataset.key === key);
    // Someone who thinks that a box is open types a whole sentence, and none of its letters must act.
    const isStray = isActing || Date.now() - strayAt < DEAF_AFTER_STRAY_MS || !(by || way || key === "n");
    if (isStray) return /^\p{L}$/u.test(key) && noteStray();
    if (by && (event.target.closest(".map, #reply") || !isFreeToLeave())) return;
    if (byId("stray")) byId("stray").hidden = true;
    if (by) step(by);
    else if (way) openAndFocus(way);
    else refresh(true);
    event.preventDefault();
  });
  showChosen();
}
