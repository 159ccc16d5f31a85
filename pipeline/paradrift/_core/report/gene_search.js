"use strict";
// Names are users' text, so they only ever enter the page as text nodes.
const SHOWN = 20;
const proteomes = JSON.parse(document.getElementById("gene-data").textContent);
const box = document.getElementById("gene-search");
const table = document.getElementById("gene-results");
const said = document.getElementById("gene-count");

function matches(asked) {
  const found = [[], [], []];
  for (const [proteome, genes] of proteomes) {
    for (const gene of genes) {
      const [name, words] = [gene[0].toLowerCase(), gene[1].toLowerCase()];
      if (name === asked) found[0].push([proteome, genes, gene]);
      else if (name.includes(asked)) found[1].push([proteome, genes, gene]);
      else if (words.includes(asked)) found[2].push([proteome, genes, gene]);
    }
  }
  return found.flat();
}

function addRow([proteome, genes, [name, words, family, kind, paralogs]]) {
  const row = table.tBodies[0].insertRow();
  const about = document.createElement("div");
  about.className = "quiet";
  about.textContent = proteomes.length > 1 ? `${proteome}: ${words}` : words;
  row.insertCell().append(name, about);
  for (const text of [family ?? "none", kind ?? "no position"]) {
    Object.assign(row.insertCell(), { className: "number", textContent: text });
  }
  const closest = row.insertCell();
  for (let at = 0; at < paralogs.length; at += 2) {
    const link = document.createElement("a");
    Object.assign(link, { href: "#gene-search", textContent: genes[paralogs[at]][0] });
    link.addEventListener("click", () => {
      box.value = link.textContent;
      search();
    });
    closest.append(at ? ", " : "", link, ` (${paralogs[at + 1]}%)`);
  }
}

function search() {
  const asked = box.value.trim().toLowerCase();
  const found = asked ? matches(asked) : [];
  table.tBodies[0].replaceChildren();
  found.slice(0, SHOWN).forEach(addRow);
  table.hidden = !found.length;
  if (found.length > SHOWN) said.textContent = `The first ${SHOWN} of ${found.length} genes.`;
  else said.textContent = asked && !found.length ? "No gene matches." : "";
}

box.addEventListener("input", search);
search();
