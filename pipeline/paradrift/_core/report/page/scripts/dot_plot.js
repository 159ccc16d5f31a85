// A dot plot that zooms, as SVG. One genome against itself is the case of two that are the same.
// A layer has a label, a color, and points [x, y, pair], where x and y are genes' rows.

const FONT = 12,
  LETTER = 7,
  LINE = 16,
  LONGEST_LABEL = 14,
  FEWEST_GENES = 10,
  REACH = 9; // pixels, but for the letters and genes

const CROWDED = 15_000; // grey points, which would then hide the blocks

/** Those in view that have room for a border, and those that have room for a name. */
function chromosomesInView(genome, [low, high], pixels) {
  const scale = pixels / (high - low);
  const inView = genome.chromosomes
    .map((one) => ({
      name: one.chromosome,
      from: (Math.max(one.first, low) - low) * scale,
      to: (Math.min(one.end, high) - low) * scale,
    }))
    .filter((one) => one.to - one.from >= 2);
  const named = [];
  for (const one of inView.toSorted((a, b) => b.to - b.from - (a.to - a.from))) {
    const middle = (one.from + one.to) / 2;
    if (named.every((other) => Math.abs(other.middle - middle) > FONT))
      named.push({ middle, name: shortened(one.name, LONGEST_LABEL), room: one.to - one.from });
  }
  return { borders: inView.filter((one) => one.to - one.from >= 4).map((one) => one.to), named };
}

function drawDots({ across, up, layers, title }, spans, width) {
  const longest = (genome) =>
    Math.min(
      genome.chromosomes.reduce((most, one) => Math.max(most, one.chromosome.length), 0),
      LONGEST_LABEL,
    );
  const [left, top] = [LINE + 12 + LETTER * longest(up), LINE + 6];
  const side = width - left - 4;
  const x = (row) => left + ((row + 0.5 - spans[0][0]) / (spans[0][1] - spans[0][0])) * side;
  const y = (row) => top + side - ((row + 0.5 - spans[1][0]) / (spans[1][1] - spans[1][0])) * side;
  const text = (words, at, down, more = {}) =>
    shape(
      "text",
      {
        transform: `translate(${at} ${down}) rotate(${more.turn ?? 0})`,
        "text-anchor": more.anchor,
        class: more.class,
        dy: "0.35em",
      },
      words,
    );
  const [columns, rows] = [across, up].map((genome, axis) => chromosomesInView(genome, spans[axis], side));
  const isLevel = columns.named.every((one) => LETTER * one.name.length <= Math.max(one.room, FONT));
  let bottom = top + side + 8 + (isLevel ? FONT : LETTER * longest(across));
  const size = Math.min(Math.max(side / Math.min(...spans.map(([low, high]) => high - low)), 2.4), 7);
  const isInView = ([a, b]) => a >= spans[0][0] && a < spans[0][1] && b >= spans[1][0] && b < spans[1][1];
  const visible = layers.map((layer) => layer.points.filter(isInView));
  const paths = layers.map(({ color, label }, index) => {
    const dots = new Set(
      visible[index].map(([a, b]) => `M${Math.round(2 * x(a)) / 2} ${Math.round(2 * y(b)) / 2}h.01`),
    );
    return shape("path", {
      d: [...dots].join(""),
      stroke: color,
      "stroke-width": color === COLORS.other && dots.size > CROWDED ? size / 2 : size,
      "stroke-linecap": "round",
      "data-layer": label,
      "data-points": visible[index].length,
    });
  });
  const borders = [
    ...columns.borders.map((at) => `M${left + at} ${top}v${side}`),
    ...rows.borders.map((at) => `M${left} ${top + side - at}h${side}`),
  ];
  const parts = [
    text(shortened(title, Math.floor(width / LETTER)), 0, LINE / 2),
    shape("path", { d: borders.join(""), stroke: "#e2e2e2" }),
    shape("rect", {
      x: left,
      y: top,
      width: side,
      height: side,
      fill: "none",
      stroke: "#555",
      class: "frame",
    }),
    paths.toReversed(),
    columns.named.map((one) =>
      text(one.name, left + one.middle, top + side + (isLevel ? 11 : 5), {
        anchor: isLevel ? "middle" : "end",
        turn: isLevel ? 0 : -90,
        class: "across",
      }),
    ),
    rows.named.map((one) =>
      text(one.name, left - 4, top + side - one.middle, { anchor: "end", class: "up" }),
    ),
    text(shortened(across.name, Math.floor(side / LETTER)), left + side / 2, bottom + LINE / 2, {
      anchor: "middle",
    }),
    text(shortened(up.name, Math.floor(side / LETTER)), LINE / 2, top + side / 2, {
      anchor: "middle",
      turn: -90,
    }),
  ];
  let at = Infinity;
  bottom += LINE;
  for (const { color, label } of layers) {
    const length = LETTER * label.length + 22;
    if (at + length > width) [at, bottom] = [0, bottom + LINE];
    parts.push(shape("circle", { cx: at + 5, cy: bottom, r: 4, fill: color }), text(label, at + 13, bottom));
    at += length;
  }
  const height = bottom + LINE;
  const svg = shape(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      class: "dot-plot",
      "font-size": FONT,
      "font-family": "Helvetica, Arial, sans-serif",
      fill: "#222",
      role: "img",
      "aria-label": title,
    },
    parts,
  );
  return { svg, x, y, left, top, side, visible };
}

/** `plot` also has a file's name, and describe(pair), open(pair) and list(spans), of which the last two give addresses. */
function dotPlot(plot, firstSpans) {
  const genomes = [plot.across, plot.up];
  const whole = genomes.map((genome) => [0, genome.chromosomeOf.length]);
  const canvas = element("div");
  const status = element("p", { class: "quiet status" });
  const list = element("a", {}, "List the pairs in view");
  let spans, drawn;

  function fitted([low, high], axis) {
    const length = Math.min(Math.max(Math.round(high - low), FEWEST_GENES), whole[axis][1]);
    const first = Math.min(Math.max(Math.round((low + high - length) / 2), 0), whole[axis][1] - length);
    return [first, first + length];
  }

  function zoomTo(wanted) {
    spans = wanted.map(fitted);
    drawn = drawDots(
      plot,
      spans,
      Math.min(Math.max(document.querySelector("main").clientWidth - 32, 280), 720),
    );
    canvas.replaceChildren(drawn.svg);
    choosers.forEach((chooser, axis) => {
      const [first, last] = [spans[axis][0], spans[axis][1] - 1].map(
        (row) => genomes[axis].chromosomeOf[row],
      );
      chooser.value = first === last ? genomes[axis].chromosomes.indexOf(first) : "";
    });
    list.href = plot.list(spans);
    sayWhere();
  }

  function sayWhere() {
    const ends = (axis) =>
      [spans[axis][0], spans[axis][1] - 1].map((row) => placeOf(genomes[axis], row)).join(" to ");
    const isWhole = String(spans) === String(whole);
    status.textContent = isWhole
      ? "Drag a box to zoom in, and click a point for its genes."
      : `Across: ${ends(0)}. Up: ${ends(1)}.`;
  }

  function pointer(event) {
    const box = drawn.svg.getBoundingClientRect();
    const scale = drawn.svg.width.baseVal.value / box.width;
    return [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
  }

  /** Coloured points come first, as they are drawn on top. */
  function nearest([at, down]) {
    let [best, least] = [undefined, REACH];
    drawn.visible.forEach((points, layer) => {
      for (const [a, b, pair] of points) {
        const distance = Math.hypot(drawn.x(a) - at, drawn.y(b) - down) + layer / 100;
        if (distance < least) [best, least] = [pair, distance];
      }
    });
    return best;
  }

  const rowsAt = ([at, down]) =>
    [at - drawn.left, drawn.top + drawn.side - down].map((pixels, axis) => {
      const [low, high] = spans[axis];
      return low + Math.min(Math.max(pixels / drawn.side, 0), 1) * (high - low);
    });
  const dragged = shape("rect", { fill: "#3d4f6022", stroke: COLORS.measured });
  let start;
  filled(
    canvas,
    {
      onpointerdown(event) {
        if (event.button) return;
        start = pointer(event);
        canvas.setPointerCapture(event.pointerId);
      },
      onpointermove(event) {
        const now = pointer(event);
        if (start) {
          const box = {
            x: Math.min(start[0], now[0]),
            y: Math.min(start[1], now[1]),
            width: Math.abs(now[0] - start[0]),
            height: Math.abs(now[1] - start[1]),
          };
          drawn.svg.append(filled(dragged, box, []));
        } else {
          const pair = nearest(now);
          if (pair === undefined) sayWhere();
          else status.textContent = plot.describe(pair);
        }
      },
      onpointercancel() {
        start = dragged.remove();
      },
      onpointerup(event) {
        const [from, to] = [start, pointer(event)];
        start = dragged.remove();
        if (!from) return;
        if (Math.hypot(to[0] - from[0], to[1] - from[1]) > 6) {
          const corners = [rowsAt(from), rowsAt(to)];
          zoomTo([0, 1].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b)));
        } else if (nearest(to) !== undefined) location.hash = plot.open(nearest(to));
      },
    },
    [],
  );

  const choosers = genomes.map((genome, axis) => {
    const onchange = ({ target }) => {
      const one = genome.chromosomes[target.value];
      zoomTo(spans.with(axis, one ? [one.first, one.end] : whole[axis]));
    };
    const options = genome.chromosomes.map((one, value) => element("option", { value }, one.chromosome));
    return element("select", { onchange }, element("option", { value: "" }, "all"), options);
  });
  const zoom = (factor) =>
    zoomTo(spans.map(([low, high]) => [-1, 1].map((end) => (low + high + end * factor * (high - low)) / 2)));
  const move = (axis, way) =>
    zoomTo(
      spans.with(
        axis,
        spans[axis].map((end) => end + (way * (spans[axis][1] - spans[axis][0])) / 2),
      ),
    );
  const arrows = [
    ["←", "left", 0, -1],
    ["→", "right", 0, 1],
    ["↑", "up", 1, 1],
    ["↓", "down", 1, -1],
  ].map(([sign, word, axis, way]) =>
    filled(
      button(sign, () => move(axis, way)),
      { "aria-label": `Move ${word}` },
      [],
    ),
  );
  zoomTo(firstSpans ?? whole);
  return element(
    "div",
    {},
    element(
      "div",
      { class: "controls" },
      ["Across", "Up"].map((name, axis) => element("label", {}, `${name} `, choosers[axis])),
      [
        button("Zoom in", () => zoom(0.5)),
        button("Zoom out", () => zoom(2)),
        element("span", {}, arrows),
        button("Show all", () => zoomTo(whole)),
      ],
    ),
    canvas,
    status,
    element(
      "div",
      { class: "controls" },
      button("Save this view as SVG", () =>
        saveFile(`${plot.file}.svg`, new XMLSerializer().serializeToString(drawn.svg)),
      ),
      list,
    ),
  );
}

/** The spans that show some points, with a margin. */
function spansAround(points) {
  return [0, 1].map((axis) => {
    const rows = points.map((point) => point[axis]).sort((a, b) => a - b);
    const margin = Math.max((rows.at(-1) - rows[0]) / 5, 5);
    return [rows[0] - margin, rows.at(-1) + 1 + margin];
  });
}

const asChoices = ([across, up]) => ({ across: across.join("-"), up: up.join("-") });

function isWithin(choices) {
  const [across, up] = [choices.across, choices.up].map((span) => (span ?? "").split("-").map(Number));
  return (a, b) => a >= across[0] && a < across[1] && b >= up[0] && b < up[1];
}
