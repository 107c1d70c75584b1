"""Loading a large basis, and how reading and converting grow with its size."""

import json
import random

from ours import Weylgb
from peers import ANSWER, MACAULAY2, SINGULAR, Call
from suites import Row, record

TERMS_IN_ELEMENT = 1000
COORDINATES = ["x1", "x2", "x3", "x4"]
TEXT_FORMATS = {"json": "json", "m2": "macaulay2", "sing": "singular"}


def random_ideal(terms: int) -> str:
    """A JSON file with this many terms, whose coefficients are fractions of 64-bit numbers."""
    draw = random.Random(terms)
    variables = COORDINATES + [f"d{x}" for x in COORDINATES]

    def term(code: int) -> str:
        powers = [f"{v}^{code >> 2 * i & 3}" for i, v in enumerate(variables)]
        return "*".join([f"{draw.getrandbits(64) + 1}/{draw.getrandbits(64) + 1}", *powers])

    elements = [
        "+".join(map(term, draw.sample(range(4 ** len(variables)), TERMS_IN_ELEMENT)))
        for _ in range(max(1, terms // TERMS_IN_ELEMENT))
    ]
    ring = {"name": "W", "variables": variables, "pairs": [[x, f"d{x}"] for x in COORDINATES]}
    ideal = {"name": "G", "kind": "ideal", "value": elements}
    return json.dumps({"rings": [ring], "objects": [ideal]})


def conversions(weylgb: Weylgb, terms: int) -> dict[str, Row]:
    """Leaves the ideal in basis.wgb, basis.m2 and so on."""

    def convert(source: str, target: str) -> Row:
        return record(weylgb.time(["convert", f"basis.{source}", "/dev/null", "--to", target]))

    weylgb.runner.file("random.json", random_ideal(terms))
    weylgb.runner.run([str(weylgb.binary), "convert", "random.json", "basis.wgb"])
    runs = {"wgb to wgb": convert("wgb", "wgb")}
    for extension, name in TEXT_FORMATS.items():
        weylgb.runner.run([str(weylgb.binary), "convert", "basis.wgb", f"basis.{extension}"])
        runs[f"wgb to {name}"] = convert("wgb", name)
        runs[f"{name} to wgb"] = convert(extension, "wgb")
    return runs


def measure(weylgb: Weylgb, terms: int) -> Row:
    small, large = conversions(weylgb, terms // 10), conversions(weylgb, terms)
    count_terms = "int i; int n; for (i = 1; i <= ncols(G); i++) { n = n + size(G[i]); }"
    readers = [
        Call(SINGULAR, "text", f'< "basis.sing";\n{count_terms}\nprint("{ANSWER}" + string(n));'),
        Call(MACAULAY2, "text", 'load "basis.m2";', f'print("{ANSWER}" | toString sum(G_*, size))'),
    ]
    expected = [str(max(1, terms // TERMS_IN_ELEMENT) * TERMS_IN_ELEMENT)]
    peers = {}
    for call in readers:
        run, lines = call.run(weylgb.runner, weylgb.runner.seconds)
        peers[str(call)] = record(run, lines == expected)
    return {"terms": terms, "small": small, "large": large, "peers": peers}
