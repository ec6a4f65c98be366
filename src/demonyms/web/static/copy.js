// A button beside each URI, field and query that is there to be copied.
for (const element of navigator.clipboard ? document.querySelectorAll(".copy") : []) {
  const text = element.textContent;
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: "Copy" });
  button.setAttribute("aria-live", "polite");
  button.addEventListener("click", async () => {
    button.textContent = await navigator.clipboard.writeText(text).then(() => "Copied", () => "Not copied");
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
  const holder = Object.assign(document.createElement("div"), { className: "copyable" });
  element.replaceWith(holder);
  holder.append(element, button);
}
