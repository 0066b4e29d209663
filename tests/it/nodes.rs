//! The application's own trees. The outputs are FreeMarker's, except where a test says otherwise.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Model, Node, Template, Tree};

#[derive(Model)]
struct Part {
    tag: &'static str,
    text: Option<&'static str>,
    #[ftl(skip)]
    parts: Vec<Part>,
}

#[ftl::methods]
impl Part {
    fn has_tag_of(&self, other: &Part) -> bool {
        self.tag == other.tag
    }
}

impl Node for Part {
    fn node_name(&self) -> &str {
        self.tag
    }

    fn children(&self) -> impl Iterator<Item = &Self> {
        self.parts.iter()
    }

    fn node_type(&self) -> &str {
        self.tag.strip_prefix('#').unwrap_or("element")
    }

    fn node_text(&self) -> Option<&str> {
        self.text
    }
}

fn part<const N: usize>(tag: &'static str, parts: [Part; N]) -> Part {
    Part { tag, text: None, parts: parts.into() }
}

fn text(text: &'static str) -> Part {
    Part { tag: "#text", text: Some(text), parts: Vec::new() }
}

fn article() -> Part {
    let section = part("section", [text("one"), part("note", [text("two")]), part("rule", [])]);
    part("#document", [part("#comment", []), section])
}

/// Renders a template in which `doc` is the article.
macro_rules! walk {
    ($source:literal) => {{
        #[derive(Template)]
        #[template(source = $source, ext = "ftlh", dir = "tests/templates/nodes")]
        struct Page {
            doc: Tree<Box<Part>>,
        }
        Page { doc: Tree::new(Box::new(article())) }.render()
    }};
}

#[test]
fn handlers_are_found_by_name_then_type_then_default() {
    let page = walk!(
        "<#visit doc><#macro note>(<#recurse>)</#macro><#macro @element><${.node.tag}><#recurse></${.node?node_name}></#macro>${.node???c}"
    );
    assert_eq!(page.unwrap(), "<section>one(two)<rule></rule></section>false");
}

#[test]
fn pass_skips_a_node_and_other_variables_are_no_handlers() {
    let page = walk!("<#assign note = .pass, rule = 3><#recurse doc><#macro @element>[<#recurse>]</#macro>");
    assert_eq!(page.unwrap(), "[one[]]");
}

#[test]
fn using_and_fallback_go_through_the_namespaces_in_order() {
    let page = walk!(
        "<#import 'first.ftlh' as a><#import 'second.ftlh' as b><#visit doc using [a, b]>|<#recurse doc using b>|<#assign both = [b, a]><#visit doc using both>|<#visit doc using a>"
    );
    assert_eq!(
        page.unwrap(),
        "[first second first:onenote(first:two)any+any]|second|second|[first  first:oneanyany]"
    );
}

#[test]
fn using_imports_templates_by_name() {
    let page = walk!(
        "<#visit doc using 'second.ftlh'>|<#visit doc using [.namespace, 'first.ftlh']><#macro section>own <#fallback></#macro>"
    );
    assert_eq!(page.unwrap(), "second|own [first  first:oneanyany]");
}

#[test]
fn the_current_node_comes_back_after_a_visit_that_fails() {
    let page = walk!(
        "<#visit doc><#macro section><#attempt><#recurse><#recover>${.node.tag}</#attempt></#macro><#macro note>${.node.text}</#macro>"
    );
    assert_eq!(page.unwrap(), "section");
}

#[test]
fn built_ins_move_through_the_tree() {
    let page = walk!(
        "<#assign note = doc?children[1]?children[1]>${note?node_name} ${note?node_type} ${note?node_namespace!'-'} ${note?parent.tag} ${note?root?node_type} ${note?previous_sibling} ${note?next_sibling.tag} ${note?next_sibling?next_sibling???c} ${doc?parent???c} ${doc?previous_sibling???c} ${note?ancestors?map(n -> n.tag)?join(',')} ${note?ancestors('section', 'x')?size} ${note?is_node?c} ${note?is_string?c}"
    );
    assert_eq!(
        page.unwrap(),
        "note element - section document one rule false false false section,#document 1 true false"
    );
}

#[test]
fn nodes_keep_their_methods() {
    let page = walk!("${doc.hasTagOf(doc?children[0]?parent)?c} ${doc.hasTagOf(doc?children[0])?c}");
    assert_eq!(page.unwrap(), "true false");
}

/// FreeMarker prints such text unescaped.
#[test]
fn text_without_a_handler_is_escaped() {
    let top = part("p", [text("<b>")]);
    let page = render!("<#recurse top> <#noautoesc><#recurse top></#noautoesc>", top: Tree<&'a Part> = Tree::new(&top));
    assert_eq!(page.unwrap(), "&lt;b&gt; <b>");
}

#[test]
fn misuse_is_an_error() {
    assert_fails(walk!("<#visit doc>"), ErrorKind::Missing, "no macro handles the node `section`");
    assert_fails(walk!("<#recurse>"), ErrorKind::Invalid, "no node is being visited");
    assert_fails(
        walk!("<#macro m><#fallback></#macro><@m/>"),
        ErrorKind::Invalid,
        "`<#fallback>` works only",
    );
    assert_fails(walk!("<#visit doc using {'a': 1}>"), ErrorKind::Type, "expected a namespace");
    assert_fails(walk!("<#visit doc.tag>"), ErrorKind::Type, "expected a node");
    assert_fails(walk!("<#visit doc><#macro section><#visit .node></#macro>"), ErrorKind::Limit, "too deep");
}

/// A tree without end: each node is its own child.
#[derive(Model)]
struct Mirror {
    kind: &'static str,
}

impl Node for Mirror {
    fn node_name(&self) -> &'static str {
        "mirror"
    }

    fn children(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self)
    }

    fn node_type(&self) -> &str {
        self.kind
    }
}

#[test]
fn depth_never_overflows_the_stack() {
    let top = Tree::new(&Mirror { kind: "document" });
    assert_fails(render!("<#visit top>", top: Tree<&'a Mirror> = top), ErrorKind::Limit, "too deep");
    let page = render!(
        "<#assign n = top><#list 1..100000 as _><#assign n = n?children[0]></#list>${n?ancestors?size} ${n?root.kind}",
        top: Tree<&'a Mirror> = top,
    );
    assert_eq!(page.unwrap(), "100,000 document");
}
