// Keeps the wall current, and says so when it cannot. wall_layout.js shares out the screen.
"use strict";

const POLL_MS = 2000;
const GIVE_UP_MS = 6000;
const STALE_MS = 8000;

const shown = new Map();
const sheet = document.querySelector("#map .map");
sheet.dataset.map = document.getElementById("wall").dataset.map;
const chart = new CentreMap(sheet, { still: true });
let heardAt = Date.now();
let endsAt;
let ended = false;

// Only the parts that changed are replaced, so the reader keeps their place and their selection.
function take(page) {
  let hasChanged = false;
  for (const part of page.querySelectorAll("[data-part]")) {
    if (shown.get(part.id) === part.outerHTML) continue;
    shown.set(part.id, part.outerHTML);
    hasChanged = true;
    if (page !== document) document.getElementById(part.id).replaceWith(part.cloneNode(true));
  }
  heardAt = Date.now();
  endsAt = heardAt + 1000 * page.getElementById("wall").dataset.secondsLeft;
  watch();
  if (hasChanged && !ended) showMap();
}

function showMap() {
  const pins = JSON.parse(document.getElementById("pins").dataset.pins);
  const { places, outline } = chart.setting;
  document.getElementById("map").hidden = !(pins.length || places.length || outline);
  fit();
  chart.show(pins);
}

function end() {
  if (!ended) document.body.replaceChildren(document.getElementById("ended").content);
  ended = true;
}

// Runs on its own timer: a request that hangs must not keep the page looking fresh.
function watch() {
  if (Date.now() > endsAt) end();
  if (ended) return;
  const banner = document.getElementById("stale");
  const fresh = Date.now() - heardAt < STALE_MS;
  if (banner.hidden === fresh) return;
  banner.hidden = fresh;
  fit();
}

async function poll() {
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), GIVE_UP_MS);
  try {
    const response = await fetch(location.href, { cache: "no-store", signal: request.signal });
    // Judged by its content, since a proxy or a hotel's sign-in page can answer with any status.
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.getElementById("refused")) end();
    else if (page.getElementById("wall") && !ended) take(page);
  } catch {
    // `watch` tells the room if this lasts.
  }
  clearTimeout(timer);
  if (!ended) setTimeout(poll, POLL_MS);
}

take(document);
setTimeout(poll, POLL_MS);
setInterval(watch, 500);
addEventListener("resize", fit);
document.addEventListener("visibilitychange", watch);
