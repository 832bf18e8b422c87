// The search, and some aids for small screens. It is a plain script, since browsers refuse modules
// and fetch() under file://. Text from the index only ever becomes text nodes, never markup.
(() => {
  const MOST_RESULTS = 30, CONTEXT = 70;
  const make = (tag, properties, ...children) => {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  };
  // Letter for letter, so that a place in the folded text is the same place in the original.
  const fold = (text) => text.replace(/[^\0-\x7f]/g, (c) => (c === "’" ? "'" : c.normalize("NFD")[0])).toLowerCase();

  const box = make("input", { type: "search", placeholder: "Search the report", ariaLabel: "Search the report" });
  const status = make("p", { role: "status" });
  const list = make("ol");
  document.querySelector("main").prepend(make("div", { className: "search", role: "search" }, box, status, list));

  let loading;
  const passages = () => (loading ??= new Promise((done) => {
    const onload = () => done(window.searchIndex.map(([address, chapter, heading, text]) => (
      { address, chapter, heading, text, title: fold(heading), body: fold(text) })));
    document.head.append(make("script", { src: "assets/search-index.js", onload }));
  }));

  function excerpt({ text, body }, words) {
    const word = words.find((word) => body.includes(word));
    if (!word) return [text.slice(0, 2 * CONTEXT)];
    const at = body.indexOf(word), end = at + word.length, start = Math.max(0, at - CONTEXT);
    return [(start ? "…" : "") + text.slice(start, at), make("mark", {}, text.slice(at, end)),
      text.slice(end, end + CONTEXT) + (end + CONTEXT < text.length ? "…" : "")];
  }

  async function search() {
    const all = await passages();
    const query = fold(box.value).trim(), words = query.split(/\s+/).filter(Boolean);
    const score = ({ title, body }) => 10 * title.includes(query) + 3 * body.includes(query)
      + words.reduce((sum, word) => sum + 4 * title.includes(word) + Math.min(3, body.split(word).length - 1), 0);
    const found = all
      .filter(({ title, body }) => query && words.every((word) => title.includes(word) || body.includes(word)))
      .sort((a, b) => score(b) - score(a));
    const more = found.length > MOST_RESULTS ? ` The best ${MOST_RESULTS} follow.` : "";
    status.textContent = query && `Places found: ${found.length}.${more}`;
    list.replaceChildren(...found.slice(0, MOST_RESULTS).map((passage) => make("li", {},
      make("a", { href: passage.address, onclick: clear }, passage.heading),
      make("small", {}, passage.chapter === passage.heading ? "" : passage.chapter),
      make("p", {}, ...excerpt(passage, [query, ...words])))));
  }

  // Later, so that the link is followed before it goes; then the page has moved, so scroll again.
  function clear() {
    setTimeout(() => {
      box.value = status.textContent = "";
      list.replaceChildren();
      document.querySelector(":target")?.scrollIntoView();
    });
  }
  box.addEventListener("input", search);

  if (matchMedia("(max-width: 820px)").matches) document.querySelector(".menu details")?.removeAttribute("open");
  for (const table of document.querySelectorAll("main table")) {
    const headings = [...table.querySelectorAll("th")].map((cell) => cell.textContent);
    if (headings.length > 4 || table.querySelector('td[style*="right"]')) continue;
    table.classList.add("of-words");
    for (const cell of table.querySelectorAll("td")) cell.dataset.heading = headings[cell.cellIndex];
  }
  for (const picture of document.querySelectorAll(".exhibit img")) {
    picture.addEventListener("click", () => picture.classList.toggle("enlarged"));
  }
})();
