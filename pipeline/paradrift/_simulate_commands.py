"""The commands that simulate genomes, which `cli` adds to its own."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from paradrift._core import flags


def simulate(
    fasta: Annotated[Path, flags.file("Where the proteins go. The true history goes beside them.")],
    genes: Annotated[int, flags.count("Genes in the genome.")] = 2000,
    length: Annotated[int, flags.count("Residues in each protein.")] = 100,
    alpha: Annotated[
        float, Option(metavar="X", show_default="1/3", help="The Gamma shape of site rates.")
    ] = 1 / 3,
    turnover: Annotated[
        float, flags.number("Duplications, and losses, per gene and substitution.")
    ] = 0.25,
    seed: Annotated[int, flags.count("The same seed gives the same proteome.")] = 0,
    real_frequencies: Annotated[
        bool, Option("--real-frequencies", help="Draw amino acids as real proteins use them.")
    ] = False,
    family_rate_spread: Annotated[
        float, flags.number("The standard deviation of families' log rates.")
    ] = 0.0,
    young_share: Annotated[
        float, flags.number("The share of genes that are copies soon to be lost.")
    ] = 0.0,
    raw_deletion_rate: Annotated[float, flags.number("How fast they are lost.")] = 30.0,
    wgd_age: Annotated[
        float | None, flags.number("Double the genome this many substitutions ago.")
    ] = None,
    wgd_retention: Annotated[
        float, flags.number("The share of doubled genes that keep both copies.")
    ] = 0.2,
    tandem_share: Annotated[
        float, flags.number("The share of copies that land beside their parent.")
    ] = 0.0,
    rearrangements: Annotated[int, flags.count("Inversions of the gene order.")] = 0,
    identity_floor: Annotated[
        float | None,
        flags.number("Give each site preferences, so that identity falls towards this."),
    ] = None,
    real_exchanges: Annotated[
        bool, Option("--real-exchanges", help="Use the LG matrix's exchange rates and frequencies.")
    ] = False,
    indel_rate: Annotated[float, flags.number("Insertions and deletions per substitution.")] = 0.0,
    length_spread: Annotated[
        float, flags.number("The standard deviation of families' log lengths.")
    ] = 0.0,
    family_alpha_spread: Annotated[float, flags.number("The same, of their log alphas.")] = 0.0,
    family_turnover_spread: Annotated[
        float, flags.number("The same, of their log turnover.")
    ] = 0.0,
    loss_ratio: Annotated[
        float, flags.number("Losses per duplication, in the last 5 substitutions.")
    ] = 1.0,
    burst_age: Annotated[
        float | None, flags.number("A burst of duplication, centred this many substitutions ago.")
    ] = None,
    burst_width: Annotated[float, flags.number("How long it lasted.")] = 0.1,
    burst_factor: Annotated[
        float, flags.number("How many times as often genes were duplicated.")
    ] = 5.0,
) -> None:
    """Simulate a proteome with a known history. The defaults are the 2007 paper's model."""
    settings = {name: value for name, value in locals().items() if name != "fasta"}
    from paradrift import simulated

    proteome = simulated.simulate(**settings)
    history = fasta.with_name(f"{fasta.name}.history.tsv")
    proteome.write_fasta(fasta)
    proteome.history.to_csv(history, sep="\t", index=False)
    print(f"Simulated {genes:,} genes with alpha {alpha:.3g} and turnover {turnover:g}.")
    print(f"Proteins: {fasta}\nHistory:  {history}")


def simulate_relatives(
    folder: Annotated[Path, Argument(metavar="DIR", help="A new folder for the genomes.")],
    tree: Annotated[
        str,
        Option(
            metavar="NEWICK",
            help="A rooted tree with branch lengths in changes per site, or its file.",
        ),
    ],
    events: Annotated[
        list[str] | None,
        Option(
            "--event",
            metavar="A,B:BEFORE[:COPIES[:PARENTS_APART]]",
            help="Multiply the genome on the branch that leads to these tips, so long before its "
            "end. In a hybrid, the two parents had parted PARENTS_APART earlier. May be repeated.",
        ),
    ] = None,
    genes: Annotated[int, flags.count("Genes in the first genome.")] = 1500,
    length: Annotated[int, flags.count("Residues in a typical protein.")] = 200,
    chromosomes: Annotated[int, flags.count("Chromosomes in the first genome.")] = 5,
    turnover: Annotated[
        float, flags.number("Duplications, and losses, per gene and unit of length.")
    ] = 0.15,
    tandem_share: Annotated[
        float, flags.number("The share of copies that land beside their parent.")
    ] = 0.5,
    rearrangement: Annotated[
        float, flags.number("Inversions and translocations per gene and unit of length.")
    ] = 0.1,
    retention: Annotated[
        float, flags.number("The share of families that keep an event's copies.")
    ] = 0.2,
    loss_time: Annotated[
        float, flags.number("How long the other families keep a spare copy.")
    ] = 0.03,
    loss_bias: Annotated[
        float, flags.number("How many times as fast one subgenome loses them.")
    ] = 1.5,
    family_rate_spread: Annotated[
        float, flags.number("The standard deviation of families' log rates.")
    ] = 0.6,
    gene_rate_spread: Annotated[float, flags.number("The same, of a gene's on one branch.")] = 0.25,
    seed: Annotated[int, flags.count("The same seed gives the same genomes.")] = 0,
    loss_ratio: Annotated[float, flags.number("Genes lost for each gene copied.")] = 1.0,
) -> None:
    """Simulate related genomes with a known tree, orthologs and whole-genome duplications."""
    settings = {name: value for name, value in locals().items() if name not in ("folder", "events")}
    from paradrift import simulated_relatives

    relatives = simulated_relatives.simulate_relatives(events=events or [], **settings)
    relatives.write(folder)
    print(f"Simulated {len(relatives.names)} genomes.")
    print(f"Proteins: {folder}\nTruth:    {folder / 'truth'}")
