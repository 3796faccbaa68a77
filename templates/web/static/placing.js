// The console's map: what is shown on it, and giving something a place.
"use strict";

const chart = new CentreMap(byId("big-map"), { link: (pin) => (pin.kind === "report" ? `/console/desk?report=${pin.ref}` : null) });
const placing = byId("placing");

function showPins() {
  const wanted = [...document.querySelectorAll("#legend :checked")].map((box) => box.value);
  chart.show(JSON.parse(byId("pins").dataset.pins).filter((pin) => wanted.includes(pin.status)));
}

function startPlacing(ref, words, at) {
  placing.hidden = false;
  placing.querySelector("[name=words]").value = words;
  byId("which").textContent = ref;
  byId("spot").value = "";
  byId("spot").focus();
  chart.aim(at?.split(",").map(Number));
  byId("big-map").classList.add("aiming");
}

function stopPlacing() {
  placing.hidden = true;
  chart.aim();
  byId("big-map").classList.remove("aiming");
}

chart.onClick((latitude, longitude) => {
  if (placing.hidden) return;
  byId("spot").value = `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
  chart.aim([latitude, longitude]);
  placing.querySelector(".primary").focus();
});

eoc.afterDrawing = showPins;
eoc.isHeld = (part) => part.id === "things" && part.matches(":hover");
eoc.afterAction = (done) => done && stopPlacing();
byId("legend").addEventListener("change", showPins);
byId("leave").addEventListener("click", stopPlacing);
document.addEventListener("keydown", (event) => event.key === "Escape" && stopPlacing());
byId("mapping").addEventListener("click", ({ target }) => {
  const { ref, words, at } = target.closest("#things button")?.dataset ?? {};
  if (ref) startPlacing(ref, words, at);
});

showPins();
if (/^[RT][0-9]+$/.test(eoc.query.get("place"))) startPlacing(eoc.query.get("place"), `/place ${eoc.query.get("place")}`);
