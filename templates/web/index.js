// Filters the list of problems.

{
  const rows = document.querySelector("tbody")?.rows ?? [];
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
    count.textContent = ` ${[...rows].filter((row) => !row.hidden).length} of ${rows.length}`;
  });
  const label = element("label", {}, "Filter ", input);
  document.querySelector(".wide")?.before(label, count);
}
