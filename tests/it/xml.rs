//! XML documents. The outputs are FreeMarker's, except where a test says otherwise.

use crate::inline::{assert_fails, render};
use ftl::{ErrorKind, Template};
use roxmltree::Document;

const BOOK: &str = r#"<!--top--><?pi some data?><book z="1" id="&quot;&lt;>'&amp;"><title>T &amp; &lt;U> ]]&gt;</title> <ch n="1"><p>a<b>x</b>c<![CDATA[<d>]]></p><!--c--><e/></ch> <ch n="2"><p>q</p><?go?></ch></book>"#;
const SPACES: &str = r#"<r xmlns="urn:d" xmlns:x="urn:x" xmlns:y="urn:y" x:a="1" b="2" xml:lang="en"><x:i y:k="v">1</x:i><i>2</i><i xmlns="">3</i><y:j/></r>"#;

/// Renders a template that escapes nothing, in which `doc` is this document.
macro_rules! query {
    ($xml:expr, $source:literal) => {{
        #[derive(Template)]
        #[template(source = $source, dir = "tests/templates/nodes")]
        struct Page<'a> {
            doc: Document<'a>,
        }
        Page { doc: Document::parse($xml).unwrap() }.render()
    }};
}

#[test]
fn names_select_elements_and_attributes() {
    let page = query!(
        BOOK,
        "${doc.book.title}|${doc.book.@id}|${doc.book.ch[1].p}|${doc.book.ch.@n?join(',')}|${doc.book.ch.e?node_name}|${doc.book.*?size}|${doc.**?map(n -> n?node_name)?join(',')}|${doc.*?node_name}|<#list doc.book.@@ as a>${a?node_name}=${a};</#list>|${doc.book.ch['@*']?size}|${doc.book.ch?sort_by('@n')?reverse[0].p}|${(doc.book.@z == '1')?c}|${doc.book.@z?number + 1}"
    );
    assert_eq!(
        page.unwrap(),
        r#"T & <U> ]]>|"<>'&|q|1,2|e|3|book,title,ch,p,b,e,ch,p|book|id="<>'&;z=1;|2|q|true|2"#
    );
}

#[test]
fn a_query_gives_a_list_which_is_a_node_if_it_has_one() {
    let page = query!(
        BOOK,
        "${doc.book.no???c} ${doc.book.no[0]!'-'} ${doc.book.no?has_content?c} ${doc.book.no.x?size} ${doc.book.@no?size} ${doc.book.ch?is_node?c} ${doc.book.title?is_node?c} ${doc.book.title?size} ${doc.book.title[0]?is_string?c} ${doc?is_string?c} ${doc.book.ch[1].*?is_node?c} ${doc.book.ch[1].**?is_node?c} ${doc.book.ch[1].@@?is_node?c} ${doc.book.ch[1].*.@@qname} ${doc.book.title?children?is_node?c}"
    );
    assert_eq!(page.unwrap(), "true - false 0 0 false true 1 true false false false false p false");
}

#[test]
fn special_keys_give_text_and_markup() {
    let page = query!(
        BOOK,
        "${doc.@@markup}|${doc.@@text}|${doc.book.ch.@@nested_markup}|${doc.book.@@start_tag}|${doc.book.@@end_tag}|${doc.book.@@attributes_markup}|${doc.book.@id.@@markup}|${doc.book.@id.@@nested_markup}|${doc.book.@id.@@text}|${doc.book.no.@@text}|${doc.book.@@local_name}|${doc.book.@@namespace!'-'}|${doc.book.title.@@next_sibling_element.@n}|${doc.book.ch.e.@@previous_sibling_element.@@qname}|${doc.book.ch.p.b.@@next_sibling_element?size}"
    );
    assert_eq!(
        page.unwrap(),
        r#"<!--top--><?pi some data?><book id="&quot;&lt;>'&amp;" z="1"><title>T &amp; &lt;U> ]]&gt;</title> <ch n="1"><p>a<b>x</b>c&lt;d></p><!--c--><e /></ch> <ch n="2"><p>q</p><?go ?></ch></book>|T & <U> ]]> axc<d> q|<p>a<b>x</b>c&lt;d></p><!--c--><e /><p>q</p><?go ?>|<book id="&quot;&lt;>'&amp;" z="1">|</book>|id="&quot;&lt;>'&amp;" z="1"| id="&quot;&lt;>'&amp;"|"&lt;>'&amp;|||book|-|1|p|0"#
    );
}

#[test]
fn every_type_of_node_is_visited() {
    let page = query!(
        BOOK,
        "<#visit doc><#visit doc.book.@z><#macro @element>[${.node?node_name}<#recurse>]</#macro><#macro @comment>#${.node}</#macro><#macro @pi>${.node?node_name}=${.node}</#macro><#macro @pi$go>go</#macro><#macro z>${.node?node_type} of ${.node?parent?node_name}: <#recurse></#macro>"
    );
    assert_eq!(
        page.unwrap(),
        "#top@pi$pi=some data[book[titleT & <U> ]]>] [ch[pa[bx]c<d>]#c[e]] [ch[pq]go]]attribute of book: 1"
    );
}

#[test]
fn prefixes_are_those_of_the_template() {
    let page = query!(
        SPACES,
        "<#ftl ns_prefixes={'D': 'urn:d', 'e': 'urn:x'}><#import 'prefixed.ftl' as lib>${doc.r.i} ${doc.r['e:i']} ${doc.r['N:i']} ${doc.r['D:i']} ${doc.r['@e:a']} ${doc.r.@b} ${doc.r['@xml:lang']} ${doc.r['x:i']?size} <#list ['i', 'e:i'] as key>${doc.r[key]}</#list> <#list doc.r.* as n>${n.@@qname!'-'}=${n?node_namespace};</#list> ${doc.r.i?ancestors('r')?size} ${lib.inner(doc.r)}"
    );
    assert_eq!(page.unwrap(), "2 1 3 2 1 2 en 0 21 e:i=urn:x;i=urn:d;i=;-=urn:y; 1 1/3");
}

#[test]
fn handlers_are_named_by_the_prefixes_of_their_own_template() {
    let page = query!(
        SPACES,
        "<#ftl ns_prefixes={'D': 'urn:d', 'e': 'urn:x'}><#visit doc>|<#visit doc using ['prefixed.ftl', .namespace]><#macro r><#recurse></#macro><#macro i>D</#macro><#macro 'e:i'>e</#macro><#macro 'N:i'>N</#macro><#macro @element>?</#macro>"
    );
    assert_eq!(page.unwrap(), "eDN?|other 1DN?");
}

#[test]
fn markup_declares_the_namespaces_that_it_uses() {
    let page = query!(SPACES, "<#ftl ns_prefixes={'a': 'urn:x'}>${doc.r?size} ${doc.@@markup}");
    assert_eq!(
        page.unwrap(),
        r#"0 <b:r xmlns:b="urn:d" xmlns:a="urn:x" xmlns:c="urn:y" b="2" a:a="1" xml:lang="en"><a:i c:k="v">1</a:i><b:i>2</b:i><i>3</i><c:j /></b:r>"#
    );
    let page = query!(
        SPACES,
        "<#ftl ns_prefixes={'D': 'urn:d', 'e': 'urn:x'}>${doc.@@markup} ${doc.r.*.@@markup} ${doc.r.@@nested_markup}"
    );
    assert_eq!(
        page.unwrap(),
        r#"<D:r xmlns="urn:d" xmlns:D="urn:d" xmlns:e="urn:x" xmlns:a="urn:y" b="2" e:a="1" xml:lang="en"><e:i a:k="v">1</e:i><D:i>2</D:i><i>3</i><a:j /></D:r> <e:i xmlns:e="urn:x" xmlns="urn:d" y:k="v">1</e:i><i xmlns="urn:d">2</i><i xmlns="urn:d" xmlns:D="urn:d">3</i><a:j xmlns:a="urn:y" xmlns="urn:d" /> <e:i a:k="v">1</e:i><D:i>2</D:i><i>3</i><a:j />"#
    );
    let page = query!(
        "<r xmlns='urn:d' xmlns:d='urn:d' d:a='1'/>",
        "<#ftl ns_prefixes={'D': 'urn:d'}>${doc.r['@D:a'].@@qname}"
    );
    assert_eq!(page.unwrap(), "D:a");
}

/// FreeMarker prints the text of `<#recurse>` unescaped.
#[test]
fn an_element_can_be_a_field_and_its_text_is_escaped() {
    let document = Document::parse("<a>&lt;</a>").unwrap();
    let page =
        render!("${a} ${a.@@markup} <#recurse a>", a: roxmltree::Node<'a, 'a> = document.root_element());
    assert_eq!(page.unwrap(), "&lt; &lt;a&gt;&amp;lt;&lt;/a&gt; &lt;");
}

#[test]
fn unfit_queries_are_errors() {
    assert_fails(query!(BOOK, "${doc['//p']}"), ErrorKind::Invalid, "XPath is not supported");
    assert_fails(query!(BOOK, "${doc.book}"), ErrorKind::Type, "as it holds `title`");
    assert_fails(query!(BOOK, "${doc.book.ch}"), ErrorKind::Type, "several XML nodes");
    assert_fails(query!(BOOK, "${doc.book.no}"), ErrorKind::Type, "no XML nodes");
    assert_fails(query!(BOOK, "${doc.book.ch.@@qname}"), ErrorKind::Invalid, "there are 2");
    assert_fails(query!(BOOK, "${doc.book.@@other}"), ErrorKind::Invalid, "has no key");
}

#[test]
fn a_deep_document_never_overflows_the_stack() {
    let xml = ["<a>".repeat(50_000), "x".into(), "</a>".repeat(50_000)].concat();
    let page = query!(&xml, "${doc.@@text} ${doc.**?last?ancestors?size?c} ${doc.@@markup}");
    assert_eq!(page.unwrap(), format!("x 50000 {xml}"));
    assert_fails(query!(&xml, "<#visit doc><#macro a><#recurse></#macro>"), ErrorKind::Limit, "too deep");
}

#[test]
fn prefixes_reach_documents_inside_typed_data() {
    #[derive(ftl::Model)]
    struct Entry<'a> {
        title: &'a str,
        body: Option<&'a Document<'a>>,
    }
    let document = Document::parse(SPACES).unwrap();
    let page = render!(
        "<#ftl ns_prefixes={'D': 'urn:d'}><#list entries as e>${e.title[0]}${(e.body.r.i)!'-'}</#list>${(1..3)[1]}${{'k': 4}.k}",
        entries: Vec<Entry<'a>> = vec![Entry { title: "a", body: Some(&document) }, Entry { title: "b", body: None }],
    );
    assert_eq!(page.unwrap(), "a2b-24");
}
