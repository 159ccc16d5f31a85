// What a link opens within one genome. A view gives a title and its content. In a table of pairs, a row is a pair's index.

const NEIGHBOURS = 10;
const inPercent = (fraction) => Math.round(1000 * fraction) / 10;
const blockLink = (genome, number, text = number) => link(text, "block", { genome: genome.name, number });

function ownPairColumns(genome, pairOf = (pair) => pair) {
  const own = (name) => (one) => genome.pairs[name][pairOf(one)];
  return [
    { title: "Identity (%)", value: (one) => inPercent(own("identity")(one)) },
    { title: "Ks", value: own("ks") },
    { title: "Block", value: own("block"), show: (_, number) => blockLink(genome, number) },
    { title: "Event", value: own("event"), show: (_, number) => eventLink(genome, number, number) },
  ];
}

function ownPairTable(genome, file, pairs) {
  const ends = [genome.pairs.a, genome.pairs.b].map((rows) => (pair) => ({ genome, row: rows[pair] }));
  return pairTable(`${genome.name}.${file}`, pairs, ends, ownPairColumns(genome));
}

function ownBlockTable(genome, file, blocks) {
  const event = {
    title: "Event",
    value: (one) => one.event,
    show: (_, number) => eventLink(genome, number, number),
  };
  return blockTable(
    `${genome.name}.${file}`,
    blocks,
    [genome, genome],
    pointsByBlock(genome.pairs),
    (number) => blockLink(genome, number),
    [event],
  );
}

function ownDotPlot(genome, spans) {
  const { a, b, block, event, label, identity } = genome.pairs;
  const kinds = [
    ...genome.events.map((one) => [one.label, one.color, (pair) => event[pair] === one.event]),
    [genome.events.length ? "other blocks" : "blocks", COLORS.none, (pair) => block[pair] && !event[pair]],
    ["haplotigs", COLORS.haplotig, (pair) => label[pair] === "haplotig"],
    ["other duplications", COLORS.other, (pair) => !block[pair] && label[pair] !== "haplotig"],
  ];
  const plotted = rowsWhere(label, Boolean);
  const mirrored = (pair) => [
    [a[pair], b[pair], pair],
    [b[pair], a[pair], pair],
  ];
  const layers = kinds.map(([name, color, holds]) => ({
    label: name,
    color,
    points: plotted.filter(holds).flatMap(mirrored),
  }));
  const plot = {
    across: genome,
    up: genome,
    layers: layers.filter((layer) => layer.points.length),
    title: "Duplicated genes, by where they lie",
    file: `${genome.name}.dot_plot`,
    describe: (pair) =>
      `${genome.genes.gene[a[pair]]} and ${genome.genes.gene[b[pair]]}: ${inPercent(identity[pair])}% identical, ${block[pair] ? `in block ${block[pair]}` : label[pair]}.`,
    open: (pair) =>
      block[pair]
        ? address("block", { genome: genome.name, number: block[pair] })
        : address("gene", { genome: genome.name, name: genome.genes.gene[a[pair]] }),
    list: (inView) => address("region", { genome: genome.name, ...asChoices(inView) }),
  };
  return dotPlot(plot, spans);
}

async function geneView({ genome: genomeName, name }) {
  const genome = await loadGenome(genomeName);
  const { genes, pairs } = genome;
  const row = found(genes.gene.indexOf(name), `gene ${name} in ${genome.name}`);
  const partners = rowsWhere(pairs.a, (a, pair) => a === row || pairs.b[pair] === row)
    .sort((one, other) => pairs.identity[other] - pairs.identity[one])
    .map((pair) => ({ genome, pair, row: pairs.a[pair] + pairs.b[pair] - row }));
  const distinct = (column) =>
    [...new Set(partners.map(({ pair }) => pairs[column][pair]))].filter(Boolean).sort((a, b) => a - b);
  const listed = partners.filter(({ pair }) => pairs.is_paralog[pair]).length;
  const family =
    genes.family[row] &&
    link(`family ${genes.family[row]}`, "family", { genome: genome.name, number: genes.family[row] });
  const chromosome = genome.chromosomeOf[row];
  const near = range(2 * NEIGHBOURS + 1)
    .map((step) => row + step - NEIGHBOURS)
    .filter((one) => chromosome && genome.chromosomeOf[one] === chromosome);
  const compared = await orthologsOf(genome, row);
  const end = endOf(genome, row);
  const file = `${genome.name}.${name}`;
  return {
    title: genes.symbol[row] ? `${name} (${genes.symbol[row]})` : name,
    content: [
      facts([
        ["Genome", genome.name],
        [
          "Place",
          chromosome
            ? [
                placeOf(genome, row),
                end && ` to ${thousands(end)}`,
                genes.strand[row] && `, ${strandOf(genome, row)} strand`,
              ]
            : "unknown",
        ],
        ["Description", genes.description[row]],
        ["Proteins", headersOf(genome, row).map((header) => element("span", { class: "line" }, header))],
        [
          "Class",
          genes.class[row] &&
            link(genes.class[row], "class", { genome: genome.name, name: genes.class[row] }),
        ],
        ["Family", family ?? "none"],
        [
          "Block",
          distinct("block").length
            ? joined(distinct("block").map((number) => blockLink(genome, number, `block ${number}`)))
            : "none",
        ],
        [
          "Event",
          distinct("event").length
            ? joined(distinct("event").map((number) => eventLink(genome, number)))
            : "none",
        ],
        ["Subgenome", genes.subgenome[row]],
        ...compared.facts,
      ]),
      heading("Paralogs and collinear partners"),
      listed < genes.paralogs[row] &&
        note(
          `This page holds the closest ${thousands(listed)} of its ${thousands(genes.paralogs[row])} paralogs. All of them are in `,
          family,
          ".",
        ),
      geneTable(
        `${file}.paralogs`,
        partners,
        ownPairColumns(genome, (one) => one.pair),
        { id: "partners" },
      ),
      compared.content,
      near.length > 1 && [
        heading("Neighbours"),
        geneTable(`${file}.neighbours`, genesOf(genome, near), [], {
          id: "neighbours",
          isChosen: (one) => one.row === row,
        }),
      ],
    ],
  };
}

async function blockView({ genome: name, number }) {
  const genome = await loadGenome(name);
  const block = found(genome.blocks.get(Number(number)), `block ${number} in ${name}`);
  const points = pointsByBlock(genome.pairs)(block.block);
  return {
    title: `Block ${block.block} of ${name}`,
    content: [
      facts([
        ["Pairs", thousands(block.pairs)],
        ["Event", block.event ? eventLink(genome, block.event) : "none"],
        ["Median age", block.age],
        ["Median Ks", block.ks],
      ]),
      ownPairTable(
        genome,
        `block_${block.block}`,
        rowsWhere(genome.pairs.block, (one) => one === block.block),
      ),
      heading("Where it lies"),
      ownDotPlot(genome, spansAround(points)),
    ],
  };
}

async function blocksView({ genome: name }) {
  const genome = await loadGenome(name);
  return {
    title: `The collinear blocks of ${name}`,
    content: ownBlockTable(genome, "blocks", [...genome.blocks.values()]),
  };
}

async function eventView({ genome: name, number }) {
  const genome = await loadGenome(name);
  const blocks = [...genome.blocks.values()];
  // Two events that cannot be told apart have the blocks of the first.
  const event = found(
    genome.events.findLast((one) => one.event <= number && blocks.some((block) => block.event === one.event)),
    `event ${number} in ${name}`,
  );
  return {
    title: `Event ${number} of ${name}`,
    content: [
      element("p", { class: "event", style: `border-color: ${event.color}` }, event.sentence),
      heading("Its pairs of genes"),
      ownPairTable(
        genome,
        `event_${number}`,
        rowsWhere(genome.pairs.event, (one) => one === event.event),
      ),
      heading("Its blocks"),
      ownBlockTable(
        genome,
        `event_${number}.blocks`,
        blocks.filter((one) => one.event === event.event),
      ),
    ],
  };
}

async function regionView(choices) {
  const genome = await loadGenome(choices.genome);
  const [{ a, b, label }, holds] = [genome.pairs, isWithin(choices)];
  const pairs = rowsWhere(label, (one, pair) => one && (holds(a[pair], b[pair]) || holds(b[pair], a[pair])));
  return {
    title: `Pairs in a part of the dot plot of ${genome.name}`,
    content: ownPairTable(genome, "region", pairs),
  };
}

async function familyView({ genome: name, number }) {
  const genome = await loadGenome(name);
  const rows = rowsWhere(genome.genes.family, (one) => one === Number(number));
  found(rows[0], `family ${number} in ${name}`);
  const paralogs = { title: "Paralogs", value: ({ row }) => genome.genes.paralogs[row] };
  return {
    title: `Family ${number} of ${name}`,
    content: geneTable(`${name}.family_${number}`, genesOf(genome, rows), [paralogs]),
  };
}

async function familiesView({ genome: name }) {
  const genome = await loadGenome(name);
  const columns = [
    {
      title: "Family",
      value: (one) => one.family,
      show: (_, number) => link(number, "family", { genome: name, number }),
    },
    { title: "Genes", value: (one) => one.genes },
    { title: "Pairs", value: (one) => one.paralog_pairs },
    { title: "Commonest description", value: (one) => one.description, kind: "words" },
  ];
  return {
    title: `The families of ${name}`,
    content: dataTable({ file: `${name}.families`, rows: records(genome.families), columns }),
  };
}

async function classView({ genome: name, name: kind }) {
  const genome = await loadGenome(name);
  const rows = rowsWhere(genome.genes.class, (one) => !kind || one === kind);
  return {
    title: `The ${kind ?? ""} genes of ${name}`,
    content: geneTable(`${name}.${kind ?? "all"}_genes`, genesOf(genome, rows)),
  };
}

async function termView({ genome: genomeName, name, among }) {
  const genome = await loadGenome(genomeName);
  const term = found(
    genome.terms.enriched.find((one) => one.term === name && one.gene_set === among),
    `enriched term ${name}`,
  );
  const { a, b, event } = genome.pairs;
  const kept = new Set(
    rowsWhere(event, (number) => `event ${number}` === among).flatMap((pair) => [a[pair], b[pair]]),
  );
  const rows = new Map(genome.terms.genes)
    .get(name)
    .filter((row) => kept.has(row) || genome.genes.class[row] === among);
  return {
    title: `${name} among the genes of ${genome.name}`,
    content: [
      facts([
        ["Meaning", term.description],
        ["Among", among],
        ["Fold", term.fold.toFixed(1)],
        ["False discovery rate", term.q_value.toPrecision(1)],
      ]),
      geneTable(`${genome.name}.${name}`, genesOf(genome, rows)),
    ],
  };
}

async function termsView({ genome: name }) {
  const genome = await loadGenome(name);
  const columns = [
    { title: "Genes", value: (one) => one.gene_set },
    {
      title: "Term",
      value: (one) => one.term,
      show: (one) => link(one.term, "term", { genome: name, name: one.term, among: one.gene_set }),
    },
    { title: "Meaning", value: (one) => one.description, kind: "words" },
    { title: "With the term", value: (one) => one.genes },
    { title: "Fold", value: (one) => one.fold, show: (_, fold) => fold.toFixed(1) },
    { title: "False discovery rate", value: (one) => one.q_value, show: (_, rate) => rate.toPrecision(1) },
  ];
  return {
    title: `The enriched terms of ${name}`,
    content: dataTable({ file: `${name}.enrichment`, rows: genome.terms.enriched, columns }),
  };
}
