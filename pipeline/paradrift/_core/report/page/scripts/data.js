// The packed data of the page, each part unpacked when it is first needed. A gene is its row in its genome.

/** What a link asks for is not in this page. */
class Missing extends Error {}

const PARTS = new Map(
  [...document.querySelectorAll("script[data-kind]")].map((node) => {
    const names = JSON.parse(node.dataset.names);
    return [JSON.stringify([node.dataset.kind, ...names]), { node, names, kind: node.dataset.kind }];
  }),
);
const namesWith = (kind) =>
  [...PARTS.values()].filter((part) => part.kind === kind).map((part) => part.names[0]);
const GENOMES = namesWith("genome");
const COMPARED = namesWith("member");

function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

async function load(key, prepare) {
  const part = PARTS.get(JSON.stringify(key));
  if (!part) {
    const absent = key.slice(1).filter((name) => !GENOMES.includes(name));
    const remedy = `To draw it again with them, run paradrift report --genome ${key.slice(1).join(" --genome ")}`;
    throw new Missing(
      absent.length
        ? `This page does not hold the genes of ${absent.join(" and ")}. ${remedy}`
        : "This page has no such comparison.",
    );
  }
  return (part.data ??= unpack(part.node.textContent).json().then(prepare));
}

function addUp(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step));
}

const records = (columns) =>
  range(Object.values(columns)[0].length).map((row) =>
    Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[row]])),
  );
const keyed = (columns, key) => new Map(records(columns).map((one) => [one[key], one]));
const rowsWhere = (values, test) => range(values.length).filter((row) => test(values[row], row));

function found(value, what) {
  if (value === undefined || value === -1) throw new Missing(`This page has no ${what}.`);
  return value;
}

function loadGenome(name) {
  return load(["genome", name], (genome) => {
    genome.pairs.a = addUp(genome.pairs.a_steps);
    genome.blocks = keyed(genome.blocks, "block");
    genome.chromosomes = records(genome.chromosomes).map((one) => ({ ...one, first: one.end - one.genes }));
    genome.chromosomeOf = genome.chromosomes.flatMap((one) => Array(one.genes).fill(one));
    genome.eventOf = genome.genes.gene.map(() => null);
    genome.pairs.event = genome.pairs.block.map((block) => genome.blocks.get(block)?.event ?? null);
    genome.pairs.event.forEach((event, pair) => {
      for (const row of event ? [genome.pairs.a[pair], genome.pairs.b[pair]] : []) {
        genome.eventOf[row] = Math.min(genome.eventOf[row] ?? event, event);
      }
    });
    return genome;
  });
}

const loadTree = () => load(["tree"], (tree) => ({ ...tree, gene_families: records(tree.gene_families) }));
const loadMember = (name) =>
  load(["member", name], async (member) => ({ ...member, genome: await loadGenome(name) }));
const loadMembers = (names = COMPARED) =>
  Promise.all(names.filter((name) => COMPARED.includes(name)).map(loadMember));

function loadPair(one, other) {
  const [a, b] = PARTS.has(JSON.stringify(["pair", one, other])) ? [one, other] : [other, one];
  return load(["pair", a, b], async ({ pairs, blocks }) => ({
    ...pairs,
    a: addUp(pairs.a_steps),
    b: addUp(pairs.b_steps),
    blocks: keyed(blocks, "block"),
    first: await loadGenome(a),
    second: await loadGenome(b),
  }));
}
