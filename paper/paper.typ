#import "layout.typ": article
#import "numbers.typ": *

#let title = [[Re] Parameters of proteome evolution from the identities of paralogous proteins]
// `nox -s verify` finds this checksum in the PDF, and so knows that the PDF is current.
#set document(title: title, author: "The paradrift project", date: none, keywords: (sys.inputs.checksum,))
#show: article

#align(center)[
  #text(size: 17pt, weight: "bold", hyphenate: false, par(justify: false, title))

  The paradrift project
]

#block(inset: (x: 1cm, y: 0.4em))[
  *Abstract.* Axelsen, Yan and Maslov (2007) showed that the histogram of identities between a genome's paralogs follows a
  power law, and read from it how unevenly sites evolve, how fast genes are duplicated and lost, and whether the genome
  was once doubled. We repeated their study on later releases of the same six proteomes, and extended it to
  #found("survey.species") species. Of their #counted.len() measurements, #verdicts("agrees") agree with ours,
  #verdicts("compatible") are compatible, #verdicts("differs") differ and #verdicts("untested") could not be tested.
  The power law replicates, but three things read from it do not hold. Its slope does not measure how unevenly sites evolve.
  Measured from the sites themselves, the clock of paralogs is nearly the same in #found("clock.species") species, and gives a slope of
  #slope(found("clock.expected_gamma.mean")) (SD #slope(found("clock.expected_gamma.spread"))), while real slopes have an SD of
  #slope(found("clock.published_gamma.spread")). Unequal speeds of families, growth, transfer and whole-genome duplications all move the slope.
  The recipe for the deletion rate does not measure loss: it is too low on the original's own simulation, and too high where
  a minority of genes do the duplicating. Along the tree of 14 yeasts we measure a gain of #num(found("tree.gain.value")) and a loss of
  #num(found("tree.loss.value")) per gene and change per site. The recipe's duplication rate matches in most undoubled species, and its deletion rate does not. And a flat histogram is only weak evidence that
  a genome was doubled. Gene order recognises all five doubled lineages that we tried, and dates their younger doublings.
  One command rebuilds this article, and another runs the analysis on any proteome.
]

#include "sections/introduction.typ"
#include "sections/model.typ"
#include "sections/methods.typ"
#include "sections/replication.typ"
#include "sections/slope.typ"
#include "sections/history.typ"
#include "sections/doubling.typ"
#include "sections/relatives.typ"
#include "sections/conclusion.typ"

#{
  set text(size: 9pt)
  bibliography("references.yml", style: "nature", title: [References])
}

#include "sections/supplement.typ"
