"""The calls of the front ends, timed inside each system beside the calls that they replace.

One process makes our call, with the hand-off and without the cache, and then the built-in one.
It is stopped at the limit, which leaves a lower bound for the built-in call.
"""

import re
import statistics
import time

import corpus
import peers
from corpus import Problem
from ours import Weylgb
from peers import MACAULAY2, SINGULAR
from process import FAILED, FINISHED, STOPPED
from suites import WRONG, Row

TASKS = ["groebner", "bfunction"]
REPEATS = 3
TRIVIAL_REPEATS = 21

# The scripts report through a file, since a stopped system loses the output that it has buffered.
MACAULAY2_SCRIPT = """
path = prepend("./", path); needsPackage "WeylGB"; needsPackage "Dmodules";
{start}
note = text -> (openOutAppend "notes" << text << endl << close);
timed = (name, call) -> (t := elapsedTiming call(); note(name | " " | toString t#0); t#1);
scan({repeats}, i -> ours = timed("ours", () -> {ours}));
"started" << "" << close;
theirs = timed("theirs", () -> {theirs});
note("same " | toString if {same} then 1 else 0);
"""
SINGULAR_SCRIPT = """
LIB "weylgb.lib"; LIB "bfun.lib"; system("--ticks-per-sec", 1000000);
proc fromRoots(list L) {{
  poly b = 1; for (int i = 1; i <= size(L[1]); i++) {{ b = b * (var(1) - L[1][i])^L[2][i]; }}
  return(b);
}}
{start}
int tick; {kind} ours, theirs;
for (int round = 1; round <= {repeats}; round++) {{
  tick = rtimer; ours = {ours}; write(":a notes", "ours " + string(rtimer - tick) + "e-6");
}}
write(":w started", "");
tick = rtimer; theirs = {theirs}; write(":a notes", "theirs " + string(rtimer - tick) + "e-6");
write(":a notes", "same " + string({same}));
quit;
"""


def script(system: str, problem: Problem, repeats: int) -> tuple[str, str]:
    """The script, and the name of the built-in call."""
    is_basis = problem.task == "groebner"
    if system == MACAULAY2:
        ours, theirs, same = (
            ("weylGB(I", "gens gb I", "entries ours == entries theirs")
            if is_basis
            else ("weylBFunction(I_0", "globalBFunction I_0", "listForm ours == listForm theirs")
        )
        start = peers.macaulay2_ideal(problem if is_basis else peers.in_weyl_algebra(problem))
        parts = {"ours": f"{ours}, UseCache => false)", "theirs": theirs, "same": same}
        name = "gens gb" if is_basis else "globalBFunction"
        return MACAULAY2_SCRIPT.format(start=start, repeats=repeats, **parts), name
    kind, ours, name, given, same = (
        ("ideal", "weylStd", "std", "I", "size(NF(theirs, ours)) + size(NF(ours, theirs)) == 0")
        if is_basis
        else ("list", "weylBfct", "bfct", "f", "fromRoots(ours) == fromRoots(theirs)")
    )
    parts = {"ours": f'{ours}({given}, "cache", 0)', "theirs": f"{name}({given})", "same": same}
    start = peers.singular_input(problem)
    return SINGULAR_SCRIPT.format(start=start, repeats=repeats, kind=kind, **parts), name


def compare(weylgb: Weylgb, system: str, problem: Problem, repeats: int, seconds: float) -> Row:
    runner = weylgb.runner
    text, name = script(system, problem, repeats)
    notes, started = runner.folder / "notes", runner.folder / "started"
    notes.write_text("")
    started.unlink(missing_ok=True)
    flags = ["M2", "--script"] if system == MACAULAY2 else ["Singular", "-q", "--no-rc"]
    environment = {"WEYLGB": str(weylgb.binary), "TMPDIR": str(runner.folder)}
    begun = time.time()
    run = runner.run([*flags, runner.file("front-end", text)], seconds, environment)

    def noted(key: str) -> list[float]:
        return [float(x) for x in re.findall(rf"^{key} (\S+)$", notes.read_text(), re.MULTILINE)]

    ours: Row = {"status": FAILED, "seconds": 0}
    theirs = dict(ours)
    # Singular goes on after an error.
    if len(noted("ours")) == repeats and not re.search(r"^ +\? ", run.output, re.MULTILINE):
        status = WRONG if noted("same") == [0] else FINISHED
        ours = {"status": status, "seconds": statistics.median(noted("ours"))}
    if noted("theirs"):
        theirs = {"status": FINISHED, "seconds": noted("theirs")[0]}
    elif run.status == STOPPED and started.exists():
        spent = begun + run.seconds - started.stat().st_mtime
        theirs = {"status": STOPPED, "seconds": round(spent, 2)}
    return {"name": problem.name, "call": f"{system} {name}", "weylgb": ours, "built-in": theirs}


def measure(weylgb: Weylgb, problems: list[Problem], seconds: float) -> Row:
    (cusp,) = corpus.choose(["bfunction"], [], ["cusp"])
    result: Row = {"trivial": [], "problems": []}
    for system in (MACAULAY2, SINGULAR):
        weylgb.runner.run([str(weylgb.binary), "setup", system, "--dir", "."])
        result["trivial"].append(compare(weylgb, system, cusp, TRIVIAL_REPEATS, 60))
        for problem in problems:
            if problem.task in TASKS:
                result["problems"].append(compare(weylgb, system, problem, REPEATS, seconds))
                print(f"inside: {result['problems'][-1]}", flush=True)
    return result
