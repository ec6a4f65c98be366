// The reader's languages first. A server has done this already, but for a choice made on an earlier page.
(() => {
  const [first, others] = document.querySelectorAll(".forms tbody");
  if (!first) return;
  const KEY = "demonyms-lang";
  const form = document.getElementById("choice");
  const rows = [...document.querySelectorAll(".forms tbody tr")];
  const homes = new Map(rows.map((row) => [row, row.parentElement]));
  const isStatic = "static" in document.querySelector("form.search").dataset;

  // A browser may refuse storage, and then a choice lasts for one page.
  function remembered(choice) {
    try {
      if (choice !== undefined) localStorage.setItem(KEY, choice);
      return localStorage.getItem(KEY) ?? "";
    } catch {
      return choice ?? "";
    }
  }

  function answering(tag) {
    try {
      const { language, script } = new Intl.Locale(tag).maximize();
      const alike = rows.filter((row) => row.id.split("-")[0] === (language === "no" ? "nb" : language));
      const fits = (row) => new Intl.Locale(row.id).maximize().script === script;
      return [...alike.filter(fits), ...alike];
    } catch {
      return [];
    }
  }

  function arrange(choice) {
    const wanted = new Set([...choice.split(","), ...navigator.languages].flatMap(answering));
    for (const row of rows) homes.get(row).append(row);
    first.prepend(...wanted);
    if (others) document.querySelector("#other-languages summary span").textContent = others.rows.length;
    // What the server said of the reader's language may no longer hold.
    for (const said of document.querySelectorAll(".own-label, #lacking")) said.remove();
  }

  const asked = new URLSearchParams(location.search).get("lang");
  const choice = asked ?? remembered();
  if (isStatic || (asked === null && choice)) arrange(choice);
  if (!form) return;
  const select = form.elements.lang;
  select.value = rows.some((row) => row.id === choice) ? choice : "";
  form.hidden = false;
  form.querySelector("button").remove();
  select.addEventListener("change", () => {
    arrange(remembered(select.value));
    history.replaceState(null, "", select.value ? `?lang=${select.value}` : location.pathname);
  });
})();

// A branch of the hierarchy opens in place, with the list from that concept's own page.
(() => {
  async function narrowerOf(item) {
    const response = await fetch(item.querySelector("a").href, { headers: { Accept: "text/html" } });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const branch = page.getElementById("narrower");
    branch.removeAttribute("id");
    if (branch.children.length === 1) branch.firstElementChild.open = true;
    return branch;
  }

  function addButton(item) {
    const count = item.dataset.narrower;
    const button = Object.assign(document.createElement("button"), { type: "button", className: "quiet" });
    let branch;

    function mark(isOpen) {
      button.textContent = `${isOpen ? "−" : "+"} ${count}`;
      button.ariaExpanded = isOpen;
    }

    button.ariaLabel = `${count} narrower than ${item.querySelector("a").textContent}`;
    button.addEventListener("click", async () => {
      const opening = button.ariaExpanded !== "true";
      mark(opening);
      branch ??= narrowerOf(item).then((loaded) => {
        loaded.querySelectorAll("[data-narrower]").forEach(addButton);
        return item.appendChild(loaded);
      });
      try {
        (await branch).hidden = !opening;
      } catch {
        item.querySelector("a").click(); // A page opened from a disk may fetch nothing.
      }
    });
    mark(false);
    item.append(button);
  }

  document.querySelectorAll(".tree [data-narrower]").forEach(addButton);
})();
