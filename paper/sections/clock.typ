#import "../layout.typ": *
#import "../numbers.typ": *

#let two(value) = fixed(value, 2)
#let mean(column, ..how) = ranged(..("mean", "low", "high").map(part => found("clock." + column + "." + part)), ..how)
#let score(world, case: "all") = pick(generated("clock_accuracy"), world: world, case: case)
#let broken(case) = score("one assumption broken", case: case)
#let (own, real, both) = ("own model", "LG, gaps, alphas", "the same, and preferences")
#let peer(model) = pick(generated("iqtree"), model: model)
#let ages(model) = {
  let ratios = shown("clock_checks").filter(row => row.model == model).map(row => float(row.age_over_ours))
  [#two(calc.min(..ratios)) to #two(calc.max(..ratios))]
}
#let added(clock) = pick(generated("additivity"), clock: clock)
#let cousins = generated("held_out").filter(row => row.rival == "preferences, family alphas").map(row => float(row.at("two pairs of cousins agree")) - 1)
#let called(world, case) = [#score(world, case: case).unsteady of #score(world, case: case).runs]

= The clock and the history <sites>

The slope mixes three things: how unevenly sites evolve, how few amino acids each site tolerates, and when the genes were
duplicated. The recipe and its correction credit it all to the first. The alignments can part them, because which sites three
or four paralogs all keep depends on the clock, and not on when they arose.

== Measuring the clock

We give each site a Gamma rate and a Dirichlet profile of amino acids from which it redraws, as profile mixtures do
@profiles. Let the _floor_ $c$ be the chance that two draws from one profile agree, and let _age_ $t$ count changes per
site along one lineage. A pair's identity, gaps aside, is then

$ p = c + (1 - c) (1 + (2 t) / (alpha (1 - c)))^(-alpha). $ <floor>

We align up to 300 sets of three or four paralogs, at most six from a family, and count the patterns of agreement among
them, away from gaps and ends. Each set gets its own branch lengths. Its likelihood is conditional on its pairs' identities,
which removes the bias of fitting those lengths and of choosing sets by identity. Families draw their $alpha$ from a
log-normal distribution, and we report its median. Intervals come from resampling families.

Each node of a family's tree is then dated by @floor. We count the nodes per ancestral gene in epochs from 90% identity
down to where the search loses pairs. This is the rate of _lasting_ duplications. It is all that living genes can
show: more loss and less gain leave the same trees @louca, so we give no rate of loss.

On #score(own).runs simulated proteomes of this model, taken through DIAMOND, the median errors were
#percent(score(own).alpha_error) for $alpha$, #fixed(score(own).identity_floor_error, 3) for the floor and
#percent(score(own).duplication_rate_error) for the recent rate (@clock-calibration). Their 95% intervals covered the truth in only
#("alpha", "identity_floor", "duplication_rate").map(name => percent(score(own).at(name + "_coverage"))).join(", ", last: " and ") of the runs, partly because
#spelled(score(own).survey_clock) had too few families and took the real genomes' clock. With LG's exchange rates @lg, gaps
and an $alpha$ for each family, the rate's was #percent(score(real).duplication_rate_error). With preferences as well it was
#percent(score(both).duplication_rate_error), too high, because quick swaps between similar amino acids go unseen.
Intervals often miss once an assumption is broken (@clock-accuracy). The worst case is families that evolve at different
speeds: ages are in each family's own changes, so slow families look young, and a standard deviation of 1 in log speed raises the rate by
#percent(broken("family speeds, SD 1").duplication_rate_bias).

== One clock

In the #found("clock.species") species with enough families, $alpha$ averages #mean("alpha", show-as: two) and the floor
#mean("identity_floor", show-as: value => fixed(value, 3)), against a chance identity near 0.06 (@clock-survey#[A]). Beyond
sampling error, the standard deviations between species are only #two(found("clock.alpha.spread")) and
#fixed(found("clock.identity_floor.spread"), 3). The original was thus right that there is a nearly universal clock, but it is not
the Gamma law with $alpha = 1 slash 3$. Without its two largest families, human's $alpha$ moves by
#fixed(found("human.alpha_moves"), 3).

#plot("clock_survey")[
  One genome of each species, with 95% intervals. (A) Grey crosses are what the same fit finds in simulated proteomes without any
  preferences. (B) The clock predicts nearly the same slope for all, and the slopes seen scatter around it.
] <clock-survey>

Equal rates would give a slope of 1. Uneven rates with this $alpha$ raise it to #slope(found("clock.gamma_without_floor")), and
the floor to #mean("expected_gamma", show-as: slope). The recipe finds #slope(found("clock.plain_gamma")) in the species with no
known WGD and #slope(found("clock.doubled_gamma")) in the doubled ones. So the clock accounts for most of the typical slope, and for
almost none of its variation: between species the predicted slope has a standard deviation of
#slope(found("clock.expected_gamma.spread")), and the real one of #slope(found("clock.published_gamma.spread")) (@clock-survey#[B]).
The rest is history, with whatever the search misses under 40% identity.

== Evidence that the fit never saw

*Held-out families.* Real exchange rates can fake a floor, but a lower one: in simulations with #found("faked_floor.families") families or more, typically
#two(found("faked_floor.median")) and at most #two(found("faked_floor.max")). Fitted to half of the families and scored on the rest, preferences beat LG with an
$alpha$ for each family in all six genomes tried (@clock-checks#[A]). They are not the whole truth. Sites at which two
pairs of cousins agree are #percent(calc.min(..cousins)) to #percent(calc.max(..cousins)) more common than predicted. And the clock drifts with depth. In the median genome,
sets above #percent(found("depth.close_from")) identity give $alpha$ = #two(found("depth.close.alpha")) and a floor of
#two(found("depth.close.identity_floor")), and the others #two(found("depth.distant.alpha")) and #two(found("depth.distant.identity_floor")).

*IQ-TREE* @iqtree, on #peer("LG+G4").families of the families, finds a median $alpha$ of #two(peer("Poisson+C20+G4").alpha) under
Poisson+C20+G4, the profile mixture nearest to our model, and its ages are #ages("Poisson+C20+G4") times ours (@clock-checks#[B]).
But $alpha$ belongs to its model: it is #two(peer("LG+G4").alpha) under LG+G4 and #two(peer("LG+C20+G4").alpha) under LG+C20+G4, whose ages
are #ages("LG+G4") and #ages("LG+C20+G4") times ours. That spread is the real uncertainty of an age, and our intervals leave it out.
Against us, LG+G4 has the lowest AIC in #peer("LG+G4").lowest_aic of these small families. It uses which amino acids are
exchanged, which our patterns ignore.

#plot("clock_checks")[
  (A) Rival clocks on held-out families, with 95% intervals; ours has preferences and an $alpha$ for each family. (B) Median
  ratios of ages, for families of _E. coli_, yeast, human and Arabidopsis.
] <clock-checks>

*Orthologs.* Distances between #added("our clock").genes single-copy genes of 14 yeasts should add up along their tree. Ours do to within
#fixed(100 * float(added("our clock").of_distance), 1)%, but plain differences do better, at
#fixed(100 * float(added("share of differences").of_distance), 1)%. A clock stretches noise along with distance, so we then measured the
residuals in points of identity. By that measure those of plain differences are
#ranged(..("over_ours", "low", "high").map(key => added("share of differences").at(key)), show-as: two) times ours, and those of the
original's clock #ranged(..("over_ours", "low", "high").map(key => added("the original's alpha").at(key)), show-as: two). The test has little power.
The orthologs' own site patterns give the same floor, #two(found("orthologs.identity_floor")), but a lower $alpha$,
#ranged(..("", ".low", ".high").map(part => found("orthologs.alpha" + part)), show-as: two). Our clock is that of paralogs.

== Many histories

The recent rate runs from #num(found("recent_rate.min")) to #num(found("recent_rate.max")) lasting duplications per gene and unit
of age, with a median of #num(found("recent_rate.median")) (@clocks). One steady rate fits #found("steady.yes") species and
fails in #found("steady.no"). In simulations that verdict fell on #called(own, "steady") steady genomes, and on #called(own, "burst") with a
fivefold burst. With LG and gaps it wrongly fell on #called(real, "steady") steady ones, and with preferences too on #called(both, "steady"), so a
smooth fall with age is weak evidence.

Arabidopsis stands out at #percent(found("Arabidopsis_thaliana.burst_low")) to #percent(found("Arabidopsis_thaliana.burst_high"))
identity (@histories#[D]). There #percent(found("Arabidopsis_thaliana.collinear_in_burst")) of the nodes are collinear pairs, against
#percent(found("Arabidopsis_thaliana.collinear_elsewhere")) elsewhere. The yeasts' WGD is no peak, since its pairs have drifted at
very different speeds, but it lifts the whole curve (@histories#[F]). Above 50% identity the doubled yeasts have
#num(found("yeasts.doubled.min")) to #num(found("yeasts.doubled.max")) lasting duplications per gene, and the others
#num(found("yeasts.plain.min")) to #num(found("yeasts.plain.max")). An unsteady history is no sign of a WGD, however:
#spelled(found("yeasts.doubled.unsteady")) of the nine doubled yeasts have one, and so do #spelled(found("yeasts.plain.unsteady")) of the five
others. In bacteria a node may be a gene that came by transfer, and gene conversion makes any pair look younger.

#plot("histories")[
  Histories of duplication, with today to the left. The top axes give identity without gaps.
] <histories>
