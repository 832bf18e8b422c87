// Sorts the table of stocks, and filters it with the map. Without scripts, both still show all.
(() => {
  const explorer = document.getElementById("explorer");
  const form = explorer.querySelector("form"), body = explorer.querySelector("tbody");
  const rows = [...body.rows], headings = [...explorer.querySelectorAll("th")];
  const marks = new Map([...explorer.querySelectorAll(".map a")].map((a) => [a.getAttribute("href"), a]));

  function filter() {
    const { text, ...choices } = Object.fromEntries(new FormData(form));
    let count = 0;
    for (const row of rows) {
      const words = `${row.cells[0].textContent} ${row.cells[1].textContent}`.toLowerCase();
      const shown = words.includes(text.trim().toLowerCase())
        && Object.entries(choices).every(([name, choice]) => !choice || row.dataset[name] === choice);
      for (const element of [row, marks.get(row.querySelector("a").getAttribute("href"))]) {
        element?.classList.toggle("filtered", !shown);
      }
      count += shown;
    }
    form.querySelector("output").value = `${count} of ${rows.length} stocks`;
  }

  function sort(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of headings) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = heading.classList.contains("number");
    const key = ({ cells }) => (numeric ? cells[heading.cellIndex].dataset.value : cells[heading.cellIndex].textContent);
    // Blanks go last either way.
    body.append(...[...rows].sort((one, other) => {
      const a = key(one), b = key(other);
      return !a || !b ? !a - !b : sign * (numeric ? a - b : a.localeCompare(b));
    }));
  }

  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), { onclick: () => sort(heading) });
    button.append(...heading.childNodes);
    heading.append(button);
  }
  form.hidden = false;
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  // A browser restores the choices only after this script, on coming back from a stock's page.
  addEventListener("pageshow", () => setTimeout(filter));
  filter();
})();
