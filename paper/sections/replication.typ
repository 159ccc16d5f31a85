#import "../layout.typ": *
#import "../numbers.typ": *

#let against-published(name, columns, header, show-as) = ruled(
  1 + columns.len(),
  ([], ..header),
  generated(name).map(row => (
    short(row.species),
    ..columns.map(column => {
      let id = row.proteome + "." + column
      let cell = [#show-as(column, row.at(column)) #text(fill: luma(90))[(#theirs(id))]]
      let verdict = pick(ledger, id: id).verdict
      if verdict == "agrees" { cell } else {
        table.cell(fill: verdict-colors.at(verdict), [#if verdict == "differs" [†] else [‡] #cell])
      }
    }),
  )),
)
#let in-tables = ledger.filter(row => published.entries.at(row.id).place.starts-with("Table"))
#let family(rank) = generated("largest_families").filter(row => row.proteome == "human").at(rank - 1)

= The replication

== What holds

The histograms have the three regions that the original describes (@fig1). In the four organisms without a WGD the median
$gamma$ is #slope(ours("gamma.typical")), which makes $alpha$ = #num(ours("alpha.typical")). Normalising by the number of
gene pairs shrinks the spread between organisms to #percent(ours("collapse")) of what it was, and pairs grow with the number
of genes to the power #ours-ranged("pairs.slope", show-as: slope) (@figs2). Of the #in-tables.len() cells of @table1 and
@table2, #verdicts("agrees", among: in-tables) agree. In fly, no bin from 40% up changes by more than
#percent(ours("independence.cutoff")) with a stricter cutoff, and none from 30% up by more than
#percent(ours("independence.matrix")) with BLOSUM62 or #percent(ours("independence.aligner")) with Smith–Waterman @smith
(@figs1).

#figure(
  against-published(
    "table_1",
    ("genes", "genes_with_paralogs", "percent_with_paralogs", "hits", "paralog_pairs", "duplicate_pairs"),
    ([Genes], [With paralogs], [%], [Hits], [Pairs, $N_a$], [Forest, $N_d$]),
    (_, value) => fixed(value, 0),
  ),
  caption: [Our counts, with the published ones in brackets. † differs.],
  placement: auto,
) <table1>

#figure(
  against-published(
    "table_2",
    ("gamma", "raw_duplication_rate", "duplication_rate", "deletion_rate", "raw_deletion_rate"),
    ($gamma$, $r^*_"dup"$, $r_"dup"$, $r_"del"$, $r^*_"del"$),
    (column, value) => if column == "gamma" { slope(value) } else { num(value) },
  ),
  caption: [
    The published recipe on our data, with the published values in brackets. † differs, ‡ compatible. A dash is a
    negative rate, or an empty bin in _H. pylori_. @ledger has the intervals.
  ],
  placement: auto,
) <table2>

We ran the original's simulation at its full size: 2,000 proteins of 100 sites, 20,000 steps and 20 samples, with site
rates inherited by each copy (@fig3). Its own fit to the forest returns #fixed(ours("simulation.rate"), 3), against the
published #theirs("simulation.rate"). Among these few organisms, all four rates trend with the number of genes in the
published direction (@fig4), though more genomes confirm only one trend (@universal).
Worm's five largest families are steeper than its genome, by a median of #slope(ours("worm.families_steeper")) (@fig5).
Removing ohnologs steepens the _Paramecium_ subset by #slope(ours("paramecium.subset_steepens")) (@fig6#[A]).

#place(auto, float: true, grid(
  columns: 2,
  gutter: 1.2em,
  [#plot("figure_3", placement: none)[
    The original's simulation (points) against theory with the true parameters and no allowance for chance identity
    (lines). The forest follows @branch, not @siblings.
  ] <fig3>],
  [#plot("figure_4", placement: none)[
    The four rates against the number of genes, with 95% intervals. Estimates that do not exist are left out.
  ] <fig4>],
))

#plot("figure_5", width: 75%)[Worm's five largest families, its whole genome, and the rest.] <fig5>

#plot("figure_6")[
  One gene of each ohnolog pair is removed by lot, the latest round first. The _Paramecium_ data are a subset with two of
  its four rounds. Human's list does not tell its two rounds apart.
] <fig6>

== Why other numbers differ

@ledger lists every verdict, and @causes gives a cause for each difference or says that we found none. We changed one
choice at a time (@sensitivity), except that the other searches set masking and composition statistics together, and use
only the longest isoforms. Three causes account for most differences in the tables.

*Masking.* The BLAST of that time masked low-complexity sequence by default, and our search masks only its seeds. With DIAMOND's
default masking and statistics, worm has #num(varied("worm", "DIAMOND's default masking", "paralog_pairs")) pairs against the published
#theirs("worm.paralog_pairs"). With BLASTP @blast and its SEG filter, the missing raw deletion rate of _H. pylori_ comes out
at #num(varied("hpylori", "BLASTP with SEG", "raw_deletion_rate")) (published: #theirs("hpylori.raw_deletion_rate")), and
yeast's deletion rate at #num(varied("yeast", "BLASTP with SEG", "deletion_rate")) (#theirs("yeast.deletion_rate")).

*Single families.* Olfactory receptors make #percent(family(1).share) of our human pairs, and zinc fingers
#percent(family(2).share). Human's $gamma$ is #slope(ours("human.gamma")) with both,
#slope(varied("human", "without family 1 by pairs", "gamma")) without the first, and
#slope(varied("human", "without families 1 and 2", "gamma")) without either. The published #theirs("human.gamma") lies
between. Our interval, #slope(pick(ledger, id: "human.gamma").low) to #slope(pick(ledger, id: "human.gamma").high), says
that human is not known to be flat or steep.

*Arrays.* The raw duplication rate counts pairs, so $n$ identical copies count $n(n-1) slash 2$ times. Fly's top bin has
#num(found("fly.top_pairs")) pairs but only #num(found("fly.top_edges")) forest edges. Without the five families that fill
it most, its raw duplication rate falls from #num(ours("fly.raw_duplication_rate")) to
#num(found("fly.without_arrays.raw_duplication_rate")). The raw rates also move severalfold with the bin width, while
$gamma$ and the duplication rate hardly do (@sensitivity).

#plot("sensitivity", width: 92%)[
  How far the published recipe's estimates move when one thing is changed. Within the grey band a value still agrees with
  the unchanged one. Families are ranked by their pairs. Yeast and human have no deletion rate to compare with.
] <sensitivity>

== Where the original does not hold <faults>

Four faults do not depend on the data.

+ *The deletion rate is biased low.* @siblings describes sibling pairs, but is fitted to forest edges, which outlive them.
  On the simulation, the recipe for real genomes gives #num(ours("simulation.recipe_rate")) for a true
  #theirs("simulation.recipe_rate"). The published #theirs("simulation.rate") comes from a different fit, which holds
  $gamma$ at 4 and assumes equal rates. There two errors offset each other: on the true siblings, for which the equation
  was derived, the same fit gives #num(ours("simulation.tracked_rate")).
+ *Chance identity steepens the histogram.* A substituted site matches again one time in twenty. The simulation's true
  $gamma$ of 4 fits as #slope(ours("simulation.gamma")), and as #slope(found("simulation.gamma_on_q")) once that is
  allowed for.
+ *The numbers of superfamilies are about five times too small*, as if counts per bin of 5 points had been integrated as
  counts per point. We get #num(ours("ecoli.superfamilies")) for _E. coli_, where the original has
  #theirs("ecoli.superfamilies").
+ *A $gamma$ of 5 to 6 means an $alpha$* of #fixed(ours("worm.family_alpha_low"), 2) to
  #num(ours("worm.family_alpha_high")), not #theirs("worm.family_alpha_low") to #theirs("worm.family_alpha_high").
