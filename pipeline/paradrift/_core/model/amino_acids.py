"""The amino acids, how common they are, and how readily each replaces another."""

import numpy as np

from paradrift._core.model.arrays import Floats

LETTERS = "ARNDCQEGHILKMFPSTWYV"
# Le and Gascuel (2008, Mol Biol Evol 25:1307): the lower triangle by rows, and the frequencies.
_LG_EXCHANGES = """
0.4251 0.2768 0.7519 0.3951 0.1240 5.0761 2.4891 0.5346 0.5288 0.0626 0.9699 2.8079 1.6958
0.5234 0.0848 1.0385 0.3640 0.5417 5.2439 0.0035 4.1286 2.0660 0.3902 1.4376 0.8449 0.5693
0.2680 0.3488 0.3589 2.4266 4.5092 0.9271 0.6405 4.8135 0.4239 0.3115 0.1498 0.1270 0.1915
0.0107 0.3206 0.0729 0.0443 0.0087 0.1089 0.3953 0.3018 0.0684 0.0151 0.5940 0.5825 0.0697
0.0443 0.3663 4.1451 0.5365 6.3261 2.1451 0.2830 0.0133 3.2343 1.8072 0.2966 0.6973 0.1591
0.1375 1.1240 0.4841 0.3710 0.0255 0.8937 1.6726 0.1737 0.1395 0.4425 4.2736 6.3124 0.6566
0.2537 0.0527 0.0895 0.0174 1.1053 0.0359 0.0188 0.0896 0.6821 1.1127 2.5927 0.0239 1.7989
1.1777 0.3325 0.1618 0.3945 0.0754 0.6243 0.4194 0.1970 0.5089 0.0783 0.2491 0.3903 0.0998
0.0945 4.7272 0.8582 4.0084 1.2403 2.7845 1.2238 0.6120 1.7400 0.9900 0.0641 0.1823 0.7487
0.3470 0.3618 1.3381 2.1395 0.5790 2.0007 0.4259 1.1435 1.0801 0.6045 0.1298 0.5843 1.0337
0.3029 1.1369 2.0204 0.1650 0.5715 6.4723 0.1807 0.5936 0.0454 0.0299 0.6701 0.2362 0.0779
0.2685 0.5971 0.1117 0.6196 0.0499 0.6962 2.4571 0.0951 0.2489 0.1408 0.2190 0.3144 0.6120
0.1351 1.1655 0.2573 0.1200 0.0547 5.3068 0.2325 0.2996 0.1319 0.4813 7.8039 0.0896 0.4005
0.2458 3.1518 2.5479 0.1709 0.0837 0.0380 1.9593 0.2103 0.2450 0.0767 0.1190 10.6491 1.7027
0.1852 1.8987 0.6547 0.2965 0.0984 2.1882 0.1895 0.2493
"""
_LG_FREQUENCIES = """
0.07907 0.05594 0.04198 0.05305 0.01294 0.04077 0.07159 0.05734 0.02235 0.06216
0.09908 0.06460 0.02295 0.04230 0.04404 0.06120 0.05329 0.01207 0.03415 0.06915
"""


def lg_exchanges() -> Floats:
    """Symmetric, with zeros on the diagonal."""
    lower = np.zeros((len(LETTERS), len(LETTERS)))
    lower[np.tril_indices(len(LETTERS), -1)] = np.array(_LG_EXCHANGES.split(), dtype=float)
    return lower + lower.T


def lg_frequencies() -> Floats:
    frequencies = np.array(_LG_FREQUENCIES.split(), dtype=float)
    return np.asarray(frequencies / frequencies.sum())


def rate_matrices(exchanges: Floats, profiles: Floats) -> Floats:
    """One for each profile, scaled so that their mean makes one change in a unit of time."""
    rates = exchanges * profiles[:, None, :] * (1 - np.eye(len(LETTERS)))
    leaving = rates.sum(axis=2)
    rates -= leaving[:, :, None] * np.eye(len(LETTERS))
    return np.asarray(rates / (profiles * leaving).sum(axis=1).mean())
