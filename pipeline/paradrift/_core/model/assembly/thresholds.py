"""Every number that steers the verdict on an assembly. A divergence is 1 less the identity."""

from dataclasses import dataclass

from paradrift._core.model.provenance import derived, tuned

_DRAFTS = "drafts made from the yeasts and from simulated genomes, with the survey in view"


@dataclass(frozen=True)
class AssemblyThresholds:
    twin_identity: float = tuned(0.8, "Genes this alike may be two alleles.", _DRAFTS)
    least_weight: float = tuned(
        0.15, "Pairs with a lower weight have so many rivals that they are repeats.", _DRAFTS
    )
    run_gap: int = tuned(10, "Such pairs this near on both sides are one run.", _DRAFTS)
    fewest_pairs: int = tuned(3, "The fewest pairs of a run.", _DRAFTS)
    dense: float = tuned(
        0.6, "The least share of a run's genes that are paired, if it is of alleles.", _DRAFTS
    )
    close: float = tuned(
        0.1, "The highest divergence of a run; all are set aside by `collapse`.", _DRAFTS
    )
    haplotig: float = tuned(0.05, "The highest divergence of a haplotig.", _DRAFTS)
    surely_alleles: float = tuned(
        0.015, "The same, of whole copies of the genome. Beyond it they are a polyploid's.", _DRAFTS
    )
    whole_copy: float = tuned(
        0.03, "The same, if there are only two and they are complete.", _DRAFTS
    )
    complete: float = tuned(0.85, "They are, if this share of their genes is paired.", _DRAFTS)
    allele_spread: float = tuned(
        3, "Once there are haplotigs, others may be this many times as diverged as they.", _DRAFTS
    )
    whole: float = tuned(0.75, "Runs that cover this share of the genes are a whole copy.", _DRAFTS)
    contained: float = tuned(
        0.7, "A contig is a haplotig if larger ones repeat this share of it.", _DRAFTS
    )
    end_slack: float = tuned(
        0.25, "A run reaches a contig's end if it stops within this share of its length.", _DRAFTS
    )
    polyploid: float = tuned(
        0.15, "Close runs that are no haplotigs, over this share, show a young polyploid.", _DRAFTS
    )
    nearer: float = tuned(
        0.5, "There, a haplotig has at most this share of the subgenomes' divergence.", _DRAFTS
    )
    slow_by_chance: float = derived(
        4,
        "It is also closer by this, over the root of its pairs, in log divergence.",
        "three standard errors of the median of log speeds whose SD is about 1",
    )
    least_share: float = tuned(
        0.01, "The least share of genes on haplotigs for that verdict.", _DRAFTS
    )
    fewest_genes: int = tuned(20, "The fewest such genes.", _DRAFTS)
    many_twins: float = tuned(
        0.15, "Without gene order, this share of genes in near-identical twos is a sign.", _DRAFTS
    )


ASSEMBLY = AssemblyThresholds()
