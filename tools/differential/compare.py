"""Runs weylgb on each problem, and then a peer on many of its answers at once."""

import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from peers import ANSWER, DONE, MACAULAY2, SINGULAR
from process import FINISHED, STOPPED, Runner

from . import command, macaulay2, singular
from .problem import Problem, Question, Result

AGREED, SKIPPED, UNFINISHED, DISAGREED = "agreed", "skipped", "unfinished", "disagreed"

# So that a peer which ignores its alarm is stopped in the end.
BATCH_SECONDS = 120


@dataclass(frozen=True)
class Peer:
    command: list[str]
    accepts: Callable[[Problem], bool]
    question: Callable[[Problem, Result], Question]
    script: Callable[[dict[int, Question], int], str]


PEERS = {
    SINGULAR: Peer(singular.COMMAND, singular.accepts, singular.question, singular.script),
    MACAULAY2: Peer(macaulay2.COMMAND, macaulay2.accepts, macaulay2.question, macaulay2.script),
}


@dataclass(frozen=True)
class Verdict:
    status: str
    detail: str = ""


def solve(runner: Runner, binary: Path, problem: Problem) -> Result | Verdict:
    """Every problem is good input, so a refusal is a disagreement."""
    runner.file(command.FILE, command.document(problem))
    run = runner.run([str(binary), *command.arguments(problem), "--to=json", "--no-cache"])
    if run.status != FINISHED:
        return Verdict(UNFINISHED if run.status == STOPPED else DISAGREED, f"weylgb {run.status}")
    result: Result = json.loads(run.output)
    if "--prove" in problem.flags and not result["proved"]:
        return Verdict(DISAGREED, "the result of --prove is not proved")
    return result


def judge(question: Question, number: int, output: str) -> Verdict:
    values = re.findall(rf"^{ANSWER}{number} (.*)$", output, re.MULTILINE)
    for (claim, ours), theirs in zip(question.claims.items(), values, strict=False):
        if ours.replace(" ", "") != theirs.replace(" ", ""):
            return Verdict(DISAGREED, f"{claim[:100]} is {theirs}, not {ours}")
    # Singular can go on after an error, with values that mean nothing.
    if complaint := re.search(r"^ +\? (.*)", output, re.MULTILINE):
        return Verdict(SKIPPED, complaint[1])
    if len(values) < len(question.claims):
        return Verdict(SKIPPED, "the peer gave no answer")
    return Verdict(AGREED)


def ask(
    runner: Runner, peer: Peer, questions: dict[int, Question], seconds: int
) -> Iterator[tuple[int, Verdict]]:
    """If the peer dies, a new process takes the problems after the one that ended it."""
    waiting = dict(questions)
    while waiting:
        path = runner.file("batch", peer.script(waiting, seconds))
        rest = runner.run([*peer.command, path], BATCH_SECONDS).output
        for number in list(waiting):
            output, is_done, rest = rest.partition(f"{DONE}{number}\n")
            yield number, judge(waiting.pop(number), number, output)
            if not is_done:
                break
