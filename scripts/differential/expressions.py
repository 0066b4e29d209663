"""Random well-typed expressions.

A variable's name tells its kind (`str1`, `nums2`), so a template stays well-typed whichever of
several variables of one name it sees. Few names make assignments, shadowing and scopes collide.
"""

import random
import re
from dataclasses import dataclass, replace

from grammar import DISPLAYS, LEAVES, MARKUP_RULES, PLAIN_RULES, RULES

HOLE = re.compile(r"<(λ \w+ \w+|\? \w+|pure \w+|" + "|".join(LEAVES) + r"|[^<>|]*(?:\|[^<>|]*)+)>")
COMMON_KINDS = ["str", "str", "str", "num", "num", "num", "any", "any", "text", "strs", "nums", "hash", "mixed"]


@dataclass(frozen=True)
class Scope:
    """What is certain at a place in a template."""

    # The variables that are set, each with the directive that set it, or "" for loops and lambdas.
    variables: frozenset[tuple[str, str]] = frozenset()
    macros: tuple[str, ...] = ()
    functions: tuple[str, ...] = ()
    includes: tuple[str, ...] = ()
    jumps: tuple[str, ...] = ()
    # "macro", "function", or "" at the top level.
    within: str = ""
    has_library: bool = False
    is_pure: bool = False

    def plus(self, setter: str, *names: str) -> "Scope":
        """This scope with more variables."""
        return replace(self, variables=self.variables | {(setter, name) for name in names})

    def names(self) -> list[str]:
        """The variables that can be read."""
        return sorted({name for _, name in self.variables})


def kind_of(name: str) -> str:
    """The kind of the values of a variable."""
    return name.rpartition(".")[2].rstrip("0123456789")


def display(name: str) -> str:
    """FTL that prints a variable."""
    return DISPLAYS.get(kind_of(name), "${§}").replace("§", name)


class Expressions:
    """Writes the expressions of one case. Its functions share a signature, so any can stand for another."""

    def __init__(self, dice: random.Random, escapes: bool) -> None:
        self.dice = dice
        self.rules = RULES | {"text": RULES["text"] + (MARKUP_RULES if escapes else PLAIN_RULES)}
        self.kinds = dice.sample(COMMON_KINDS, 3) + [dice.choice(list(LEAVES))]
        self.argument, self.result = self.name(), dice.choice(self.kinds)

    def chance(self, share: float) -> bool:
        """True this share of the time."""
        return self.dice.random() < share

    def name(self, kind: str = "") -> str:
        """A variable's name, by default of one of the kinds that this case favours."""
        return (kind or self.dice.choice(self.kinds)) + self.dice.choice("112")

    def expression(self, kind: str, scope: Scope, depth: int = 1) -> str:
        """An expression of this kind, with rules nested at most so deep."""
        if kind == self.result and scope.functions and depth >= 0 and self.chance(0.3):
            return self.function_call(scope, depth)
        if depth >= 0 and not scope.is_pure and self.chance(0.04):
            return f"trace('{self.dice.choice('abcdef')}', {self.expression(kind, scope, depth - 1)})"
        known = [name for name in scope.names() if kind_of(name) == kind]
        if known and self.chance(0.3 if depth > 0 else 0.75):
            return self.dice.choice(known)
        if depth <= 0 or self.chance(0.15):
            return self.dice.choice(LEAVES[kind])
        return self.fill(self.dice.choice(self.rules[kind]), scope, depth - self.chance(0.7))

    def function_call(self, scope: Scope, depth: int) -> str:
        """A call of one of the functions in scope."""
        first, second = (self.dice.choice(scope.functions) for _ in range(2))
        argument = f"<{kind_of(self.argument)}>"
        forms = [f"{first}({argument})"] * 3 + [
            f"{first}({argument}, <num>)",
            f"{first}?with_args([{argument}])()",
            f"{first}?with_args_last([<num>])({argument})",
            f"<bool>?then({first}, {second})({argument})",
            f"[{argument}]?map({first})?first",
        ]
        return self.fill(self.dice.choice(forms), scope, depth - 1)

    def fill(self, pattern: str, scope: Scope, depth: int = 1) -> str:
        """The pattern with its holes filled."""

        def one(hole: re.Match[str]) -> str:
            if hole[1] in LEAVES:
                return self.expression(hole[1], scope, depth)
            if hole[1].startswith("pure "):
                return self.expression(hole[1][5:], replace(scope, functions=(), is_pure=True), depth)
            if hole[1].startswith("? "):
                return self.name(hole[1][2:])
            if hole[1].startswith("λ "):
                _, takes, gives = hole[1].split()
                name = self.name(takes)
                body = self.expression(gives, scope.plus("", name), depth + self.chance(0.7))
                is_traced = not scope.is_pure and self.chance(0.25)
                return f"{name} -> " + (f"trace('{self.dice.choice('xyz')}', {body})" if is_traced else body)
            return self.dice.choice(hole[1].split("|"))

        return HOLE.sub(one, pattern)
