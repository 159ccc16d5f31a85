#import "../layout.typ": *
#import "../numbers.typ": *

#let score(estimate, part: "grid") = pick(generated("accuracy"), part: part, estimate: estimate)
#let estimate(proteome, quantity) = pick(generated("corrected"), proteome: proteome, quantity: quantity)
#let chance(proteome) = estimate(proteome, "misfit_by_chance")
#let law(rival) = pick(generated("laws"), rival: rival)

= A corrected method

== Derivation

*Branch points.* A forest has one edge for each duplication whose two copies both have living descendants. Follow today's
$N$ genes back in time, and let $n(t)$ be the number of their ancestors. Duplications happen at a rate $r N$, and one joins two
ancestral lines only if both copies are among those $n$, which has the chance $(n slash N)^2$. So
$d n slash d t = -r n^2 slash N$, and

$ n(t) = N / (1 + r t), quad "so" quad (N_d) / (N_a) = 1 / (1 + r t)^2 . $ <branch>

This is the reconstructed birth–death process @nee at equal rates. It falls far more slowly than @siblings. We call $r$
the turnover rate.

*What an aligner sees.* With a chance identity $c$, taken from the proteome's own composition, identity is
$c + (1 - c) q$, and @clock holds for $q$. A protein of $L$ sites shows that identity with binomial noise, and a local
alignment begins and ends on a match. We pass @pairs and @branch through this noise to get the expected count in each bin.
To stay clear of the detection limit we fit from 40% to 90%, among the genes long enough for a pair at 40% to pass the
cutoff. That length is found from the proteome's own scores.

*Fitting.* $gamma$ maximises the multinomial likelihood of all pairs, in which an empty bin is an observation like any
other. Given $gamma$, $r$ maximises that of the branch points, counting those too old to be seen. Each gene adds at most
one branch point, so large families weigh less here. Branch points are dated by the mean identity across each node of an
average-linkage tree. The likelihoods only locate the fit, and intervals come from resampling families.

== Calibration

We judged the method on #score("corrected_gamma").runs simulated proteomes, with other seeds and settings than it was
developed on: $alpha$ from 0.25 to 1, turnover from 0.1 to 0.5, 2,000 to 20,000 genes and 100 to 500 sites (@calibration).
Its median error is #num(score("corrected_gamma").median_error) for $gamma$ and
#percent(score("corrected_turnover_rate").median_error) for the rate. Its intervals cover the truth in
#percent(score("corrected_gamma").coverage) and #percent(score("corrected_turnover_rate").coverage) of the runs, so they are a
little too wide. The published recipe errs by #num(score("published_gamma").median_error) for $gamma$ and
#percent(score("published_deletion_rate").median_error) for the deletion rate. Its duplication rate, however, is sound, with
a median error of #percent(score("published_duplication_rate").median_error). On
#score("corrected_gamma", part: "diamond").runs proteomes of 8,000 genes taken through DIAMOND, our worst errors were
#num(score("corrected_gamma", part: "diamond").worst_error) and
#percent(score("corrected_turnover_rate", part: "diamond").worst_error).

#plot("calibration")[
  Both methods on simulated proteomes. The published rate is the deletion rate, which is negative and not shown in
  #score("published_deletion_rate").missing runs. The two methods are set slightly apart.
] <calibration>

Trees date duplications better than the forest in #percent(found("grid.tree_nearer")) of the runs. The gain lies in the bias,
since the forest takes the best of many noisy pairs: it is #fixed(found("grid.forest_dating_bias"), 2) points of identity too
young, and the trees #fixed(found("grid.tree_dating_bias"), 2). Dated by the forest, the rate has a median error of
#percent(score("corrected_forest_turnover_rate").median_error).

Most real genomes turn over more slowly than that grid. At rates of 0.01 and 0.03, #score("corrected_turnover_rate", part: "slow").missing of
#score("corrected_turnover_rate", part: "slow").runs runs give no estimate, and the median errors are #num(score("corrected_gamma", part: "slow").median_error) and
#percent(score("corrected_turnover_rate", part: "slow").median_error).

Real amino-acid frequencies and short-lived copies do no harm (@assumptions). Other broken assumptions do, and the intervals then
mostly miss (@coverage). If families'
log substitution rates have a standard deviation of 1, a true turnover of 0.25 reads as
#num(found("family rates, SD 1.turnover_rate")), because slow families count for more. A WGD half a substitution per site ago
raises it to #num(found("WGD at 0.5.turnover_rate")), and lowers the corrected $gamma$ from 4 to #slope(found("WGD at 0.5.gamma")).

== Real genomes

#let quantities = (
  gamma: $gamma$,
  turnover_rate: [Turnover],
  raw_event_rate: [Raw events],
  raw_deletion_rate: [Raw deletion],
  pair_excess: [Pair excess],
)
#figure(
  ruled(
    7,
    ([], ..quantities.values(), [Misfit]),
    organisms.map(((name, species)) => (
      species,
      ..quantities.keys().map(quantity => {
        let one = estimate(name, quantity)
        let show-as = if quantity in ("gamma", "pair_excess") { slope } else { num }
        let interval = if one.low != "" { text(size: 7.3pt)[\ #show-as(one.low) to #show-as(one.high)] }
        [#if "decides" in one.note [§ ]#show-as(one.value)#interval]
      }),
      [
        #percent(estimate(name, "misfit").value)
        #text(size: 7.3pt)[\ #("low", "high").map(end => num(100 * float(chance(name).at(end)))).join(" to ")%]
      ],
    )),
  ),
  caption: [
    The corrected method, with 95% intervals. Raw events is the raw duplication rate counted in forest edges. Pair excess
    is pairs seen over pairs expected from the turnover. Misfit is the share of pairs that would have to change bins for
    the power law to be exact; under it is the range of 95% of simulated histograms with as many independent pairs. § Leaving out one family moves the value beyond the tolerance for agreement.
  ],
  placement: auto,
) <table3>

@table3 gives the six organisms. In the two bacteria the power law misplaces no more pairs than chance does. In the
eukaryotes it misplaces more than it would among independent pairs: few in worm and fly, and about twice that share in
yeast and human. Yeast's interval for $gamma$ ends at #slope(estimate("yeast", "gamma").high), and its best value is under 1, which no
distribution of site rates gives. Human's $gamma$ is that of its olfactory receptors, whose pairs crowd into a narrow band of
identities.

One steady turnover for all families describes none of the six. Each has more pairs than its turnover predicts, from
#slope(estimate("ecoli", "pair_excess").value) times in _E. coli_ to #slope(estimate("human", "pair_excess").value) in human.
Families may differ in how often they duplicate, which would put the turnover below its mean over genes. They may also differ in
how fast they evolve, which puts it above: the simulated spread of substitution rates alone gives an excess of
#slope(found("family rates, SD 1.pair_excess")). The excess does not tell the two apart.

*One curve.* The fourth referee asked for one description of regions I and II. We let pairs be lost at twice the raw
deletion rate until a fitted crossover, and drift freely after it (@whole). The crossover lies at
#percent(estimate("ecoli", "crossover_identity").value) in _E. coli_ and #percent(estimate("fly", "crossover_identity").value)
in fly, so region I is narrower than one of the original's bins. That is why its raw deletion rates depend on the bin width,
and why ours are higher and poorly bounded. In human the curve spends its freedom on region II and misses the upturn.

#plot("whole_curve", width: 92%)[One curve (grey) for regions I and II. Bins are 5 points wide up to 90%, and 1 point above.] <whole>

*Is it a power law?* The third referee asked whether other laws would do as well. We let a law win if it fits better in
97.5% of resamples of families. Gamma rates beat a single rate in #law("one rate").species_gamma of
#num(found("survey.fitted")) species of the survey below. But the data cannot tell them from log-normal rates in
#law("log-normal rates").species_cannot_tell species, from Gamma rates with invariant sites in
#law("invariant sites").species_cannot_tell, or the power law from an exponential in #law("exponential").species_cannot_tell.
The histogram does not show that rates follow a Gamma distribution, as the original's
authors granted in their reply.
