#import "../layout.typ": *
#import "../numbers.typ": *
#import "causes.typ": causes

#counter(heading).update(0)
#counter(figure.where(kind: image)).update(0)
#counter(figure.where(kind: table)).update(0)
#set heading(numbering: number => "S" + str(number))
#set figure(numbering: number => "S" + str(number))
#let plot = plot.with(placement: none)

#align(center, text(size: 15pt, weight: "bold")[Supplement])

= Figures

#plot("figure_s1")[
  Fly's histogram (A) at two cutoffs, with their ratio in the inset, and with its pairs realigned by Smith–Waterman; (B) with
  two matrices, on the longest isoforms.
] <figs1>

#plot("figure_s2", width: 49%)[Paralog pairs against genes in the six organisms.] <figs2>

#plot("assumptions")[
  Both methods on simulated proteomes that break one assumption each. Lines mark the truth, and negative rates are not shown.
] <assumptions>

#plot("clock_calibration")[
  The clock and the recent rate on simulated proteomes of 8,000 genes, taken through DIAMOND. Open symbols had too few families, and
  took the survey's clock. Without preferences, the true floor is LG's chance identity.
] <clock-calibration>

#plot("survey_scaling")[@fig1#[B] (A), @figs2 (B) and @fig4 (C to F) on all genomes. The dashed line has slope −4.] <scaling>

#plot("yeast_groups")[
  (A) Yeasts with a WGD (above the line) and without. Grey bars span 95% of 200 random removals. (B) Baker's yeast's families,
  by whether they have an essential gene.
] <groups>

#plot("dot_plots")[
  Duplicate and collinear pairs in a doubled yeast (A), a yeast that was not doubled (B), and a bacterium, whose collinear
  pairs are short runs (C).
] <dots>

= Causes of the differences <causes>

#for (title, body) in causes.values() [*#title.* #body #parbreak()]

= Tables

#show figure.where(kind: table): set block(breakable: true)

#figure(
  ruled(
    (1fr, 2.45cm, 1.45cm, 2.4cm, 3.3cm),
    ([Number or claim], [Place], [Published], [Ours], [Verdict and cause]),
    size: 7.5pt,
    align: (left, left, right, right, left),
    ledger.map(row => {
      let entry = published.entries.at(row.id)
      let bounds = entry.at("accept", default: none)
      let test = if bounds != none {
        let (low, high) = bounds
        let range = if low == -float.inf [at most #num(high)] else if high == float.inf [at least #num(low)] else if low == high [exactly #num(low)] else [#num(low) to #num(high)]
        text(fill: luma(90))[. Test: #entry.test, accepting #range]
      }
      let digits = if entry.kind == "simulated" { value => fixed(value, 3) } else if entry.kind == "slope" { value => fixed(value, 2) } else { num }
      let cause = if row.verdict == "differs" [: #causes.at(entry.cause).first()]
      (
        {
          show regex("H\. pylori|E\. coli|Paramecium"): emph
          [#entry.claim#test]
        },
        entry.place,
        theirs(row.id),
        ranged(row.ours, row.low, row.high, show-as: digits),
        table.cell(fill: verdict-colors.at(row.verdict))[#row.verdict#cause],
      )
    }),
  ),
  caption: [The ledger: every number and testable claim of the original. Brackets hold 95% intervals.],
) <ledger>

#pagebreak()

#figure(
  ruled(
    6,
    ([Broken assumption], [Runs], [Error of $gamma$], [Covered], [Error of turnover], [Covered]),
    size: 7.5pt,
    generated("accuracy").filter(row => row.estimate == "corrected_gamma" and row.part not in ("grid", "diamond", "slow")).map(row => {
      let rate = pick(generated("accuracy"), part: row.part, estimate: "corrected_turnover_rate")
      (row.part, row.runs, num(row.median_error), percent(row.coverage), percent(rate.median_error), percent(rate.coverage))
    }),
  ),
  caption: [The corrected method on simulated proteomes: median errors, and how often the 95% interval covers the truth.],
) <coverage>

#figure(
  ruled(
    10,
    ([World], [Case], [Runs], [$alpha$], [Covered], [Floor], [Covered], [Rate], [Covered], [Unsteady]),
    size: 7.5pt,
    align: (left, left, ..(right,) * 8),
    generated("clock_accuracy").map(row => (
      row.world,
      row.case,
      row.runs,
      percent(row.alpha_error),
      percent(row.alpha_coverage),
      fixed(row.identity_floor_error, 3),
      percent(row.identity_floor_coverage),
      percent(row.duplication_rate_error),
      percent(row.duplication_rate_coverage),
      row.unsteady,
    )),
  ),
  caption: [
    The clock and the recent rate on simulated proteomes: median errors, coverage, and the runs called unsteady. The first three worlds have
    $alpha$ from 0.5 to 2, floors from 0.05 to 0.25 and turnover from 0.01 to 0.4, and went through DIAMOND. The last breaks one assumption at a
    time of a genome like the real ones, whose pairs are known unless it has gaps.
  ],
) <clock-accuracy>

#pagebreak()

#figure(
  ruled(
    7,
    ([Proteome], [Genes], [Pairs], [Corrected $gamma$], [$gamma$ by the recipe], [Turnover], [WGD call]),
    size: 7.5pt,
    generated("survey").map(row => (
      [#emph(row.species) #row.strain],
      num(row.genes),
      num(row.paralog_pairs),
      ranged(row.gamma, row.gamma_low, row.gamma_high, show-as: slope),
      ranged(row.published_gamma, row.published_gamma_low, row.published_gamma_high, show-as: slope),
      num(row.turnover_rate),
      if row.block_coverage == "" [no gene order] else { row.wgd_call },
    )),
  ),
  caption: [The survey, at a cutoff of $10^(-10)$. A dash means too few pairs. Labels are as in @forest-plot.],
) <survey>

#pagebreak()

#let interval(row, column, ..how) = ranged(row.at(column), row.at(column + "_low"), row.at(column + "_high"), ..how)
#figure(
  ruled(
    6,
    ([Proteome], [Families], [$alpha$], [Floor], [Recent rate], [Steady]),
    size: 7.5pt,
    generated("clocks").map(row => (
      [#emph(row.species) #row.strain],
      row.clock_families,
      ..("alpha", "identity_floor").map(column => if row.clock_source == "survey" [–] else { interval(row, column, show-as: value => fixed(value, 2)) }),
      interval(row, "duplication_rate"),
      row.steady,
    )),
  ),
  caption: [Clocks and histories, with 95% intervals. A genome with too few families has no clock of its own, and is dated with the survey's.],
) <clocks>
