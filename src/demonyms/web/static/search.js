// Suggestions as you type, from the server or, on a static site, from the index in search/.
(() => {
  const form = document.querySelector("form.search");
  if (!form) return;
  const input = form.elements.q;
  const { root } = form.dataset;
  const isStatic = "static" in form.dataset;
  const SHARDS = 251;
  const languages = new Intl.DisplayNames(["en"], { type: "language" });
  const files = new Map();

  async function getJson(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`${url}: ${response.status}`);
    return response.json();
  }

  async function indexFile(name) {
    if (!files.has(name)) files.set(name, await getJson(`${root}search/${name}.json`));
    return files.get(name);
  }

  async function findInFiles(typed) {
    const letters = await indexFile("letters");
    const plain = (letter) => letter.normalize("NFKD").replace(/[\u0300-\u036f]|[^\p{L}\p{N}\p{M}]/gu, "");
    const folded = [...typed.normalize("NFC").toLowerCase()].map((letter) => letters[letter] ?? plain(letter));
    const key = folded.join("").normalize("NFC");
    if (!key) return [];
    const number = [...key].slice(0, 2).reduce((sum, letter, place) => sum + 31 ** place * letter.codePointAt(0), 0);
    const { words, concepts } = await indexFile(number % SHARDS);
    const started = words.filter(([word]) => word.startsWith(key));
    const found = new Map();
    for (const [, text, lang, id] of [...started.filter(([word]) => word === key), ...started]) {
      const [label, description] = concepts[id];
      if (!found.has(id)) found.set(id, { id, label, description, text, lang });
    }
    return [...found.values()];
  }

  const find = (typed) => (isStatic ? findInFiles(typed) : getJson(`${root}complete?q=${encodeURIComponent(typed)}`));

  function element(name, properties, ...children) {
    const made = Object.assign(document.createElement(name), properties);
    made.append(...children);
    return made;
  }

  function languageName(tag) {
    if (tag === "zxx") return "class number";
    try {
      return languages.of(tag);
    } catch {
      return tag;
    }
  }

  function link({ id, label, description, text, lang }) {
    const href = `${root}concept/${encodeURIComponent(id)}${isStatic ? "/index.html" : ""}`;
    const made = element("a", { href }, element("b", { lang: text === label ? lang : "", dir: "auto" }, label), " ", element("span", {}, description));
    const word = [element("bdi", { lang, dir: "auto" }, text), " ", element("small", {}, languageName(lang))];
    if (text !== label) made.append(" ", element("i", {}, ...word));
    return made;
  }

  const list = element("div", { id: "completions", className: "completions", role: "listbox", hidden: true });
  list.ariaLabel = "Suggestions";
  form.append(list);
  input.role = "combobox";
  input.ariaAutoComplete = "list";
  input.setAttribute("aria-controls", list.id);
  let active = -1;
  let asked = 0;

  function activate(position) {
    active = position;
    [...list.children].forEach((option, each) => (option.ariaSelected = each === active));
    input.setAttribute("aria-activedescendant", list.children[active]?.id ?? "");
  }

  function show(found) {
    asked += 1; // Any answer that is still on its way is out of date.
    const options = found.slice(0, 8).map(link);
    options.forEach((option, each) => Object.assign(option, { id: `option-${each}`, role: "option", tabIndex: -1 }));
    list.replaceChildren(...options);
    list.hidden = !options.length;
    input.ariaExpanded = !list.hidden;
    activate(-1);
  }

  show([]);
  input.addEventListener("input", async () => {
    const mine = ++asked;
    await new Promise((resume) => setTimeout(resume, 60));
    if (mine !== asked) return;
    const found = input.value.trim() ? await find(input.value).catch(() => []) : [];
    if (mine === asked) show(found);
  });
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = list.children.length + 1;
    if (list.hidden || event.isComposing) return;
    if (step) activate(((active + 1 + step + stops) % stops) - 1);
    else if (event.key === "Enter" && active >= 0) list.children[active].click();
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("blur", () => show([]));

  // A static site has no server to fill the page of results.
  const results = document.getElementById("results");
  const query = new URLSearchParams(location.search).get("q");
  if (isStatic && results && query) {
    const outcome = document.getElementById("outcome");
    input.value = query;
    findInFiles(query).then(
      (found) => {
        results.append(...found.slice(0, 100).map((each) => element("li", {}, link(each))));
        const cut = found.length > 100 ? "; these are the first 100" : "";
        outcome.textContent = found.length ? `${found.length} found${cut}.` : `Nothing was found for “${query}”.`;
      },
      () => (outcome.textContent = "The search index could not be loaded. It needs a web server."),
    );
  }
})();
