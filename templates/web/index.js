// Filters the list of problems.

{
  const rows = [...document.querySelectorAll("tbody")].flatMap((body) => [...body.rows]);
  const count = element("small", { role: "status" });
  const input = document.createElement("input");
  input.type = "search";
  input.placeholder = "name, outcome, failed…";
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      const text = (row.textContent ?? "").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    for (const table of document.querySelectorAll("div.wide")) {
      const isEmpty = !table.querySelector("tbody tr:not([hidden])");
      table.toggleAttribute("hidden", isEmpty);
      if (table.previousElementSibling?.matches("h2")) table.previousElementSibling.toggleAttribute("hidden", isEmpty);
    }
    count.textContent = ` ${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  });
  const label = element("label", {}, "Filter ", input);
  document.querySelector("h2, .wide")?.before(label, count);
}
