// Lets a figure that had to shrink be enlarged, and opens folded parts for links and on request.

/** @param {HTMLElement} figure */
function addZoom(figure) {
  const drawing = figure.querySelector("svg");
  if (!drawing || drawing.width.baseVal.value < 480) return;
  const open = () => {
    const copy = /** @type {SVGSVGElement} */ (drawing.cloneNode(true));
    let width = drawing.width.baseVal.value;
    /** @param {number} factor */
    const zoom = (factor) => (copy.style.width = `${(width *= factor)}px`);
    const controls = element(
      "div",
      { className: "controls" },
      button("Zoom in", () => zoom(1.3)),
      button("Zoom out", () => zoom(1 / 1.3)),
      button("Close", () => dialog.close()),
    );
    const view = element("figure", { tabIndex: 0 }, copy);
    const dialog = element("dialog", { ariaLabel: figure.ariaLabel }, controls, view);
    dialog.onclose = () => dialog.remove();
    copy.onclick = (event) => /** @type {Element} */ (event.target).closest("a") && dialog.close();
    document.body.append(dialog);
    dialog.showModal();
  };
  figure.append(button("Enlarge", open));
}

document.querySelectorAll("figure").forEach(addZoom);

{
  const unfoldTarget = () => {
    const fold = document.getElementById(location.hash.slice(1))?.querySelector(":scope > details");
    if (fold instanceof HTMLDetailsElement && fold.querySelector(".item, figure")) fold.open = true;
  };
  addEventListener("hashchange", unfoldTarget);
  unfoldTarget();

  const folds = [...document.querySelectorAll("details")];
  if (folds.length > 1 || document.querySelector(".chapter")) {
    const toggle = button("Unfold all", () => {
      const opens = toggle.ariaPressed !== "true";
      toggle.ariaPressed = String(opens);
      folds.forEach((fold) => (fold.open = opens));
    });
    toggle.ariaPressed = "false";
    byId("theme").before(toggle, " ");
  }
}
