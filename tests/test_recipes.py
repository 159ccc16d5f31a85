"""Each recipe on a few written rows. `nox -s data` holds them against the real checksums."""

import io
import json
import zipfile
from types import SimpleNamespace

import pytest

import r_files as r
from helpers import write
from loopback import tar_of
from replication.datasets import snapshot
from replication.datasets.recipes import RECIPES


def table(text):
    """Rows end at a comma, and cells at a space."""
    return "".join("\t".join(row.split()) + "\n" for row in text.split(","))


def places(text):
    return table(f"gene chromosome start end, {text}")


def many(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in files.items():
            archive.writestr(f"folder/{name}", text)
    return packed.getvalue()


UNIPROT = many(
    {
        "1.fa": f">sp|P1|A_CAEEL\n{'M' * 61}\n>tr|P2|B_CAEEL\nCC\n>sp|F1|A_DROME\nFF\n",
        "2.fa": ">sp|D1|A_DICDI\nDD\n>sp|D2|B_DICDI\nDDD\n>tr|F2|B_DROME\nWW\n",
    }
)
DICTYOSTELIUM = json.dumps(
    {
        "data": [
            {"id": gene, "attributes": {"block_id": block, "start": start, "end": "99"}}
            for gene, block, start in (
                ("G1", "DDB0232429", "5"),
                ("G2", "DDB0232428", "10"),
                ("G3", "DDB0232428", "9"),
            )
        ]
    }
)
ENSEMBL = r.saved(
    r.named_list(
        ensgene=r.words("e1", "e2", "e3", "e4", "e5", "e6"),
        symbol=r.words("A", "A", "B", "C", "D", None),
        chr=r.words("1", "10", "X", "2", "CHR_PATCH", "2"),
        start=r.numbers(1, 2, 3, 4, 5, 6),
        end=r.numbers(11, 12, 13, 14, 15, 16),
        biotype=r.words("lncRNA", "protein_coding", "lncRNA", "lncRNA", *["protein_coding"] * 2),
    )
)
STRING_SET = r.s4(
    pool=r.s4(xp_list=r.plain_list(r.pointer_to(b"--MKLW*"))),
    ranges=r.s4(NAMES=r.words("o1", "o2"), start=r.numbers(3, 6), width=r.numbers(3, 2)),
)
RANGES_LIST = r.s4(
    partitioning=r.s4(NAMES=r.words("Other", "Otauri"), end=r.numbers(1, 4)),
    unlistData=r.s4(
        seqnames=r.s4(values=r.factor("c2", "c1"), lengths=r.numbers(3, 1)),
        ranges=r.s4(start=r.numbers(1, 10, 10, 30), width=r.numbers(5, 6, 3, 9)),
        elementMetadata=r.s4(
            listData=r.named_list(
                type=r.factor("gene", "gene", "CDS", "gene"),
                gene_id=r.words("x", "o1", "o1", "o2"),
            )
        ),
    ),
)
PLANTS = many({"1.fa": ">Zmays_5b|z\nMZ\n>Athaliana_TAIR10|b\nMB*\n>Athaliana_TAIR10|a\nMA\n"})
RICE = (
    many({"1.faa": "".join(f">t{n} [oryza_sativa]\n{'M' * n}\n" for n in (1, 2, 3, 4))}),
    table(
        "seqid geneID chromosome start end, t0 g1 10 4 9, t2 g1 10 1 9, t1 g1 10 5 9,"
        "t3 g2 2 7 8, t4 g3 Mt 1 2"
    ),
)
CATALOGUE = (
    ">P|1 fgenesh1_pg.1_#_1\nMA*\n>P|2 gm1.2_g\nMB\n>P|3 e_gw1.1.7.1\nMC\n>P|4 gm1.4_g\nMD\n"
    ">P|5 estExt_Genewise1.C_120034\nME\n"
)
THEILERIA = (
    ">p1 short\nMA\n>p2 long\nMAA\n",
    "# "
    + table(
        "feature genomic_accession start end product_accession locus_tag,"
        "gene c 1 99 p2 TP1, CDS c 4 9 p1 TP1, CDS c 1 9 p2 TP1, CDS c 20 29 absent TP2"
    ),
)
MAIZE_ROW = "<tr align='center'><td>1</td><td bgcolor='#{}'>zm_{}</td></tr>\n"
CLUSTERS = many(
    {
        "1.faa": ">l1.1 [arabidopsis_lyrata]\nMA\n>B2.2-P [brassica_rapa]\nMC\n"
        ">OB2.1 [oryza_brachyantha]\nME\n",
        "2.faa": ">l2 [arabidopsis_lyrata]\nMB\n>B1.1-P [brassica_rapa]\nMD*\n"
        ">OB1.1 [oryza_brachyantha]\nMF\n",
    }
)

# Each recipe's inputs, and then what it must make of them.
CASES = {
    "copy": (">a\r\nmk*", ">a\r\nmk*"),
    "only_member": (tar_of({"a.fa": b">a\nMK\n"}, "xz"), ">a\nMK\n"),
    "worm": (
        UNIPROT,
        table("gene_stable_id xref, W2 P1, W1 P1, W3 F1"),
        "".join(f">{gene}-P1 gene={gene}\n{'M' * 60}\nM\n" for gene in ("W1", "W2")),
    ),
    "fly": (UNIPROT, ">FB1-F2 gene=FB1\nWW\n"),
    "dictyostelium": (
        UNIPROT,
        table("G1 UniProtKB:D1|UniProtKB:D2, G2 UniProtKB:D1, G3 UniProtKB:P1, G4 UniProtKB:D1"),
        DICTYOSTELIUM,
        ">G2\nDD\n>G1\nDDD\n",
    ),
    "dictyostelium_positions": (DICTYOSTELIUM, ">G1\nD\n>G2\nD\n", places("G2 1 10 99, G1 2 5 99")),
    "positions_by_id": (ENSEMBL, ">p gene=e4\nM\n", places("e4 2 4 14, e6 2 6 16, e2 10 2 12")),
    "positions_by_symbol": (ENSEMBL, ">p GN=A\nM\n>q GN=B\nM\n", places("A 10 2 12, B X 3 13")),
    "paramecium": (
        many(
            {
                "7.nt_ali.fasta": ">s1_|_PTETEGNG2_|_1-9_|_+\nATG---TAAGCNTGA\n"
                ">s2_|_PCAU1_|_1-3_|_+\nATG\n>s3_|_PTETEGNG1_|_4-6_|_-\nTGG\n"
            }
        ),
        many({"rounds.txt": table("WGD1 PTET1 PTET2, w1 PTETP1 PTETP2")}),
        ">PTETEGNG1 family=7 wgd1=w1 s3:4-6(-)\nW\n>PTETEGNG2 family=7 wgd1=w1 s1:1-9(+)\nMQX\n",
    ),
    "paramecium_ohnologs": (
        ">a family=1 wgd1=x\n>b family=1 wgd1=x\n>c family=1 wgd1=y\n>d family=2 wgd1=y\n",
        table("gene1 gene2 round, a b 1, a c 2, b c 2"),
    ),
    "ygob": (
        many({"aa_1.fsa": ">a\nMA*\n>b\nMB\n>ty\nMT\n"}),
        table("b 1 5 9 ON 1 x, ty 1 20 29 OFF 1 x, rna 1 30 39 ON 1 x, a 0 7 9 ON 2 x"),
        ">b chr=1 start=5\nMB\n>a chr=2 start=7\nMA\n",
    ),
    "ygob_ohnologs": (
        table("b other --- a, c other --- ty"),
        ">a\nM\n>b\nM\n>c\nM\n",
        table("gene1 gene2, b a"),
    ),
    # The files of the two species are named 1 and 2.
    "ygob_pillars": (
        table("b2 Anc_7.4 a1 b1, other --- --- ---, b1 Anc_7.4a a2 ---"),
        ">a1\nM\n>a2\nM\n",
        ">b1\nM\n>b2\nM\n",
        table(
            "pillar species gene ancestral_gene ancestral_chromosome ancestral_position,"
            "1 1 a1 Anc_7.4 7 4, 1 2 b1 Anc_7.4 7 4, 1 2 b2 Anc_7.4 7 4"
        )
        + "3\t1\ta2\t\t\t\n",
    ),
    "yeast_tree": (
        "(x:1,(a:0.12345678,((b:1,y:1):2,c:4):5):6,z:1);",
        table("pillar species, 1 a, 2 a, 1 b, 1 b, 2 c, 2 c"),
        "(a:0.1235,(b:3.0000,c:4.0000)WGD:5.0000);\n",
    ),
    "arabidopsis": (PLANTS, ">a\nMA\n>b\nMB\n"),
    "arabidopsis_positions": (
        table("Ath-Chr2 AT2.1 1 9, Ath-Chr1 AT1.1 3 8"),
        ">AT1.2\nM\n>AT2.1\nM\n",
        places("AT1.2 Chr1 3 8, AT2.1 Chr2 1 9"),
    ),
    "maize": (PLANTS, ">z\nMZ\n"),
    "maize_order": (
        many(
            {
                "zm10.html": MAIZE_ROW.format("dddddd", "AC1_FG2"),
                "zm2.html": "".join(
                    map(MAIZE_ROW.format, ("dddddd", "ee0000", "dddddd"), ("G1", "G2", "G3"))
                ),
            }
        ),
        ">G1_T02\nM\n>AC1_FGT2\nM\n",
        places("G1_T02 2 1 1, G3 2 2 2, AC1_FGT2 10 1 1"),
    ),
    "rice": (*RICE, ">g2\nMMM\n>g1\nM\n"),
    "rice_positions": (*RICE, places("g2 2 7 8, g1 10 5 9")),
    "ostreococcus": (
        r.saved(r.named_list(Other=r.NULL, Otauri=STRING_SET)),
        places("o2 c1 30 38, o1 c2 10 15"),
        ">o2\nW\n>o1\nMKL\n",
    ),
    "ostreococcus_positions": (r.saved(RANGES_LIST), places("o2 c1 30 38, o1 c2 10 15")),
    "phycomyces": (CATALOGUE, ">1\nMA\n>2\nMB\n>3\nMC\n>4\nMD\n>5\nME\n"),
    "phycomyces_order": (
        CATALOGUE,
        places("1 scaffold_1 1 1, 2 scaffold_1 2 2, 3 scaffold_1 3 3, 5 scaffold_12 1 1"),
    ),
    "theileria": (*THEILERIA, ">TP1\nMAA\n"),
    "theileria_positions": (*THEILERIA, places("TP1 c 1 9")),
    "lyrata": (CLUSTERS, places("l2 s 1 1, l1.1 s 2 2"), ">l2\nMB\n>l1.1\nMA\n"),
    "lyrata_order": (
        table(
            "peg.1 fgenesh1_pg.C_scaffold_12000001, peg.10 Al_scaffold_0002_7,"
            "peg.9 scaffold_200003.1, peg.2 fgenesh2_kg.12__5__X.1"
        ),
        places(
            "scaffold_200003.1 scaffold_2 1 1, Al_scaffold_0002_7 scaffold_2 2 2,"
            "fgenesh1_pg.C_scaffold_12000001 scaffold_12 1 1,"
            "fgenesh2_kg.12__5__X.1 scaffold_12 2 2"
        ),
    ),
    "brassica": (CLUSTERS, ">B1\nMD\n>B2.2-P\nMC\n"),
    "brassica_positions": (
        '"tx_name","tx_chrom","tx_start","tx_end"\n"B3_B1","A03",5,9\n"B4","A01",1,2\n',
        ">B1\nM\n>B2\nM\n>B3\nM\n",
        places("B1 A03 5 9, B3 A03 5 9"),
    ),
    "brachyantha": (CLUSTERS, ">OB1\nMF\n>OB2\nME\n"),
    "brachyantha_order": (
        ">OB01G20\nM\n>OB01G10\nM\n>OB0037G10\nM\n",
        places("OB0037G10 scaffold0037 1 1, OB01G10 chr01 1 1, OB01G20 chr01 2 2"),
    ),
    "short_names": (">g2|t2|NA\nATG\n>g1 other\nMA\nMB*\n", ">g1\nMAMB\n>g2\nATG\n"),
    "paradoxus_positions": (
        table(
            "chrI x gene 1 9 . - . ID=g1;Name=NA, chrI x mRNA 2 8 . - . ID=t1;Parent=g1,"
            "chrI x gene 20 29 . + . ID=g2;Name=NA"
        ),
        ">g1\nATG\n",
        places("g1 chrI 1 9"),
    ),
    "eudicot_ancestor_positions": (
        table("2 a3 1 9 + 1 x, 1 a2 10 19 - 2 y, 1 a1 2 8 + 1 z"),
        places("a1 1 2 8, a2 1 10 19, a3 2 1 9"),
    ),
}


@pytest.mark.parametrize("recipe", RECIPES)
def test_a_recipe_makes_its_file(recipe, tmp_path, monkeypatch):
    fly = SimpleNamespace(proteins={"protein": ["FB1-F2"]})
    monkeypatch.setattr(snapshot, "read", {"fly": fly}.get)
    *inputs, expected = CASES[recipe]
    files = [write(tmp_path / str(number), content) for number, content in enumerate(inputs)]
    assert RECIPES[recipe](*files).decode() == expected
