"""A problem as the arguments of weylgb."""

import json

from .operators import substitute
from .problem import Problem, Row

# Typed input has no flag for the position of the components, so such a problem goes in this file.
FILE = "problem.json"


def document(problem: Problem) -> str:
    ring = {
        "field": problem.field.weylgb,
        "variables": problem.variables(),
        "pairs": [[x, f"d{x}"] for x in problem.coordinates],
        "order": problem.order.weylgb,
        "position": problem.position,
    }
    return json.dumps({"rings": [ring], "objects": [{"kind": "submodule", "value": problem.rows}]})


def arguments(problem: Problem) -> list[str]:
    images = {"x": "(a*x)", "dx": "(1/a*dx)"} if problem.scaled_over else {}

    def typed(row: Row) -> str:
        return substitute(row[0] if len(row) == 1 else f"[{', '.join(row)}]", images)

    values = {
        "element": problem.element and typed(problem.element),
        "power": problem.power,
        "weights": problem.weights,
        "module": problem.module and substitute(", ".join(problem.module), images),
        "along": problem.along and ",".join(problem.along),
    }
    words = [problem.command, *problem.flags]
    words += [f"--{flag}={value}" for flag, value in values.items() if value]
    if problem.position != "term-up":
        return [*words, FILE]
    variables = problem.coordinates
    if problem.command in ("groebner", "reduce", "syzygies"):
        words.append(f"--order={problem.order.weylgb}")
        variables = problem.variables()
    field = problem.scaled_over or problem.field
    words += [f"--field={field.weylgb}", f"--vars={','.join(variables)}"]
    return [*words, *map(typed, problem.rows)]
