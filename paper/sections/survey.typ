#import "../layout.typ": *
#import "../numbers.typ": *

#let pooled(group, method: "corrected") = pick(generated("pooled_gamma"), method: method, group: group)
#let mean(group, ..how) = { let row = pooled(group, ..how); ranged(row.mean, row.low, row.high, show-as: slope) }
#let trend(column) = ranged(..("", ".low", ".high").map(part => found("slope." + column + part)), show-as: slope)
#let genome(name) = pick(generated("survey"), name: name)
#let yeasts = generated("wgd_scores")
#let essential(group) = pick(shown("yeast_groups"), group: group).gamma

= More genomes

== Is the exponent universal? <universal>

The first referee asked for many more genomes, with close relatives among them. We analysed
#num(found("survey.genomes")) proteomes of #num(found("survey.species")) species at one cutoff, $10^(-10)$ (@forest-plot and
@survey), and pooled one genome of each species in a random-effects model @paule.

It is not universal. The corrected $gamma$ averages #mean("all species"), and the real standard deviation between species,
beyond their sampling error, is #slope(pooled("all species").spread). The intervals of #num(found("survey.exclude_4")) of
the #num(found("survey.fitted")) species with an estimate exclude 4. One genome per genus gives #mean("one per genus"). The
doubled yeasts pull the mean down, and species with no known WGD give #mean("no known WGD"), with a spread of
#slope(pooled("no known WGD").spread). By the published recipe that mean is #mean("no known WGD", method: "published"), so the
original's 4 is a good average of what it measured. Relatives are not much closer than strangers: strains of one species
differ by a median of #slope(found("strains.median")), species of one genus by #slope(found("congeners.median")), and other
pairs by #slope(found("unrelated.median")). The _E. coli_ strains alone run from
#slope(genome("Escherichia_coli_O157-H7_Sakai").gamma) to #slope(genome("ecoli").gamma). Their proteins obey the same physics,
so $gamma$ must also reflect the history of duplication and transfer.

#plot("survey_gamma", width: 92%)[
  The corrected $gamma$ of every genome, with 95% intervals. The band is the interval of the mean over species, and the
  dashed line is 4. • marks a known WGD, (main) a proteome of the replication, and (YGOB) the Yeast Gene Order Browser's
  annotation. Worm and human differ from @table3 because the cutoff is $10^(-10)$ throughout.
] <forest-plot>

The scaling holds better (@scaling). Pairs grow with the number of genes to the power #trend("paralog_pairs"). Normalising
cuts the spread of the histograms from #fixed(found("survey.raw_spread"), 2) to
#fixed(found("survey.normalised_spread"), 2) orders of magnitude, a looser collapse than in the six. Of the four trends in
@fig4, only the duplication rate's is clear, with a slope on log axes of #trend("duplication_rate"). The intervals for raw
duplication, #trend("raw_duplication_rate"), deletion, #trend("deletion_rate"), and raw deletion,
#trend("raw_deletion_rate"), include zero.

The fourth referee asked about essential genes @giaever. Yeast's families with one have a $gamma$ of
#slope(essential("with an essential gene")), and the others of #slope(essential("without")) (@groups#[B]). As the original's
authors replied, families enter and leave such groups, so the model does not apply to them and these slopes are only
descriptions.

== Does a flat histogram mean a doubled genome?

The same first referee doubted it. The nine yeasts with a WGD are indeed flatter than the five without, with a median
$gamma$ of #slope(found("removal.gamma")) against #slope(found("removal.plain_yeasts")) by the published recipe. But they share
one WGD, so they are one observation and not nine. Removing one gene of each ohnolog pair brings their median only to
#slope(found("removal.without_ohnologs")), and removing as many random duplicates to #slope(found("removal.without_random"))
(@groups#[A]). The ohnologs do more than random duplicates in #spelled(found("removal.beyond_random")) of the nine. In baker's yeast
and human, too, the slope barely moves (@fig6#[B], C). Meanwhile the recipe gives
#spelled(found("survey.flat_without_wgd")) species with no known WGD a $gamma$ under 3, and Arabidopsis, which was doubled,
#slope(genome("Arabidopsis_thaliana").published_gamma) (@survey). A WGD
that kept most of its genes, as in _Paramecium_, does flatten the histogram. A flat histogram does not show a WGD.

Gene order can. We collapse tandem arrays, discount large families, chain the remaining pairs into collinear blocks, and
keep those that shuffled orders rarely match (@dots). A WGD is _likely_ if the share of genes that blocks span exceeds that in
shuffled orders by #num(100 * float(found("wgd.likely_from"))) percentage points, _unlikely_ if by under
#num(100 * float(found("wgd.unlikely_below"))), and otherwise
_undecided_. We split the genomes by genus, chose the rule on simulations and one part, and then ran it once on the other.

#place(auto, float: true, grid(
  columns: (1fr, 1.15fr),
  gutter: 1.2em,
  [#plot("wgd_calls", placement: none)[
    Genomes with a gene order. The doubled ones overlap with the rest in $gamma$, but not in their collinear blocks.
  ] <calls>],
  [#figure(
    ruled(
      5,
      ([], [Span], [Call], [Precision], [Recall]),
      yeasts.map(row => (
        [#short(row.species)#if row.split == "development" [ ¶]],
        percent(row.block_coverage),
        row.wgd_call,
        percent(row.precision),
        percent(row.recall),
      )),
    ),
    caption: [
      The doubled yeasts. Collinear pairs are scored against the curated ohnologs @ygob, with recall among those that have
      a hit. ¶ Used to choose the rule.
    ],
  ) <scores>],
))

The held-out part has #spelled(found("wgd.doubled.held out")) proteomes with a WGD, among them Arabidopsis and two annotations
of baker's yeast, and #spelled(found("wgd.doubled.held out.likely")) are called likely (@calls). Of its
#spelled(found("wgd.plain.held out")) genomes without a WGD #spelled(found("wgd.plain.held out.likely")) is called likely, and
of the #spelled(found("wgd.plain.development")) in the other part #spelled(found("wgd.plain.development.likely")). Taking the file
order of #num(found("wgd.file_order")) more prokaryotes as their gene order, some of them rich in prophages, adds
#spelled(found("wgd.file_order.likely"), zero: "no") false call. In all,
#spelled(yeasts.filter(row => row.wgd_call == "likely").len()) of the #spelled(yeasts.len())
doubled yeasts are found (@scores). In those that stay undecided, most curated pairs fall in no block.
