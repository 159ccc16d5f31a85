// Genes in tables, and the search for them. In a table of genes, a row is { genome, row }.

const geneLink = (genome, row) =>
  link(genome.genes.gene[row], "gene", { genome: genome.name, name: genome.genes.gene[row] });
const genesOf = (genome, rows) => rows.map((row) => ({ genome, row }));
const endOf = ({ genes }, row) => (genes.span[row] === null ? null : genes.start[row] + genes.span[row]);
const strandOf = ({ genes }, row) => ({ "+": "forward", "-": "reverse" })[genes.strand[row]];
const headersOf = ({ genes }, row) => (genes.proteins[row] ?? genes.gene[row]).split("\n");
const placeOf = (genome, row) =>
  genome.chromosomeOf[row] &&
  `${genome.chromosomeOf[row].chromosome} at ${thousands(genome.genes.start[row])}`;

function eventLink(genome, number, text = `event ${number}`) {
  const event = genome.events.find((one) => one.event === number);
  return colored(event?.color ?? COLORS.none, link(text, "event", { genome: genome.name, number }));
}

/** The name and place of one gene of each row. `end` tells the two of a pair apart. */
function placeColumns(geneOf, end = "") {
  const column = (title, value, more) => ({
    title: `${title} ${end}`.trim(),
    value: (one) => value(geneOf(one)),
    ...more,
  });
  return [
    column("Gene", ({ genome, row }) => genome.genes.gene[row], {
      show: (one) => geneLink(geneOf(one).genome, geneOf(one).row),
    }),
    column("Symbol", ({ genome, row }) => genome.genes.symbol[row]),
    column("Chromosome", ({ genome, row }) => genome.chromosomeOf[row]?.chromosome),
    column("Start", ({ genome, row }) => genome.genes.start[row]),
    column("End", ({ genome, row }) => endOf(genome, row), { isSavedOnly: true }),
    column("Strand", ({ genome, row }) => strandOf(genome, row), { isSavedOnly: true }),
  ];
}

function descriptionColumn(geneOf, title = "Description", more = {}) {
  const value = (one) => geneOf(one).genome.genes.description[geneOf(one).row];
  return {
    title,
    value,
    kind: "words",
    show: (_, text) => element("span", { title: text }, shortened(text, 70)),
    ...more,
  };
}

const genomeColumn = { title: "Genome", value: ({ genome }) => genome.name };

/** `more` are columns that follow the gene's place. */
function geneTable(file, rows, more = [], options = {}) {
  const own =
    (name) =>
    ({ genome, row }) =>
      genome.genes[name][row];
  const columns = [
    ...placeColumns((gene) => gene),
    ...(rows.some(({ genome }) => genome !== rows[0].genome) || options.namesGenome ? [genomeColumn] : []),
    ...more,
    { title: "Class", value: own("class") },
    {
      title: "Family",
      value: own("family"),
      show: ({ genome }, number) => link(number, "family", { genome: genome.name, number }),
    },
    {
      title: "Kept from event",
      value: ({ genome, row }) => genome.eventOf[row],
      show: ({ genome }, number) => eventLink(genome, number, number),
    },
    { title: "Subgenome", value: own("subgenome"), isSavedOnly: true },
    descriptionColumn((gene) => gene),
  ];
  return rows.length ? dataTable({ file, rows, columns, ...options }) : paragraph("There are none.");
}

/** `ends` give the two genes of a row, and `more` are columns that follow them. */
function pairTable(file, rows, ends, more) {
  const [first, second] = ends.map((geneOf, end) => placeColumns(geneOf, "AB"[end]));
  const described = ends.map((geneOf, end) =>
    descriptionColumn(geneOf, `Description ${"AB"[end]}`, { isSavedOnly: true }),
  );
  return rows.length
    ? dataTable({ file, rows, columns: [...first, ...second, ...more, ...described] })
    : paragraph("There are none.");
}

/** A row for each block, with where its two regions lie. `pointsOf` gives its pairs as [row, row]. */
function blockTable(file, blocks, genomes, pointsOf, open, more = []) {
  const regions = genomes.flatMap((genome, axis) => {
    const spans = new Map(
      blocks.map((one) => [
        one,
        pointsOf(one.block)
          .map((point) => point[axis])
          .sort((a, b) => a - b),
      ]),
    );
    const end = "AB"[axis];
    return [
      { title: `Chromosome ${end}`, value: (one) => genome.chromosomeOf[spans.get(one)[0]].chromosome },
      { title: `From ${end}`, value: (one) => genome.genes.start[spans.get(one)[0]] },
      {
        title: `To ${end}`,
        value: (one) => endOf(genome, spans.get(one).at(-1)) ?? genome.genes.start[spans.get(one).at(-1)],
      },
    ];
  });
  const own = ["Pairs", "Age", "Ks"].map((title) => ({ title, value: (one) => one[title.toLowerCase()] }));
  return dataTable({
    file,
    rows: blocks,
    columns: [
      { title: "Block", value: (one) => one.block, show: (_, number) => open(number) },
      ...more,
      ...own,
      ...regions,
    ],
  });
}

function pointsByBlock({ a, b, block }) {
  const points = new Map();
  block.forEach(
    (number, pair) =>
      points.get(number)?.push([a[pair], b[pair]]) ?? points.set(number, [[a[pair], b[pair]]]),
  );
  return (number) => points.get(number);
}

/** Every word must occur. A gene of that very name, symbol or protein comes first. */
async function findGenes(asked) {
  const phrase = asked.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const ranked = [[], [], []];
  for (const genome of phrase ? await Promise.all(GENOMES.map(loadGenome)) : []) {
    const { gene, symbol, proteins, description } = genome.genes;
    genome.texts ??= gene.map((name, row) =>
      [name, symbol[row], proteins[row], description[row]].join("\n").toLowerCase(),
    );
    genome.texts.forEach((text, row) => {
      if (!words.every((word) => text.includes(word))) return;
      const names = [
        gene[row],
        ...(symbol[row]?.split(", ") ?? []),
        ...headersOf(genome, row).map((one) => one.split(" ", 1)[0]),
      ].map((name) => name.toLowerCase());
      ranked[names.includes(phrase) ? 0 : names.some((name) => name.includes(phrase)) ? 1 : 2].push({
        genome,
        row,
      });
    });
  }
  return ranked.flat();
}

async function searchView({ for: asked = "" }) {
  const genes = await findGenes(asked);
  const said = genes.length ? `${counted(genes.length, "gene matches", "genes match")}.` : "No gene matches.";
  return {
    title: `Genes with “${asked}”`,
    content: [
      element("p", { id: "gene-count", "aria-live": "polite" }, said),
      genes.length > 0 &&
        geneTable("found_genes", genes, [], { id: "gene-results", namesGenome: GENOMES.length > 1 }),
    ],
  };
}
