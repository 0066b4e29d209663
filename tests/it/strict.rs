//! What `#[template(strict)]` accepts. What it refuses is in `tests/messages`.

use ftl::{Model, Template};

#[derive(Model)]
struct User {
    name: &'static str,
    age: u8,
    email: Option<&'static str>,
    manager: Option<Box<User>>,
    reports: Vec<User>,
}

macro_rules! strict {
    ($source:literal) => {{
        #[derive(Template)]
        #[template(strict, source = $source)]
        struct Page {
            user: User,
        }
        let user = |name, email| User { name, age: 20, email, manager: None, reports: Vec::new() };
        let (manager, reports) =
            (Some(Box::new(user("Bo", None))), vec![user("Cy", Some("c@")), user("Di", None)]);
        Page { user: User { manager, reports, ..user("Al", Some("a@")) } }.render().unwrap()
    }};
}

#[test]
fn a_guard_covers_its_branch() {
    assert_eq!(strict!("<#if user.email??>${user.email}</#if>"), "a@");
    assert_eq!(strict!("<#if !user.email??>none<#else>${user.email}</#if>"), "a@");
    assert_eq!(strict!("<#if user.manager?? && user.manager.age gt 1>${user.manager.name}</#if>"), "Bo");
    assert_eq!(strict!("<#if (user.manager.email)??>${user.manager.email}<#else>-</#if>"), "-");
    assert_eq!(strict!("<#list user.reports as r>${r.email?has_content?then(r.email, '-')}</#list>"), "c@-");
    assert_eq!(strict!("<#if user.reports?first??>${user.reports?first.name}</#if>"), "Cy");
}

#[test]
fn a_guard_covers_what_follows_a_jump() {
    assert_eq!(strict!("<#list user.reports as r><#if !r.email??><#continue></#if>${r.email}</#list>"), "c@");
    assert_eq!(strict!("<#macro m u><#if !u.email??><#return></#if>${u.email}</#macro><@m user/>"), "a@");
}

#[test]
fn defaults_keep_the_type() {
    assert_eq!(strict!("${(user.manager.email)!'?'} <#assign e = user.email!''>${e?upper_case}"), "? A@");
    assert_eq!(strict!("<#macro m mail='-'>${mail?length}</#macro><@m user.email/><@m/>"), "21");
}

#[test]
fn variables_pipelines_and_recursion_keep_their_types() {
    assert_eq!(
        strict!(
            "<#assign n = 0 s = ''><#list user.reports as r><#assign n += r.age s += r.name></#list>${n}${s}"
        ),
        "40CyDi"
    );
    assert_eq!(strict!("${user.reports?sort_by('name')?reverse?map(r -> r.name)?join('+')}"), "Di+Cy");
    assert_eq!(
        strict!(
            "<#macro m u d=0>${d}${u.name}<#list u.reports as r><@m r d + 1/></#list></#macro><@m user/>"
        ),
        "0Al1Cy1Di"
    );
}
