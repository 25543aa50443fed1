// All that HTML cannot do for the kit. Without this file, everything else still works.

// A menu closes when Tab leaves it.
addEventListener("focusin", ({ target }) => {
  for (const menu of document.querySelectorAll(".menu:popover-open")) {
    if (!menu.contains(target) && target.matches(":focus-visible")) menu.hidePopover();
  }
});

// A button opens its dialog in a browser that lacks commandfor.
if (!("command" in HTMLButtonElement.prototype)) {
  addEventListener("click", ({ target }) => {
    const button = target.closest("[command=show-modal]");
    if (button) document.getElementById(button.getAttribute("commandfor")).showModal();
  });
}
