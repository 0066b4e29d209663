"""Random directives, chosen to defeat what the compiler knows about variables and control flow."""

import random
from collections.abc import Callable
from dataclasses import replace

from expressions import Expressions, Scope, display, kind_of
from grammar import RISKS, SETTINGS

GAPS = ["", "", "", "", " ", "\n", "\n  ", " \n", "\r\n", ";", "<br>", "\n<#-- note -->\n"]
ITEMS = {"strs": "str", "nums": "num", "users": "user", "products": "product"}
LOOP_STATE = [
    "", "", "${§?<index|counter|item_parity>}", "${§?<has_next|is_first|is_last|is_odd_item>?c}", "${§_index + 1}",
    "${§?item_cycle('a', 2)}",
]
UPDATES = {
    "str": [" += <str>", " += <num>"],
    "num": ["++", "--", " += <num>", " -= <num>", " *= 1.5", " /= 4", " %= 5"],
    "any": [" += <any>"],
    "text": [" += <text>"],
    "strs": [" += [<str>]", " += <strs>"],
    "nums": [" += [<num>]"],
    "users": [" += [<user>]"],
    "hash": [" += {<str>: <num>}", " += <hash>"],
}

Form = Callable[[Scope, int], str]


class Statements(Expressions):
    """Writes the directives of one case. Its macros share a signature, as its functions do."""

    def __init__(self, dice: random.Random, extension: str) -> None:
        super().__init__(dice, extension == "ftlh")
        self.extension = extension
        self.parameter, self.yielded = self.name(), dice.choice(self.kinds)
        self.has_catch_all = self.chance(0.3)

    def block(self, scope: Scope, depth: int, most: int = 2) -> str:
        """A few statements, with directives nested at most so deep."""
        text = self.dice.choice(GAPS)
        for _ in range(self.dice.randint(1, most)):
            if self.chance(0.25):
                statement, scope = self.assignment(scope)
            else:
                statement = self.dice.choice(self.forms(scope, depth))(scope, depth - 1)
            text += statement + self.dice.choice(GAPS)
        return text

    def forms(self, scope: Scope, depth: int) -> list[Form]:
        """The statements that may stand here, each as often as it should be chosen."""
        forms: list[Form] = [self.output] * 3 + [self.update] * 2
        forms += [self.jump] * 2 * bool(scope.jumps) + [self.nested] * 3 * (scope.within == "macro")
        forms += [self.call] * 3 * bool(scope.macros and scope.within != "function")
        forms += [self.include] * 2 * bool(scope.includes) + [self.library] * scope.has_library
        if depth > 0:
            forms += [self.branch, self.loop] * 3
            forms += [self.hash_loop, self.switch, self.capture, self.attempt, self.attempt, self.wrapper, self.setting]
        return forms

    def setter(self, scope: Scope) -> str:
        """A directive that can set a variable here."""
        return self.dice.choice(["assign"] * 4 + ["global"] + ["local"] * 5 * bool(scope.within))

    def assignment(self, scope: Scope) -> tuple[str, Scope]:
        """An assignment, and the scope after it."""
        setter, name = self.setter(scope), self.name()
        return f"<#{setter} {name} = {self.expression(kind_of(name), scope)}>", scope.plus(setter, name)

    def update(self, scope: Scope, _depth: int) -> str:
        """`+=` or one of its kin."""
        known = sorted(pair for pair in scope.variables if pair[0] and kind_of(pair[1]) in UPDATES)
        if not known:
            return self.assignment(scope)[0]
        setter, name = self.dice.choice(known)
        return f"<#{setter} {name}{self.fill(self.dice.choice(UPDATES[kind_of(name)]), scope, 0)}>"

    def output(self, scope: Scope, _depth: int) -> str:
        """An interpolation."""
        if scope.variables and self.chance(0.4):
            return display(self.dice.choice(scope.names()))
        kind = self.dice.choice(["str", "str", "num", "any", "text", self.result])
        value = self.expression(kind, scope, self.dice.randint(1, 2))
        return display(kind).replace(kind, value) if kind not in ("hash", "mixed") else f"${{{value}?has_content?c}}"

    def jump(self, scope: Scope, _depth: int) -> str:
        """`<#break>`, `<#continue>` or `<#return>`, most often under a condition."""
        jump = self.dice.choice(scope.jumps)
        return self.fill(f"<#if <bool>>{jump}</#if>" if self.chance(0.85) else jump, scope)

    def branch(self, scope: Scope, depth: int) -> str:
        """`<#if>`"""
        text = self.fill("<#if <bool>>", scope) + self.block(scope, depth)
        for tag, share in (("<#elseif <bool>>", 0.2), ("<#else>", 0.5)):
            if self.chance(share):
                text += self.fill(tag, scope) + self.block(scope, depth, 1)
        return text + "</#if>"

    def in_loop(self, scope: Scope, *names: str) -> Scope:
        """The scope of a loop's body."""
        return replace(scope.plus("", *names), jumps=(*scope.jumps, "<#break>", "<#continue>"))

    def loop(self, scope: Scope, depth: int) -> str:
        """`<#list>` over a sequence."""
        kind = self.dice.choice([*ITEMS, "strs", "nums"])
        name, items = self.name(ITEMS[kind]), self.expression(kind, scope)
        inner = self.in_loop(scope, name)
        body = self.fill(self.dice.choice(LOOP_STATE), scope).replace("§", name) + self.block(inner, depth)
        body += self.dice.choice(["", "", "<#sep>, ", f"<#sep>{self.block(inner, 0, 1)}</#sep>."])
        otherwise = "<#else>" + self.block(replace(scope, jumps=()), 0, 1) if self.chance(0.25) else ""
        if self.chance(0.2):
            before = self.block(replace(scope, jumps=()), 0, 1)
            return f"<#list {items}>{before}<#items as {name}>{body}</#items>){otherwise}</#list>"
        return f"<#list {items} as {name}>{body}{otherwise}</#list>"

    def hash_loop(self, scope: Scope, depth: int) -> str:
        """`<#list>` over a hash."""
        key, value = self.name("str"), self.name("num")
        body = self.block(self.in_loop(scope, key, value), depth)
        return f"<#list {self.expression('hash', scope)} as {key}, {value}>{body}</#list>"

    def switch(self, scope: Scope, depth: int) -> str:
        """`<#switch>`, with `<#on>` or with cases that may fall through."""
        kind, uses_on = self.dice.choice(["num", "str"]), self.chance(0.4)
        inner = scope if uses_on else replace(scope, jumps=(*scope.jumps, "<#break>"))
        subject = self.fill(f"<pure {kind}>", scope, 0)
        text = f"<#switch {subject}>"
        for _ in range(self.dice.randint(1, 3)):
            value = subject if self.chance(0.3) else self.expression(kind, scope, 0)
            text += f"<#on {self.expression(kind, scope, 0)}, {value}>" if uses_on else f"<#case {value}>"
            text += self.block(inner, depth, 1) + "<#break>" * (not uses_on and self.chance(0.5))
        return text + ("<#default>" + self.block(inner, depth, 1) if self.chance(0.6) else "") + "</#switch>"

    def capture(self, scope: Scope, depth: int) -> str:
        """An assignment of a block's output."""
        setter, name = self.setter(scope), self.name("text")
        return f"<#{setter} {name}>{self.block(scope, depth)}</#{setter}>[${{{name}}}]"

    def attempt(self, scope: Scope, depth: int) -> str:
        """`<#attempt>`, which may fail between two assignments."""
        body = self.block(scope, depth) + self.fill(self.dice.choice(RISKS), scope, 0) + self.update(scope, 0)
        return f"<#attempt>{body}<#recover>!{self.block(scope, 0, 1)}</#attempt>"

    def wrapper(self, scope: Scope, depth: int) -> str:
        """A directive that changes how its body is written."""
        if self.chance(0.3):
            return self.fill('<#outputformat "<XML|RTF|plainText>">${<str>}${<any>}</#outputformat>', scope)
        tag = self.dice.choice(["#compress", "@compress"] + ["#noautoesc"] * 2 * (self.extension == "ftlh"))
        return f"<{tag}>{self.block(scope, depth)}</{tag}>"

    def setting(self, scope: Scope, _depth: int) -> str:
        """`<#setting>`"""
        return f"<#setting {self.fill(self.dice.choice(SETTINGS), scope, 0)}>"

    def nested(self, scope: Scope, _depth: int) -> str:
        """`<#nested>`"""
        return f"<#nested {self.expression(self.yielded, scope, 0)}>"

    def call(self, scope: Scope, depth: int) -> str:
        """A call of a macro, by its name or as a value."""
        first, second = (self.dice.choice(scope.macros) for _ in range(2))
        name, value = self.parameter, f"<{kind_of(self.parameter)}>"
        forms = [f"{first} {name}={value}"] * 3 + [
            f"{first} num3=<num> {name}={value}",
            f"{first} {name}={value} num3=<product>.discount",
            f"{first} ({value}), <num>" if not self.has_catch_all else f"{first} {name}={value} more=<num>",
            f"{first}?with_args({{'{name}': {value}}})",
            f"{first}?with_args<|_last>({{'num3': <num>}}) {name}={value}",
            f"(<bool>?then({first}, {second})) {name}={value}",
        ]
        tag = self.fill(self.dice.choice(forms), scope, 0)
        if depth < -1 or self.chance(0.25):
            return f"<@{tag}/>"
        given = [self.name(self.yielded)] * self.chance(0.7)
        return f"<@{'; '.join([tag, *given])}>{self.block(scope.plus('', *given), depth)}</@>"

    def include(self, scope: Scope, _depth: int) -> str:
        """`<#include>`, of a constant or a computed name."""
        first, second = (self.dice.choice(scope.includes) for _ in range(2))
        computed = self.fill(f"'part' + <bool>?then('{first}', '{second}') + '.{self.extension}'", scope, 0)
        return f"<#include {computed}>" if self.chance(0.3) else f"<#include 'part{first}.{self.extension}'>"

    def library(self, scope: Scope, _depth: int) -> str:
        """A use of the variables of the imported library, or another import of it."""
        name = self.name(self.dice.choice(["str", "num", "any"]))
        forms = [
            f"<#assign {name} = <{kind_of(name)}> in lib>",
            f"${{lib.{name}!'unset'}}",
            f"<#if <bool>><#import 'library.{self.extension}' as again></#if>${{(again.{name})!'unset'}}",
            f"<#if <bool>><#import 'late.{self.extension}' as late></#if>${{(late.{name})!'unset'}}",
        ]
        return self.fill(self.dice.choice(forms), scope)
