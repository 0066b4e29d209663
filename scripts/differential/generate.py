"""Random cases: a main template, with the macros, functions, includes and libraries that it uses."""

import random
from dataclasses import dataclass, replace

from expressions import Scope, display, kind_of
from statements import Statements

# Shows which expressions were evaluated, and in what order.
TRACE = "<#function tracer mark value><#global log += mark><#return value></#function><#global trace = tracer log = ''>"


@dataclass
class Case:
    """Templates by their names. The first is rendered."""

    name: str
    files: dict[str, str]

    @property
    def main(self) -> str:
        """The name of the template to render."""
        return next(iter(self.files))

    def text(self) -> str:
        """The case as a `.cases` file holds it, before its answer is recorded."""
        files = "".join(f"--- {name}\n{text}\n" for name, text in self.files.items())
        return f"=== {self.name}\n{files}--- model\nshop"


class Program(Statements):
    """Writes the files of one case."""

    def definition(self, within: str, name: str, scope: Scope) -> str:
        """A macro or a function. It may call itself while the global `fuel` lasts."""
        first = self.parameter if within == "macro" else self.argument
        default = self.expression("num", replace(scope, functions=()).plus("", first), self.dice.randint(0, 1))
        leave = "<#return>" if within == "macro" else f"<#return <{self.result}>>"
        inner = replace(scope.plus("local", first, "num3"), within=within, jumps=(leave,))
        body = self.block(inner, 1, 3)
        if self.chance(0.25):
            if within == "macro":
                again = self.call(replace(inner, macros=(name,)), 0)
            else:
                again = f"<#local {self.name(self.result)} = {self.function_call(replace(inner, functions=(name,)), 1)}>"
            body += f"<#if fuel gt 0><#global fuel-->{again}</#if>{self.block(inner, 0, 1)}"
        if within == "function":
            return f"<#function {name} {first} num3=({default})>{body}{self.fill(leave, inner)}</#function>"
        if self.has_catch_all:
            body = self.dice.choice(["${rest?size}", "${rest.more!}", "${.args?keys?join('')}"]) + body
        return f"<#macro {name} {first} num3=({default}){' rest...' * self.has_catch_all}>{body}</#macro>"

    def prelude(self, scope: Scope) -> tuple[str, Scope]:
        """The variables and definitions that a file starts with, and the scope after them."""
        text = ""
        for _ in range(self.dice.randint(1, 3)):
            setter, name = self.setter(scope), self.name()
            text += f"<#{setter} {name} = {self.expression(kind_of(name), scope, self.dice.randint(0, 1))}>\n"
            scope = scope.plus(setter, name)
        for number in range(self.dice.choice([0, 0, 1, 1, 2])):
            if self.chance(0.6):
                text += self.definition("macro", f"m{number}", scope) + "\n"
                scope = replace(scope, macros=(*scope.macros, f"m{number}"))
            else:
                text += self.definition("function", f"f{number}", scope) + "\n"
                scope = replace(scope, functions=(*scope.functions, f"f{number}"))
        return text, scope

    def files(self) -> dict[str, str]:
        """All templates, the main one first."""
        files, scope, text = {}, Scope(), ""
        if self.chance(0.15):
            files["library"], exported = self.prelude(Scope())
            files["late"] = self.block(Scope(), 0)
            macros, functions = (tuple(f"lib.{name}" for name in names) for names in (exported.macros, exported.functions))
            scope = Scope(macros=macros, functions=functions, has_library=True)
            text = f"<#import 'library.{self.extension}' as lib>\n"
        prelude, scope = self.prelude(scope)
        if self.chance(0.15):
            files |= {f"part{letter}": self.block(scope, 1) for letter in "AB"}
            scope = replace(scope, includes=("A", "B"))
        text += prelude + self.block(scope, 2, 3)
        if scope.macros and "<@" not in text:
            text += self.call(scope, 1)
        text += "|" + "|".join(map(display, scope.names()))
        everything = text + "".join(files.values())
        if "trace(" in everything:
            text = TRACE + text + "|${log}"
        if "fuel" in everything:
            text = "<#global fuel = 3>" + text
        return {f"{name}.{self.extension}": content for name, content in ({"main": text} | files).items()}


def generate(seed: str, number: int) -> Case:
    """The same case for the same seed and number."""
    name = f"{seed}-{number}"
    dice = random.Random(name)
    return Case(name, Program(dice, dice.choice(["ftl", "ftlh"])).files())
