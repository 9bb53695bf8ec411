// Pictures live on other servers, and many links are dead: a page looks better without the gap.
addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLImageElement) target.closest("[data-picture]")?.remove();
  },
  { capture: true },
);
