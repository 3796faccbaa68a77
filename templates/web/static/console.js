// Sends the console's forms as commands, and keeps its pages current without disturbing whoever is using them.
"use strict";

const POLL_MS = 2000;
const GIVE_UP_MS = 15000;

const eoc = {
  query: new URLSearchParams(location.search),
  // A page's own script may replace these.
  isHeld: (_part, _fresh) => false,
  beforeDrawing: (_page, _asked) => {},
  afterDrawing: () => {},
  afterAction: (_done) => {},
};
const shown = new Map();
let latestRequest = 0;
let isActing = false;

const byId = (id) => document.getElementById(id);
const isTyping = () => document.activeElement.matches("input:not([type=checkbox]), textarea, select");
const hasTyping = (part) => [...part.querySelectorAll("input:not([type=checkbox], #spot), textarea")].some((field) => field.value !== field.defaultValue);

function remember(root) {
  for (const part of root.querySelectorAll("[data-part]")) shown.set(part.id, part.outerHTML);
}

function replace(old, fresh) {
  const top = old.scrollTop;
  const copy = fresh.cloneNode(true);
  old.replaceWith(copy);
  copy.scrollTop = top;
  shown.set(fresh.id, fresh.outerHTML);
  remember(fresh);
}

// `asked` is true when the reader's own action brought the page, and so it may change what they are looking at.
function draw(page, asked) {
  const version = (root) => root.getElementById("decisions")?.dataset.version;
  if (version(page) !== version(document)) {
    // Lines that are being written must not be lost to someone else's first line, which gives the draft its number.
    const draft = (root) => root.getElementById("decisions")?.dataset.draft;
    const isSameDraft = draft(page) && draft(page) === draft(document);
    if (!isSameDraft && !asked) return offerReload();
    if (!isSameDraft) keepingTyping(() => replace(byId("sheet"), page.getElementById("sheet")));
  }
  eoc.beforeDrawing(page, asked);
  for (const fresh of page.querySelectorAll("[data-part]")) {
    const old = byId(fresh.id);
    if (!old || shown.get(fresh.id) === fresh.outerHTML) continue;
    const isInUse = hasTyping(old) || (!asked && (old.querySelector("details[open]") || old.contains(document.activeElement)));
    if (!(eoc.isHeld(old, fresh) && !asked) && !isInUse) replace(old, fresh);
    else for (const field of old.querySelectorAll("textarea")) warnIfChanged(field, twinOf(field, fresh));
  }
  eoc.afterDrawing();
}

const twinOf = (field, root) => [...root.querySelectorAll("[aria-label]")].find((each) => each.ariaLabel === field.ariaLabel);

function keepingTyping(redraw) {
  const typed = [...byId("sheet").querySelectorAll("input[aria-label]")].filter((field) => field.value);
  redraw();
  for (const field of typed) Object.assign(twinOf(field, byId("sheet")) ?? byId("typed"), { value: field.value });
}

// Saving would put someone else's correction back as it was.
function warnIfChanged(field, fresh) {
  if (fresh?.defaultValue === field.defaultValue) return;
  const warning = field.form.querySelector(".changed") ?? field.form.appendChild(document.createElement("p"));
  warning.className = "changed notice";
  warning.textContent = fresh ? `Someone has just changed this line to: ${fresh.defaultValue}` : "Someone has just dropped this line.";
}

function offerReload() {
  const again = Object.assign(document.createElement("button"), { className: "primary" });
  again.textContent = "This document has changed. Show it as it is now";
  again.onclick = () => refresh(true);
  if (!byId("decisions").querySelector(":scope > button")) byId("decisions").replaceChildren(again);
}

async function refresh(asked = false) {
  const request = ++latestRequest;
  try {
    const response = await fetch(`?${eoc.query}`, { cache: "no-store", signal: AbortSignal.timeout(GIVE_UP_MS) });
    // Judged by its content, since a proxy can answer with any status.
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.getElementById("signed-out")) return document.body.replaceChildren(page.getElementById("signed-out"));
    byId("stale").hidden = Boolean(page.getElementById("session"));
    if (request === latestRequest && byId("stale").hidden) draw(page, asked);
  } catch {
    if (byId("stale")) byId("stale").hidden = false;
  }
}

async function busyWith(work) {
  isActing = true;
  document.body.ariaBusy = "true";
  try {
    await work();
  } finally {
    isActing = false;
    document.body.ariaBusy = "false";
  }
}

async function act(form, submitter) {
  const fields = new URLSearchParams(new FormData(form, submitter));
  const sent = new Map([...form.querySelectorAll("input:not([type=hidden])")].map((field) => [field, field.value]));
  // The same words keep their key until they are answered, so that trying again never does a thing twice.
  if (form.dataset.words !== `${fields}`) form.dataset.key = crypto.getRandomValues(new Uint32Array(2)).join("-");
  form.dataset.words = fields;
  fields.set("key", form.dataset.key);
  fields.set("token", byId("session").elements.token.value);
  try {
    const response = await fetch("/console/do", { method: "POST", body: fields, signal: AbortSignal.timeout(GIVE_UP_MS) });
    if (response.status === 403) return location.reload();
    const { said, done } = await response.json();
    delete form.dataset.words;
    eoc.query.set("said", said);
    if (done || form.contains(byId("typed"))) {
      // A quick typist has begun the next line by now.
      const next = [...sent].map(([field, value]) => [field, field.value.startsWith(value) ? field.value.slice(value.length) : ""]);
      form.reset();
      if (!form.closest("details")) for (const [field, value] of next) field.value = value;
      form.closest("details")?.removeAttribute("open");
    }
    await refresh(true);
    await eoc.afterAction(done);
    if (!done) document.querySelector("#reply button")?.focus();
    parent.postMessage("acted", location.origin);
  } catch {
    byId("stale").hidden = false;
  }
}

document.addEventListener("submit", (event) => {
  if (!("command" in event.target.dataset)) return;
  event.preventDefault();
  const warning = event.target.querySelector(".changed")?.textContent;
  if (warning && !confirm(`${warning}\n\nSave yours instead?`)) return;
  if (!isActing) busyWith(() => act(event.target, event.submitter));
});

// At once, or a quick typist's next letters would be taken for more keys.
function openAndFocus(details) {
  details.open = true;
  details.querySelector("form :is(select, textarea, input:not([type=hidden]), button)").focus();
}

document.addEventListener("click", (event) => {
  const details = event.target.closest("summary")?.parentElement;
  if (!details || details.open) return;
  event.preventDefault();
  openAndFocus(details);
});

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && !isTyping()) byId("typed").focus();
  if (event.key === "Enter" && event.target.matches("select")) {
    event.preventDefault();
    event.target.form.requestSubmit();
  }
  if (event.key === "Escape") {
    document.activeElement.blur();
    for (const open of document.querySelectorAll("details[open]")) open.open = false;
  }
});

addEventListener("beforeunload", (event) => hasTyping(document) && event.preventDefault());

async function poll() {
  if (!isActing) await refresh();
  if (byId("session")) setTimeout(poll, POLL_MS);
}

remember(document);
setTimeout(poll, POLL_MS);
