"""The hardware and the versions behind a run."""

import datetime
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path


def _processor(field: str) -> str:
    path = Path("/proc/cpuinfo")
    found = re.search(rf"^{field}\s*: (.*)$", path.read_text(), re.M) if path.exists() else None
    return found[1] if found else ""


def kernels() -> list[str]:
    """Those that this processor can run, with the portable one first."""
    flags = _processor("flags").split()
    needs = {"avx2": "avx2", "avx512": "avx512f"}
    return ["portable", *(kernel for kernel, flag in needs.items() if flag in flags)]


def _version(*command: str) -> str:
    if not shutil.which(command[0]):
        return "(not installed)"
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    return done.stdout.split()[-1]


def describe(binary: Path) -> str:
    processor = _processor("model name") or platform.machine()
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()}; "
        f"weylgb {_version(str(binary), '--version')}, "
        f"Singular {_version('Singular', '--dump-versiontuple')}, "
        f"Macaulay2 {_version('M2', '--version')}; {datetime.date.today()}"
    )
