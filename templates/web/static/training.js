// Sends the training room's forms without leaving the page, and puts in place whatever came back changed.
"use strict";

// The wall's big-screen layout is scaled to fit. Where that would be too small to read, its one column is shown.
const WALL_WIDTH = 1280;
const SMALLEST_SCALE = 0.62;
const COLUMN_SCALE = 0.8;

const shown = new Map();
let queue = Promise.resolve();

const phones = () => [...document.querySelectorAll(".phone")];
const threadOf = (phone) => phone.querySelector(".thread");
const draftOf = (phone) => phone.querySelector("[name=text]");

function take(page) {
  for (const part of page.querySelectorAll("[data-part]")) {
    if (shown.get(part.id) === part.outerHTML) continue;
    shown.set(part.id, part.outerHTML);
    if (page !== document) document.getElementById(part.id).replaceChildren(...part.childNodes);
  }
}

// Reading starts at the first new message, however long the ones after it are.
function showNews(thread) {
  const first = thread.querySelector(".fresh");
  thread.scrollTop = first ? first.offsetTop - 8 : thread.scrollHeight;
}

function redraw(page) {
  const focused = document.activeElement;
  const focusedPlace = phones().indexOf(focused.closest(".phone"));
  const before = new Map(
    phones().map((phone) => [
      phone.dataset.phone,
      { draft: draftOf(phone).value, top: threadOf(phone).scrollTop, last: lastWords(phone) },
    ]),
  );
  take(page);
  for (const phone of phones()) {
    const was = before.get(phone.dataset.phone);
    draftOf(phone).value = was?.draft ?? "";
    if (was?.last === lastWords(phone)) threadOf(phone).scrollTop = was.top;
    else showNews(threadOf(phone));
  }
  if (!focused.isConnected) {
    const heir = document.getElementById(focused.id) ?? document.getElementById(`thread-${focusedPlace}`);
    heir?.focus({ preventScroll: true });
  }
  fitWall();
}

function lastWords(phone) {
  const thread = threadOf(phone);
  return `${thread.children.length} ${thread.lastElementChild.className.split(" ")[0]}`;
}

function fitWall() {
  const frame = document.querySelector("#wall iframe");
  if (!frame) return;
  const { clientWidth, clientHeight } = frame.parentElement;
  const fitted = Math.min(1, clientWidth / WALL_WIDTH);
  const scale = fitted < SMALLEST_SCALE ? COLUMN_SCALE : fitted;
  frame.style.width = `${clientWidth / scale}px`;
  frame.style.height = `${clientHeight / scale}px`;
  frame.style.transform = `scale(${scale})`;
}

// Returns whether the room did what the form asked.
async function send(fields) {
  document.body.ariaBusy = "true";
  try {
    const response = await fetch("/", { method: "POST", body: fields });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const answered = Boolean(page.getElementById("phones"));
    document.getElementById("lost").hidden = answered;
    if (answered) redraw(page);
    return response.ok;
  } catch {
    document.getElementById("lost").hidden = false;
    return false;
  } finally {
    document.body.ariaBusy = "false";
  }
}

document.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = new URLSearchParams(new FormData(event.target, event.submitter));
  const typed = event.target.elements.text;
  if (typed) typed.value = "";
  // One at a time, so that answers are drawn in the order they were asked for.
  queue = queue.then(async () => {
    if (!(await send(fields)) && typed) document.getElementById(typed.id).value ||= fields.get("text");
  });
});

document.addEventListener("change", (event) => {
  if ("submits" in event.target.dataset) event.target.form.requestSubmit();
});

document.addEventListener("click", ({ target }) => {
  if (target.target !== "screen") return;
  for (const tab of document.querySelectorAll("[target=screen]")) tab.ariaCurrent = tab === target ? "true" : null;
  document.getElementById("full-size").href = target.href;
});

// What is done in the console reaches the phones.
addEventListener("message", ({ origin }) => {
  if (origin === location.origin) queue = queue.then(() => send(new URLSearchParams({ do: "look" })));
});

addEventListener("resize", fitWall);
take(document);
phones().map(threadOf).forEach(showNews);
fitWall();
