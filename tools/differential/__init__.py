"""The differential run. It starts its processes with the benchmark's modules."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[1] / "benchmark"))
