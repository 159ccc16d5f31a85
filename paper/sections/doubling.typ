#import "../layout.typ": *
#import "../numbers.typ": *

#let control(case, method: "") = [#found("control." + case + "." + method + "beyond_random") of #found("control." + case + ".runs")]
#let doubled = generated("wgd_scores")
#let score(name) = pick(doubled, name: name)
#let simulated(case) = { let row = pick(generated("event_accuracy"), case: case); [#row.right of #row.runs] }
#let both(row, prefix) = if row.at(prefix + "precision") == "" [–] else [#fixed(row.at(prefix + "precision"), 2), #fixed(row.at(prefix + "recall"), 2)]

= Doubled genomes <doubling>

== Does a flat histogram mean a doubled genome? <flat>

It is weak evidence. The recipe's $gamma$ has an interval wholly under 3 in #spelled(found("survey.surely_flat_doubled")) of
#found("survey.doubled") doubled species, and in #spelled(found("survey.surely_flat_without_wgd")) of #found("survey.undoubled") others, though the
estimate itself is under 3 in #spelled(found("survey.flat_without_wgd")) of those. But all except one of the flat doubled species are yeasts, which share one
WGD and so are one observation. Arabidopsis, at #slope(genome("Arabidopsis_thaliana").published_gamma), and rice, at
#slope(genome("Oryza_sativa").published_gamma), are doubled and not flat.

The original's test removes one gene of each ohnolog pair, and we compare that with removing as many random duplicates. As a
positive control we simulated genomes like yeast's (@effects#[C]). Where families evolve at one speed the test is weak. At 0.5
substitutions per site it finds the WGD in #control("SD 0.0.5") runs with the recipe's $gamma$, and in #control("SD 0.0.5", method: "corrected_") with the
corrected one. An older WGD _steepens_ the histogram. Where speeds differ, as those of yeast's ohnologs do, it succeeds in
#control("SD 1.1") runs at 1 substitution per site, where the median family is as old as yeast's, and in #control("SD 1.2") at twice that.

The test steepens the _Paramecium_ subset by #slope(found("removal.paramecium_subset.rise")), and Arabidopsis by
#slope(found("removal.Arabidopsis_thaliana.rise")). But it beats random removal in only #spelled(found("removal.beyond_random")) of the nine doubled yeasts,
and in #spelled(found("removal.corrected_beyond_random")) with the corrected $gamma$ (@groups#[A]). Their median goes from
#slope(found("removal.gamma")) to #slope(found("removal.without_ohnologs")), while undoubled yeasts have #slope(found("removal.plain_yeasts")), and the simulated ones return to
#slope(found("control.SD 1.1.without_ohnologs")). So the listed
ohnologs do not explain why these yeasts are flat. Unequal speeds and gene conversion explain most of it (@relatives).

== Gene order shows it

Unmerged haplotypes would look like a young WGD, so we first seek contigs that repeat others at the divergence of alleles. Of the assemblies with a gene order, #spelled(found("wgd.with_haplotigs"), zero: "none") has such contigs.
We collapse tandem arrays, keep the pairs that have few rivals, chain them into collinear blocks, and keep those that shuffled
orders rarely match. A WGD is _likely_ if blocks all over the genome span #num(100 * float(found("wgd.likely_from"))) percentage points more
of its genes than in shuffled orders. Where order is lost, regions still share too many paralogs, so it is also likely if the pairs that have
another pair near both their genes exceed chance by #found("wgd.regions.surprise") standard deviations, and hold #percent(found("wgd.regions.spread"))
of the genes in the median twentieth of the genome (@calls). With weaker signs, or too little gene order, the call is _undecided_.

We split the genomes by genus and fixed these thresholds on one part. In the other, #spelled(found("wgd.doubled.held out.likely")) of
#spelled(found("wgd.doubled.held out")) doubled proteomes are called likely, but only Arabidopsis, rice and human have other WGDs than those that set the rule. Of the
#spelled(found("wgd.plain.held out")) undoubled, #spelled(found("wgd.plain.held out.likely")) is, and #spelled(found("wgd.plain.held out.undecided")) are
undecided: bacteria, whose related operons share paralogs too. Taking the file order of #num(found("wgd.file_order")) more prokaryotes as their gene order adds
#spelled(found("wgd.file_order.likely"), zero: "no") false call, and #spelled(found("wgd.file_order.undecided")) undecided. The margin is thin for
_C. glabrata_ and _Phycomyces_, which helped to set it, and the positions of _Phycomyces_ are only ranks inferred from a catalogue.

#plot("wgd_calls")[
  Genomes with a gene order. The doubled ones overlap with the rest in $gamma$, but not in their blocks and regions. Beyond either dashed line a WGD is likely.
] <calls>

Only after a likely call do the pairs with many rivals join the blocks, weighted by how often their kind lies in the blocks already found. This finds more of the
curated ohnologs than MCScanX @mcscanx does on the same hits, mostly at a like precision, except in Arabidopsis, whose list was made with MCScanX and has few pairs of its older events (@scores). We looked at Arabidopsis,
human and baker's yeast while designing this step, so only the other held-out yeasts test it.

#figure(
  ruled(
    7,
    ([], [Span], [Call], [Events], [Ages], [paradrift], [MCScanX]),
    size: 8pt,
    doubled.filter(row => row.name != "Saccharomyces_cerevisiae").map(row => (
      [#short(row.species)#if row.split == "development" [ ¶]],
      percent(row.block_coverage),
      row.wgd_call,
      row.events,
      (row.youngest, row.oldest).dedup().map(age => fixed(age, 2)).join(", "),
      both(row, ""),
      both(row, "mcscanx_"),
    )),
  ),
  caption: [
    The doubled genomes, with the ages of their youngest and oldest events. The last columns give the precision and the recall of collinear pairs against a list of ohnologs, with recall among those that have a hit.
    ¶ Used to fix the call.
  ],
  placement: auto,
) <scores>

== How many, and how old <events>

Proteins differ in rate, so we date blocks and not pairs. A mixture of their log ages proposes groups. A group is an event only if it spreads over the genome and lies on top of
the others, and the depth of its blocks gives its copies. We then merge the youngest event's copies into the gene order that came before it, and search that again. On genomes from a separate simulator, with unequal families, regions and subgenomes, the count and the
copies were right in #simulated("none") runs with no WGD, #simulated("one") with one, #simulated("two") with two and #simulated("triplication") with a triplication, but in
#simulated("one, rearranged") when the genome was much rearranged. Those simulations have no sequences, and are dated with their true clock.

Each yeast has one event (@scores). It is the same event, yet its age runs from #fixed(calc.min(..doubled.filter(row => genome(row.name).taxon == "fungi" and row.listed != "").map(row => float(row.oldest))), 2) to
#fixed(calc.max(..doubled.filter(row => genome(row.name).taxon == "fungi" and row.listed != "").map(row => float(row.oldest))), 2), since lineages differ in speed and in what they kept. Arabidopsis has
#spelled(score("Arabidopsis_thaliana").events) and rice #spelled(score("Oryza_sativa").events) (@event-plot), though we had both in view while designing this step. Rice's older blocks, and human's, are of one age but too deep for one doubling,
so we report two that cannot be told apart. The events need no list to be undone (@event-plot#[B]).

Where there are codons we count Ks after Yang and Nielsen @yang. Below a Ks of 1.5 its median difference from PAML's program for that method is at most
#num(100 * float(found("ks.PAML yn00")))%, and from PAML's likelihood method at most #percent(found("ks.PAML codeml")). In yeast, Ks and protein age have a rank correlation of
#fixed(found("ks.yeast.correlation"), 2) (@event-plot#[C]), and #percent(found("ks.yeast.saturated")) of the collinear pairs are saturated, so only proteins can date that event.

#plot("events")[
  Events from gene order alone. (A) Collinear pairs. (B) The histogram with the events undone. (C) The two clocks at the nodes of yeast's families, with medians.
  (D to F) Blocks, with the interval of each event's age.
] <event-plot>
