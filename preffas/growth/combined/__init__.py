"""Growth where K is not the load times one factor: several histories, or residual stress.

    K[tip] = sum over histories of level[history] * k[tip, history] + k_residual[tip]

Each tip counts its own K history. A count only says which points in time make a cycle, and their
K is worked out afresh as the crack grows. So it need be repeated only when the k's have drifted.

`stepping.py` applies cycles, and hands long stretches under a power law to `stretches.py`.
"""
