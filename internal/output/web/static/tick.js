// A button that ticks every box of its form, or none if all are ticked. It is hidden where this does not run.
"use strict";

for (const button of document.querySelectorAll("[data-tick-all]")) {
  const boxes = [...button.form.querySelectorAll("[type=checkbox]")];
  button.hidden = false;
  button.addEventListener("click", () => {
    const tick = boxes.some(box => !box.checked);
    for (const box of boxes) box.checked = tick;
  });
}
