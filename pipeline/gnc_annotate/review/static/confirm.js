// Asks before a change, in a way that no typing can answer: only a click or Ctrl+Enter says yes.

import { $, fill, h, key } from "./common.js";

/** `yes` is called if the person agrees. Returns the button that does so. */
export function confirm(label, content, yes) {
  const dialog = $("#confirm");
  const agree = () => {
    if (button.disabled) return;
    dialog.close();
    yes();
  };
  const button = h("button.primary", { onclick: agree }, h("span", label), " ", key("Ctrl+Enter"));
  const cancel = h("button", { onclick: () => dialog.close() }, "Cancel ", key("Esc"));
  dialog.onkeydown = (event) => {
    const isCommand = event.key === "Enter" && (event.ctrlKey || event.metaKey);
    if (isCommand || (event.target === button && ["Enter", " "].includes(event.key))) event.preventDefault();
    if (isCommand && !event.repeat) agree();
  };
  fill(dialog, content, h(".actions", button, cancel));
  dialog.showModal();
  cancel.focus();
  return button;
}
