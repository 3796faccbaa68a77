// The centre's map, for the wall and the console. Leaflet takes a string for HTML, so people's words go in as nodes.
"use strict";

const MOST_IN_POPUP = 8;
const CLOSEST_FIT = 15;

function textNode(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

class CentreMap {
  constructor(element, { still = false, link = () => null } = {}) {
    this.setting = JSON.parse(element.dataset.map);
    Object.assign(this, { element, link, pins: [], hasBeenMoved: false });
    this.anchor = this.setting.places[0]?.[2];
    const quiet = { dragging: false, scrollWheelZoom: false, doubleClickZoom: false, keyboard: false, zoomControl: false };
    this.map = L.map(element, { zoomSnap: 0.25, maxZoom: 18, zoomAnimation: false, ...(still ? quiet : {}) }).setView([0, 0], 1);
    this.map.attributionControl.setPrefix(false).addAttribution(textNode("span", this.setting.credit).innerHTML);
    L.control.scale({ imperial: false, maxWidth: 7 * parseFloat(getComputedStyle(element).fontSize) }).addTo(this.map);
    this.labels = L.layerGroup().addTo(this.map);
    this.markers = L.layerGroup().addTo(this.map);
    this.addBackground();
    this.map.on("zoomend", () => this.draw());
    for (const name of ["pointerdown", "wheel", "keydown"]) element.addEventListener(name, () => (this.hasBeenMoved ||= !still));
    this.watcher = new ResizeObserver(() => this.fit());
    this.watcher.observe(element);
  }

  // Everything is drawn on the same side of the world as the first place, so that 179 E and 179 W are neighbours.
  point([latitude, longitude]) {
    this.anchor ??= longitude;
    return L.latLng(latitude, longitude + 360 * Math.round((this.anchor - longitude) / 360));
  }

  async addBackground() {
    const { tiles, zooms, outline } = this.setting;
    const own = zooms ? { minZoom: Math.max(zooms[0] - 2, 0), minNativeZoom: zooms[0], maxNativeZoom: zooms[1] } : {};
    // Public tile servers ask for a referrer. The origin alone gives away no link.
    if (tiles) L.tileLayer(tiles, { referrerPolicy: "origin", ...own }).addTo(this.map);
    if (!outline) return;
    const shapes = await fetch("/map/outline").then((response) => response.json()).catch(() => null);
    if (!shapes || this.isRemoved) return;
    this.element.classList.add("has-outline");
    this.outline = L.geoJSON(shapes, {
      interactive: false,
      style: { className: tiles ? "border" : "land" },
      coordsToLatLng: ([longitude, latitude]) => this.point([latitude, longitude]),
      pointToLayer: (_feature, at) => L.circleMarker(at, { radius: 2, interactive: false }),
    }).addTo(this.map);
    this.fit();
  }

  show(pins) {
    if (JSON.stringify(pins) === JSON.stringify(this.pins) && this.isDrawn) return;
    this.pins = pins;
    this.isDrawn = true;
    this.fit();
  }

  // The view follows the pins until someone takes it over.
  fit() {
    this.map.invalidateSize();
    const pins = this.pins.map((pin) => this.point(pin.at));
    const places = this.setting.places.map(([, ...at]) => this.point(at));
    // A lone pin says nothing without a place beside it.
    const nearest = pins.length ? places.sort((a, b) => a.distanceTo(pins[0]) - b.distanceTo(pins[0])).slice(0, 2) : places;
    const points = [...pins, ...nearest];
    const bounds = points.length ? L.latLngBounds(points) : this.outline?.getBounds();
    const em = parseFloat(getComputedStyle(this.element).fontSize);
    if (bounds && !this.hasBeenMoved && this.element.clientHeight) {
      this.map.fitBounds(bounds, { padding: [3.5 * em, 2 * em], maxZoom: CLOSEST_FIT, animate: false });
    }
    this.draw();
  }

  // Pins that would overlap become one, under the name of the most pressing, which comes first.
  draw() {
    const em = parseFloat(getComputedStyle(this.element).fontSize);
    const isCrowding = (one, other, wide, high) => Math.abs(one.x - other.x) < wide * em && Math.abs(one.y - other.y) < high * em;
    const groups = [];
    for (const pin of this.pins) {
      const spot = this.map.project(this.point(pin.at));
      const group = groups.find((each) => isCrowding(each.spot, spot, 5, 1.6));
      if (group) group.pins.push(pin);
      else groups.push({ spot, pins: [pin] });
    }
    if (this.openPopup?.isOpen() && this.drawnAt === this.map.getZoom()) return;
    this.drawnAt = this.map.getZoom();
    this.markers.clearLayers();
    groups.forEach(({ pins }, place) => this.addMarker(pins, groups.length - place));
    this.labels.clearLayers();
    const labelled = [];
    for (const [name, ...at] of this.setting.places) {
      const spot = this.map.project(this.point(at));
      if (labelled.some((other) => isCrowding(other, spot, 5, 1.1))) continue;
      labelled.push(spot);
      const icon = L.divIcon({ className: "", iconSize: [0, 0], html: textNode("span", name, "place") });
      L.marker(this.point(at), { icon, interactive: false, keyboard: false, zIndexOffset: -1000 }).addTo(this.labels);
    }
  }

  addMarker(pins, height) {
    const [first] = pins;
    const label = textNode("b", `${pins.some((pin) => pin.real) ? "REAL " : ""}${first.ref.slice(0, 14)}${pins.length > 1 ? ` +${pins.length - 1}` : ""}`, "pin");
    label.dataset.status = first.status;
    const icon = L.divIcon({ className: "marker", iconSize: [0, 0], html: label });
    const marker = L.marker(this.point(first.at), { icon, title: `${first.ref}, ${first.status}`, zIndexOffset: 1000 * height });
    marker.bindPopup(() => this.describe(pins), { minWidth: 260, offset: [0, -20] }).addTo(this.markers);
    marker.on("popupopen", ({ popup }) => (this.openPopup = popup)).on("popupclose", () => setTimeout(() => this.isRemoved || this.draw()));
  }

  describe(pins) {
    const list = document.createElement("ul");
    for (const pin of pins.slice(0, MOST_IN_POPUP)) {
      const name = textNode(this.link(pin) ? "a" : "b", `${pin.real ? "REAL " : ""}${pin.ref} (${pin.kind}, ${pin.status})`);
      if (this.link(pin)) name.href = this.link(pin);
      list.appendChild(document.createElement("li")).append(name, textNode("p", pin.text));
    }
    if (pins.length > MOST_IN_POPUP) list.append(textNode("li", `and ${pins.length - MOST_IN_POPUP} more`));
    return list;
  }

  // Marks where something is about to be put, or with no position takes the mark away.
  aim(at) {
    this.target?.remove();
    if (!at) return;
    this.target = L.circleMarker(this.point(at), { radius: 12, className: "target", interactive: false }).addTo(this.map);
    this.map.panInside(this.point(at), { padding: [60, 120] });
  }

  onClick(listen) {
    this.map.on("click", ({ latlng }) => listen(latlng.lat, latlng.wrap().lng));
  }

  remove() {
    this.isRemoved = true;
    this.watcher.disconnect();
    this.map.remove();
  }
}
