"""Operators with parameters, made comparable by giving those fixed values modulo a prime."""

import hashlib
import re
from fractions import Fraction

PRIME = 2**31 - 1

Terms = dict[tuple[int, ...], int]


def value(parameter: str) -> int:
    return int.from_bytes(hashlib.sha256(parameter.encode()).digest(), "big") % PRIME


class Reader:
    """Evaluates text in which each variable stands left of its derivative, so that all commute."""

    def __init__(self, text: str, variables: list[str], parameters: list[str]) -> None:
        self.tokens = ["", *reversed(re.findall(r"\w+|\S", text))]
        self.one = (0,) * len(variables)
        self.names = {v: {tuple(int(v == w) for w in variables): 1} for v in variables}
        self.names |= {a: {self.one: value(a)} for a in parameters}

    def accept(self, *signs: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in signs else ""

    def sum(self) -> Terms:
        total: Terms = {}
        sign = self.accept("+", "-") or "+"
        while sign:
            for monomial, c in self.product().items():
                total[monomial] = (total.get(monomial, 0) + (c if sign == "+" else -c)) % PRIME
            sign = self.accept("+", "-")
        return total

    def product(self) -> Terms:
        """Only the first factor may have several monomials."""
        terms = self.power()
        while sign := self.accept("*", "/"):
            ((shift, factor),) = self.power().items()
            factor = factor if sign == "*" else pow(factor, -1, PRIME)
            terms = {
                tuple(a + b for a, b in zip(monomial, shift, strict=True)): c * factor % PRIME
                for monomial, c in terms.items()
            }
        return terms

    def power(self) -> Terms:
        token = self.tokens.pop()
        if token == "(":
            terms = self.sum()
            self.tokens.pop()
        else:
            terms = {self.one: int(token) % PRIME} if token.isdigit() else self.names[token]
        if not self.accept("^"):
            return terms
        n, ((monomial, c),) = int(self.tokens.pop()), terms.items()
        return {tuple(n * e for e in monomial): pow(c, n, PRIME)}


def expand(
    operator: str, variables: list[str], parameters: list[str]
) -> dict[tuple[int, ...], Fraction]:
    terms = Reader(operator, variables, parameters).sum()
    return {monomial: Fraction(c) for monomial, c in terms.items() if c}
