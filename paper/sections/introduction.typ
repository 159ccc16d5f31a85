#import "../layout.typ": plot

= Introduction

A genome carries a record of its own past. Each gene duplication leaves a pair of paralogs, and the identity of their
proteins falls as substitutions accumulate. Axelsen, Yan and Maslov @axelsen, whose paper we call the original,
aligned six proteomes each against itself and found that the histograms of identity share one shape (@fig1): a power law
with an exponent $gamma$ near 4, and a spike of nearly identical pairs. A simple model turns that shape into the
variation of rates among sites and the rates of gene birth and death. Yeast and human were flatter than the rest, which
they put down to whole-genome duplication.

The idea is attractive because it needs only one genome. But the original has no intervals, and its referees asked for more
genomes, likelihood fits and real trees. We ask what replicates (@replication), what the slope really measures (@slope), what
history it hides (@history), how a doubled genome can be recognised (@doubling), and what related genomes say of its rates (@relatives). We lack the original's data and code, so a
difference from it is not by itself an error in it.

#plot("figure_1", placement: bottom)[
  Identities of all paralog pairs in six proteomes, as counts (A) and as a share of all gene pairs (B). The dashed line
  has slope −4. Figures 1 to 6, S1 and S2 and Tables 1 and 2 are numbered as in the original.
] <fig1>
