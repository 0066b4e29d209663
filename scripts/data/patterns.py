"""Random searches with regular expressions, rich in anchors, line breaks and look-behinds."""

import random
from typing import Any

ATOMS = [*"aab.", r"\s", r"\S", r"\w", r"\n", r"\r", "[^a]", "é", r"\p{L}", r"\R"]
ANCHORS = ["^", "^", "$", "$", "$", r"\Z", r"\z", r"\b", r"\A", "(?d)", "(?-m)"]
REPEATS = ["", "", "", "", "*", "+", "?", "*?", "+?", "{1,3}", "*+"]
# Too large for an automaton, so the whole pattern is matched stepwise.
LARGE = r"\p{L}{0,2000}"
LETTERS = [*"aab \n\né", "\r\n", "\r"]
RARE = ["\u2028", "\x85"]
BEHIND = ["a", r"\s", r"\n", "a{1,3}", "(?:a|bb)", "^", r"\b", r"\w{0,2}", "é", r"\p{L}{1,2}", "$"]
NAMED = [
    r"\X", r"\p{IsLatn}+", r"\p{sc=Cyrl}+", r"\p{InTamil}+", r"\p{block=Box Drawing}", r"\P{InCyrillic_Supplementary}+",
    r"\p{InCombiningMarksForSymbols}", r"[\p{InHighSurrogates}a]", r"\p{javaUnicodeIdentifierStart}\p{javaUnicodeIdentifierPart}*",
    r"\p{L}{1,1000}", r"[\w.-]{1,100000}", r"(?<=\p{L}{1,60})\s", r"(?:.{1,500}){1,500}", r"(\p{L}{1,900}\s?){2,900}",
]  # fmt: skip
MIXED = "ae\u0301 Жԁ\r\nநி한\u1100\u1161\u11a8 x_1─\u20d7\U0001f1e9\U0001f1ea\U0001f1eb\U0001f1f7\U0001f469\u200d\U0001f4bb."


def pattern(dice: random.Random, depth: int = 0, may_capture: bool = True) -> str:
    def piece() -> str:
        roll = dice.random()
        if roll < 0.35:
            return dice.choice(ANCHORS)
        if roll < 0.5 and depth < 2:
            opening = dice.choice(["(" if may_capture else "(?:"] * 3 + ["(?:", "(?:", "(?=", "(?!", "(?>"])
            # Java keeps what a look-ahead or an atomic group captured on a path that failed.
            inner = pattern(dice, depth + 1, may_capture and opening in ("(", "(?:"))
            # How a repeated group that matches nothing captures is a known difference.
            return f"{opening}{inner}){dice.choice(['', '', '', '?'])}"
        if roll < 0.55:
            return f"(?<{dice.choice('=!')}{''.join(dice.choices(BEHIND, k=dice.randint(1, 3)))})"
        if roll < 0.56:
            return LARGE
        atom = dice.choice(ATOMS)
        return atom if atom == r"\R" else atom + dice.choice(REPEATS)

    return "|".join("".join(piece() for _ in range(dice.randint(1, 3))) for _ in range(dice.choice([1, 1, 2])))


def questions(count: int) -> list[list[Any]]:
    """The rows of a file of samples, without their answers."""
    dice = random.Random(1)
    rows: list[list[Any]] = [["replace", MIXED, [named, "<$0>", "r"]] for named in NAMED]
    for _ in range(count):
        letters = LETTERS + (RARE if dice.random() < 0.2 else [])
        text = "".join(dice.choices(letters, k=dice.randint(0, 7))) + dice.choice(["", "\n", "\n", "\r\n"])
        rows.append(["matches", text, [pattern(dice), dice.choice(["", "", "m", "m", "ms", "s"])]])
    return rows
