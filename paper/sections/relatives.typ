#import "../layout.typ": *
#import "../numbers.typ": *

#let on-tree(name, ..how) = ranged(..("value", "low", "high").map(part => found("tree." + name + "." + part)), ..how)
#let score(estimate, case: "all") = pick(generated("rate_accuracy"), case: case, estimate: estimate)
#let close(estimate, ..keys) = { let row = score(estimate, ..keys); [#row.close of #row.runs] }
#let covered(estimate) = { let row = score(estimate); [#row.covered of #row.runs] }
#let times(name) = slope(found("short_over_long." + name))
#let gamma-of(step, group) = slope(found("slopes." + step + "." + group))
#let with-errors = "2% of genes missed, 1% twice"

= What relatives say of the original's rates <relatives>

The original had to read its rates from one genome. Related genomes give evidence that it never used: orthologs show how fast each family
evolves, and the sizes of families show gains and losses along the species tree. We compared 14 yeasts, and nine enterobacteria.

== Measuring speeds, gain and loss

A family's _speed_ is fitted to the identities of its orthologs, and is 1 for the median family. An age in this section is in changes per site of that family, corrected
for LG's exchange rates. We date a genome's duplications with speeds from the _other_ genomes, because its own orthologs share their errors with its paralogs.
Gains and losses are counted on each branch by a birth–death likelihood @hahn, conditional on a family's survival on both sides of the root. The copies
of a WGD have a rate of loss of their own @rabier. We then regress the counts on the branches' lengths, with an intercept for errors of annotation @han where one shows.

We tested this on sets of four genomes whose proteins AliSim @alisim evolved under LG+C20, with an SD of 0.9 in log speed. Gain was within 25% of the truth in
#close("gain") runs and loss in #close("loss"), also when one was three times the other, and their intervals covered it in #covered("gain") and #covered("loss").
CAFE 5 @cafe has one rate for both. In one run each, it was #percent(-float(found("cafe.steady_error"))) too low where they were equal, and lay between them where they differed.
Four genomes are too few to measure errors of annotation, however. With 2% of the genes missed and 1% listed twice, our gain was #percent(score("gain", case: with-errors).bias) too high and our loss
#percent(score("loss", case: with-errors).bias).

The recent rate of duplication was within 25% in #close("adjusted_rate") runs. A fivefold burst was found in #found("outside.with.burst.no") of #found("outside.burst"). Of
#found("outside.steady") steady genomes, #spelled(found("outside.with.steady.yes")) were called steady, #spelled(found("outside.with.steady.no")) unsteady, and the rest undecided.
The pairs of a real WGD scatter more than their orthologs predict, as if copies took on a speed of their own. Ages then pile up just beyond the root of the tree, like a small burst, and our test allows for that. With such copies,
#spelled(found("outside.with.scattered.no")) of #spelled(found("outside.scattered")) steady genomes was called unsteady, and the burst was found in #spelled(found("outside.with.scattered_burst.no")) of #spelled(found("outside.scattered_burst")).

Along the yeasts' tree, genes are gained at #on-tree("gain") and lost at #on-tree("loss") per gene and unit of age. CAFE, which knows of no WGD, gives #num(found("cafe.yeasts")) for both.
The yeasts have so few other duplications that even with relatives, #found("tree.steady.undecided") of the 14 histories stay undecided. Their families' log speeds have an SD of #on-tree("speed_sd", show-as: slope), which the
correction for exchange rates enlarges. The WGD has one age, #ranged(..("age", "age_low", "age_high").map(part => found("tree.event." + part)), show-as: slope). Among
its pairs under 90% identity in baker's yeast, speeds from the five undoubled species lower the SD of log age from #two(found("event_spread.own")) to #two(found("event_spread.adjusted")),
and by at least #percent(found("event_spread.least_fall")) in every doubled species. In baker's yeast #found("flagged.pairs") pairs are under a quarter as old as their origin requires, as after gene
conversion, and #found("flagged.ribosomal") of those are ribosomal.

#plot("relatives")[
  The 14 yeasts. (A, B) The recipe's rates against those measured on each yeast's own branch, both per change in a family's own proteins. The line is equality.
  (C) Each branch's rate of gain. (D) The slope, as three causes are taken away in turn.
] <relatives-plot>

== Four tests of the original

*Do its rates agree with the measured ones?* The duplication rate does where there was no WGD (@relatives-plot#[A]). Once both are per change in a family's own proteins, it is within a factor of 1.5 of the
measured gain in #spelled(found("recipe.gain.plain_agree")) of the five undoubled yeasts. In the doubled ones it is a median #slope(found("recipe.gain.doubled")) times too high, since it counts the pairs of the WGD.
Over all #found("recipe.gain.species") the rank correlation is #two(found("recipe.gain.correlation")). The deletion rate exists in #found("recipe.loss.species") species,
where it is #slope(found("recipe.loss.ratio")) times the measured loss, with a rank correlation of #two(found("recipe.loss.correlation")). It does not tell which yeasts lose more genes (@relatives-plot#[B]).

*Are most young copies soon lost?* Then a short branch should show more gains per unit of age than a long one, and it does (@relatives-plot#[C]). Tips shorter than
#num(found("short_branch")) gain #times("gain.tip") times as fast as the longer ones. But that excess is only #num(100 * float(found("short_tips.excess")))% of their genes, and two annotations of baker's yeast
differ by #num(100 * float(found("annotations.differ")))% in the genes that have a young paralog. Errors of annotation cannot act on inner branches, where the short ones gain #times("gain.inner") times as fast. But those also lose
#times("loss.inner") times as fast, as they would if their lengths were too short or their changes misplaced. So the direction is the original's, but these genomes do not establish it. Its size is not borne out: in the
four species on short tips, the recipe's raw duplication rate is #num(found("recipe.raw_gain.ratio")) times the measured gain.

*Did the enterobacteria's paralogs arise in place?* Mostly not (@transfers). A copy that arose in place since _Escherichia_ and _Salmonella_ parted is no older than that split. A gene that is
missing from the other genus and from both outgroups, and whose nearest resident paralog is over three times as old, came by transfer unless it was lost twice. After allowing for such losses, transfer
made a median #percent(found("transfers.share.median")) of the new paralogs of resident genes, and at least #percent(found("transfers.share.min")). In simulations without transfer,
this rule finds #num(100 * float(found("outside.false_transfers"))) transfers for each 100 copies made in place. A transfer from a close relative counts as in place. The original's model has no such source of old pairs.

#figure(
  ruled(
    6,
    ([], [In place], [Unsure], [Transferred], [of those, lost twice], [Copies of newcomers]),
    generated("transfers").map(row => (
      [#short(row.species) #row.strain.split(" ").last()],
      ..("in_place", "unsure", "transferred", "lost_twice", "copies_of_newcomers").map(column => fixed(row.at(column), 0)),
    )),
  ),
  caption: [
    Paralogs gained since _Escherichia_ and _Salmonella_ parted. An unsure one is one to three times as old as that split. "Lost twice" is the number expected if losses are independent.
    Newcomers are genes that arrived since, such as those of prophages.
  ],
  placement: auto,
) <transfers>

*How much of the slope is unequal speeds?* We divided each pair's age by its family's speed, weighted it for the fast families that are out of sight at that age, and fitted the slope again. In the
steady simulated genomes this raises it from #slope(found("outside.gamma_as_seen")) to #slope(found("outside.gamma_one_speed")), where their clock predicts #slope(found("outside.expected_gamma")). So a flat histogram needs no history. Among the yeasts it removes
#percent(found("slopes.variance_explained")) of the variance between species (@relatives-plot#[D]). The doubled ones go from a median of #gamma-of("as_seen", "doubled") to #gamma-of("one_speed", "doubled"), and without converted pairs to
#gamma-of("no_conversion", "doubled"). That narrows their gap to the undoubled ones from #gamma-of("as_seen", "gap") to #gamma-of("no_conversion", "gap"), so speeds and conversion are most of why they are flat. The four _Saccharomyces_ stay the flattest. The WGD itself is old enough to steepen the slope: without its pairs the median is #gamma-of("no_doubling", "doubled").
Among the enterobacteria the same step widens the SD between species, from #gamma-of("as_seen", "enterobacteria.sd") to #gamma-of("one_speed", "enterobacteria.sd"), because _Shigella_'s mobile elements then turn its histogram flat.
