"""Runs under a Python that has piqtree. Each line in is a family, and each line out its alignment."""

import json
import re
import sys
from importlib import import_module
from pathlib import Path

_INDELS, _INDEL_SIZES = 0.01, "POW{1.7/50}"  # insertions, and as many deletions, per substitution


def _simulate(tree: str, model: str, length: int, seed: int) -> str:
    # piqtree's own wrapper refuses profile mixtures, so its binding is called.
    binding = import_module("_piqtree").iq_simulate_alignment
    gaps = (_INDELS, _INDELS, "", 1, _INDEL_SIZES, _INDEL_SIZES)
    text: str = binding(tree, model, seed, "", "", length, *gaps, -1)
    Path("AliSimTrees.nwk.log").write_text("")  # which would grow with every call
    return text


def main() -> None:
    # Only when the mixture is spelt out does AliSim heed the alpha.
    mixture = re.findall(r"FMIX\{[^}]*\}", _simulate("(a:1,b:1);", "LG+C20", 10, 1))[0]
    for line in sys.stdin:
        tree, alpha, length, seed = json.loads(line)
        text = _simulate(tree, f"LG+{mixture}+GC{{{alpha:.3f}}}", length, seed)
        alignment, _, log = text.partition("log: |")
        if float(re.findall(r"Gamma shape alpha: (\S+)", log)[0]) != round(alpha, 3):
            sys.exit("AliSim did not take the alpha that it was given.")
        print(json.dumps(dict(re.findall(r">(\w+)\s+([A-Z-]+)", alignment))), flush=True)


if __name__ == "__main__":
    main()
