#import "layout.typ": article
#import "numbers.typ": *

#let title = [[Re] Parameters of proteome evolution from the identities of paralogous proteins]
// `nox -s verify` finds this checksum in the PDF, and so knows that the PDF is current.
#set document(title: title, author: "The paradrift project", date: none, keywords: (sys.inputs.checksum,))
#show: article

#let pooled(group, method: "corrected") = pick(generated("pooled_gamma"), method: method, group: group)
#let error(estimate) = pick(generated("accuracy"), part: "grid", estimate: estimate).median_error

#align(center)[
  #text(size: 17pt, weight: "bold", hyphenate: false, par(justify: false, title))

  The paradrift project
]

#block(inset: (x: 1cm, y: 0.4em))[
  *Abstract.* Axelsen, Yan and Maslov (2007) showed that the histogram of identities between a genome's paralogs follows a
  power law, and read from it how unevenly sites evolve, how fast genes are duplicated and lost, and whether the genome
  was once doubled. We repeated their study on later releases of the same six proteomes, and judged
  #ledger.len() numbers and claims: #verdicts("agrees") agree with ours, #verdicts("compatible") are compatible,
  #verdicts("differs") differ and #verdicts("untested") could not be tested. The power law and most of the tables
  replicate, and many differences trace to sequence masking or to a few gene families. Three conclusions need amending.
  The recipe for the deletion rate is biased: on the original's own simulation it gives
  #num(ours("simulation.recipe_rate")) where the truth is #theirs("simulation.recipe_rate"). We derive a corrected method
  whose median error on simulations is #percent(error("corrected_turnover_rate")). The exponent is not a constant: among
  #pooled("no known WGD").genomes species with no known whole-genome duplication it averages
  #slope(pooled("no known WGD").mean), with a standard deviation of #slope(pooled("no known WGD").spread) beyond
  sampling error. And a flat histogram
  does not show that a genome was doubled, whereas gene order can. One command rebuilds this article, and another runs
  the analysis on any proteome.
]

#include "sections/introduction.typ"
#include "sections/model.typ"
#include "sections/methods.typ"
#include "sections/replication.typ"
#include "sections/corrected.typ"
#include "sections/survey.typ"
#include "sections/conclusion.typ"

#{
  set text(size: 9pt)
  bibliography("references.yml", style: "nature", title: [References])
}

#pagebreak()
#include "sections/supplement.typ"
