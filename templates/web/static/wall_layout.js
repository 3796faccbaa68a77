// Nobody can scroll the big screen. Each panel gets room by what it has to show, and counts what does not fit.
"use strict";

const BIG_SCREEN = matchMedia("screen and (min-width: 1100px) and (min-height: 560px)");
const ZOOMS = [1.3, 1.15, 1];
// When room is short it is shared in these proportions. Any other panel has 1.
const CLAIMS = { "call-out": 3, tasks: 4, map: 3, reports: 3, deadlines: 1.6, totals: 1.3 };
const MAP_SHARE = 0.42;
const WORTH_MOVING = 0.12;
const ORDER = [...document.querySelectorAll(".panel")].map((panel) => panel.id);

let lastDeal = [];

const claimOf = (id) => CLAIMS[id] ?? 1;
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

// Nobody gets more than they need, and what they leave goes to the others.
function share(ids, needs, room, least) {
  const heights = {};
  let left = [...ids].sort((a, b) => needs[a] / claimOf(a) - needs[b] / claimOf(b));
  for (const id of ids) room -= heights[id] = Math.min(needs[id], least);
  while (left.length) {
    const [id, ...others] = left;
    const more = Math.min(needs[id] - heights[id], (Math.max(room, 0) * claimOf(id)) / total(left.map(claimOf)));
    heights[id] += more;
    room -= more;
    left = others;
  }
  return heights;
}

// The largest first, each to the column that has least.
function deal(ids, heights, count) {
  const columns = Array.from({ length: count }, () => []);
  const load = (column) => total(column.map((id) => heights[id]));
  for (const id of [...ids].sort((a, b) => heights[b] - heights[a])) columns.reduce((a, b) => (load(b) < load(a) ? b : a)).push(id);
  const inOrder = (a, b) => ORDER.indexOf(a) - ORDER.indexOf(b);
  const dealt = columns.map((column) => column.sort(inOrder)).sort((a, b) => inOrder(a[0], b[0]));
  // People learn where to look, so panels change places only for a clear gain.
  const tallest = (layout) => Math.max(...layout.map(load));
  const isSameSet = lastDeal.length === count && `${lastDeal.flat().sort(inOrder)}` === `${ids}`;
  return isSameSet && tallest(lastDeal) < tallest(dealt) * (1 + WORTH_MOVING) ? lastDeal : dealt;
}

function arrange(main, layout) {
  const columns = [...main.querySelectorAll(".column")];
  while (columns.length < layout.length) columns.push(main.appendChild(Object.assign(document.createElement("div"), { className: "column" })));
  columns.forEach((column, place) => {
    column.hidden = place >= layout.length;
    const panels = (layout[place] ?? []).map((id) => document.getElementById(id));
    if (`${[...column.children].filter((each) => !each.hidden).map((each) => each.id)}` !== `${layout[place] ?? []}`) column.append(...panels);
  });
}

function fit() {
  const main = document.querySelector("main");
  const panels = ORDER.map((id) => document.getElementById(id));
  if (!panels[0]) return;
  const ids = panels.filter((panel) => !panel.hidden).map((panel) => panel.id);
  const free = () => panels.forEach((panel) => (panel.style.height = ""));
  if (!BIG_SCREEN.matches || !ids.length) {
    free();
    arrange(main, ids.length ? [ids] : []);
  }
  for (const zoom of BIG_SCREEN.matches && ids.length ? ZOOMS : []) {
    document.documentElement.style.setProperty("--zoom", zoom);
    const count = Math.min(ids.length, 3);
    const isLaidOut = lastDeal.length === count && `${lastDeal.flat().sort()}` === `${[...ids].sort()}`;
    arrange(main, isLaidOut ? lastDeal : Array.from({ length: count }, (_, place) => ids.filter((_id, at) => at % count === place)));
    free();
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const gap = 0.3 * rem;
    const room = main.clientHeight - gap;
    const needOf = (id) => (id === "map" ? room * MAP_SHARE : document.getElementById(id).offsetHeight + 1) + gap;
    const needs = Object.fromEntries(ids.map((id) => [id, Math.min(needOf(id), room)]));
    const least = 4.3 * rem;
    const layout = deal(ids, share(ids, needs, room * count, least), count);
    const fits = layout.every((column) => total(column.map((id) => needOf(id))) <= room);
    if (!fits && zoom > 1) continue;
    arrange(main, (lastDeal = layout));
    for (const column of layout) {
      const heights = share(column, needs, room, Math.min(least, room / column.length));
      const spare = room - total(Object.values(heights));
      const takers = column.includes("map") ? ["map"] : column;
      for (const id of takers) heights[id] += (spare * claimOf(id)) / total(takers.map(claimOf));
      for (const id of column) document.getElementById(id).style.height = `${heights[id] - gap}px`;
    }
    break;
  }
  panels.filter((panel) => panel.id !== "map").forEach(cut);
}

function cut(panel) {
  const items = [...panel.querySelectorAll("li")];
  const more = panel.querySelector(".more");
  const below = (edge) => items.filter((item) => item.getBoundingClientRect().bottom > edge + 1);
  more.hidden = !below(panel.querySelector(".items").getBoundingClientRect().bottom).length;
  const hidden = new Set(more.hidden ? [] : below(more.getBoundingClientRect().top));
  for (const item of items) item.classList.toggle("cut", hidden.has(item));
  more.firstElementChild.textContent = hidden.size;
}
