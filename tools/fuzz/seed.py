"""Fill the fuzzer's corpus with the scripts that the readers are tested on, in all four formats.

python3 tools/fuzz/seed.py target/release/weylgb
"""

import struct
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
SCRIPTS = HERE.parents[1] / "data" / "readers"

# Results hold facts, which no script does.
COMMANDS = [
    ["bfunction", "x^2+y^3", "--operator"],
    ["cohomology", "x*z", "y*z"],
    ["lyubeznik", "x*z", "y*z"],
    ["info", "x*dx-1/2"],
    ["syzygies", "x*dx", "dx^2"],
    ["groebner", "x*dx-a", "dx^2-1/a", "--field", "QQ(a)"],
    ["groebner", "x*dx-i", "dy^2-i", "--field", "QQ[i]/(i^2+1)"],
]


def scripts(dialect: str) -> Iterator[bytes]:
    """An indented line goes on from the last line that is not."""
    start = ""
    for table in sorted(SCRIPTS.glob(f"{dialect}-*.txt")):
        for line in table.read_text().splitlines():
            if line and not line.startswith("#"):
                script = start + line if line.startswith("  ") else (start := line)
                yield script.split("==>")[0].replace("@", "").replace("¶", "\n").encode()


def sections(file: bytes) -> bytes:
    """A .wgb file without its header and checksums, as the target takes it."""
    (count,) = struct.unpack_from("<I", file, 12)
    parts, start = [], 16 + 28 * count + 16
    for index in range(count):
        (length,) = struct.unpack_from("<Q", file, 16 + 28 * index + 4)
        parts.append(file[start : start + length])
        start += length
    return b"ROWS".join(parts)


def main(binary: str) -> None:
    seeds: dict[str, list[bytes]] = {"json": [], "wgb": [], "macaulay2": [], "singular": []}
    runs = [(command, b"") for command in COMMANDS]
    for dialect in ["macaulay2", "singular"]:
        seeds[dialect].extend(scripts(dialect))
        runs += [(["convert", "-", "--from", dialect], script) for script in seeds[dialect]]
    for command, script in runs:
        for target, found in seeds.items():
            words = [binary, *command, "--no-cache", "--to", target]
            run = subprocess.run(words, input=script, capture_output=True, check=False)
            if run.returncode == 0 and target == "wgb":
                found += [run.stdout, sections(run.stdout)]
            elif run.returncode == 0:
                found.append(run.stdout)
    for target, found in seeds.items():
        folder = HERE / "corpus" / target
        folder.mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(found):
            (folder / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main(sys.argv[1])
