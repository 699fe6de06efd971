"""The command line: it parses arguments and prints, and does nothing else."""

import os

# Before NumPy is imported. Its threads only slow our small products down, and contend with `-j`.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
