"""Generates the crates whose builds are measured, each for ftl and for askama."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from .cargo import BENCHES, PROJECT, TARGET, cargo

MACROS = 30
MACROS_PER_PAGE = 8

FTL_PATH = f"path = {json.dumps(str(PROJECT))}"
ENGINES = {
    "askama": 'askama = "0.16"',
    "ftl": f"ftl-template = {{ {FTL_PATH} }}",
    "ftl-minimal": f"ftl-template = {{ {FTL_PATH}, default-features = false }}",
}


@dataclass(frozen=True)
class Dialect:
    """One engine's spelling of the same templates. `@N@` stands for a number."""

    library: str
    extension: str
    model_derive: str
    hello: str
    layout: str
    # Three shapes of macro, and a call of each.
    macros: tuple[str, str, str]
    calls: tuple[str, str, str]
    page: str


FTL = Dialect(
    library="ftl",
    extension="ftlh",
    model_derive="#[derive(ftl::Model)]",
    hello="Hello, ${name}!",
    layout="<#macro page title user><html><head><title>${title}</title></head><body><nav>${user.name}"
    '<#if user.admin> <a href="/admin">Admin</a></#if></nav><#nested><footer>Shop</footer></body></html></#macro>',
    macros=(
        '<#macro m@N@ label value><label class="f@N@">${label}<input value="${value}"></label></#macro>',
        '<#macro m@N@ user><p class="u@N@"><#if user.admin><b>${user.name}</b><#else>${user.name}</#if></p></#macro>',
        '<#macro m@N@ items><ul class="l@N@"><#list items as item><li>${item.name}: ${item.count}</li></#list></ul>'
        "</#macro>",
    ),
    calls=('<@ui.m@N@ label="Field" value=title/>', "<@ui.m@N@ user=user/>", "<@ui.m@N@ items=items/>"),
    page='<#import "layout.ftlh" as layout><#import "library.ftlh" as ui><@layout.page title=title user=user>'
    "<h1>Page @N@: ${title}</h1>@CALLS@<#list items as item><#if item.count gt 1><p>${item.name}</p></#if></#list>"
    "</@layout.page>",
)

ASKAMA = Dialect(
    library="askama",
    extension="html",
    model_derive="",
    hello="Hello, {{ name }}!",
    layout="<html><head><title>{{ title }}</title></head><body><nav>{{ user.name }}"
    '{% if user.admin %} <a href="/admin">Admin</a>{% endif %}</nav>{% block content %}{% endblock %}'
    "<footer>Shop</footer></body></html>",
    macros=(
        '{% macro m@N@(label, value) %}<label class="f@N@">{{ label }}<input value="{{ value }}"></label>'
        "{% endmacro %}",
        '{% macro m@N@(user) %}<p class="u@N@">{% if user.admin %}<b>{{ user.name }}</b>{% else %}{{ user.name }}'
        "{% endif %}</p>{% endmacro %}",
        '{% macro m@N@(items) %}<ul class="l@N@">{% for item in items %}<li>{{ item.name }}: {{ item.count }}</li>'
        "{% endfor %}</ul>{% endmacro %}",
    ),
    calls=('{{ ui::m@N@("Field", title) }}', "{{ ui::m@N@(user) }}", "{{ ui::m@N@(items) }}"),
    page='{% extends "layout.html" %}{% import "library.html" as ui %}{% block content %}'
    "<h1>Page @N@: {{ title }}</h1>@CALLS@{% for item in items %}{% if item.count > 1 %}<p>{{ item.name }}</p>"
    "{% endif %}{% endfor %}{% endblock %}",
)

HELLO_MAIN = """use {0.library}::Template;

#[derive(Template)]
#[template(path = "hello.{0.extension}")]
struct Hello<'a> {{ name: &'a str }}

fn main() {{
    println!("{{}}", Hello {{ name: "world" }}.render().unwrap());
}}
"""

SITE_MAIN = """use {0.library}::Template;

{0.model_derive}
struct User {{ name: String, admin: bool }}

{0.model_derive}
struct Item {{ name: String, count: u32 }}
{structs}
fn main() {{
    let user = &User {{ name: "Ann".into(), admin: true }};
    let items = &[Item {{ name: "nut".into(), count: 1 }}, Item {{ name: "bolt".into(), count: 20 }}];
    let (title, user, items) = std::hint::black_box(("Parts", user, &items[..]));
{renders}}}
"""

PAGE_STRUCT = """
#[derive(Template)]
#[template(path = "page@N@.@EXTENSION@")]
struct Page@N@<'a> { title: &'a str, user: &'a User, items: &'a [Item] }
"""

PAGE_RENDER = '    println!("{}", Page@N@ { title, user, items }.render().unwrap());\n'


def dialect_of(engine: str) -> Dialect:
    return ASKAMA if engine == "askama" else FTL


def numbered(text: str, number: int) -> str:
    return text.replace("@N@", str(number))


def hello(engine: str) -> Path:
    dialect = dialect_of(engine)
    return write(f"hello-{engine}", engine, HELLO_MAIN.format(dialect), {"hello": dialect.hello})


def site(engine: str, pages: int) -> Path:
    """Pages that share a layout, and each call some macros of one library."""
    dialect = dialect_of(engine)
    library = "".join(numbered(dialect.macros[macro % 3], macro) for macro in range(MACROS))
    templates = {"layout": dialect.layout, "library": library}
    for page in range(pages):
        used = [(page + 7 * step) % MACROS for step in range(MACROS_PER_PAGE)]
        calls = "".join(numbered(dialect.calls[macro % 3], macro) for macro in used)
        templates[f"page{page}"] = numbered(dialect.page, page).replace("@CALLS@", calls)
    structs = "".join(numbered(PAGE_STRUCT, page) for page in range(pages)).replace("@EXTENSION@", dialect.extension)
    renders = "".join(numbered(PAGE_RENDER, page) for page in range(pages))
    main = SITE_MAIN.format(dialect, structs=structs, renders=renders)
    return write(f"site{pages}-{engine}", engine, main, templates)


def write(name: str, engine: str, main: str, templates: dict[str, str]) -> Path:
    """Writes a crate whose folder and binary have this name, and downloads what it needs."""
    crate = TARGET / "generated" / name
    shutil.rmtree(crate, ignore_errors=True)
    manifest = f'[package]\nname = "{name}"\nedition = "2024"\n\n[workspace]\n\n[dependencies]\n{ENGINES[engine]}\n'
    files = {f"templates/{stem}.{dialect_of(engine).extension}": text for stem, text in templates.items()}
    files |= {"Cargo.toml": manifest, "Cargo.lock": (BENCHES / "Cargo.lock").read_text(), "src/main.rs": main}
    for path, text in files.items():
        (crate / path).parent.mkdir(parents=True, exist_ok=True)
        (crate / path).write_text(text)
    cargo(crate, "fetch", "--quiet")
    return crate
