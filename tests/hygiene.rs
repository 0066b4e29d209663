//! Generated code in a module that does all it can to break it. A crate of its own, because some
//! lints can be set only for a whole crate.

#![deny(warnings)]
#![forbid(
    absolute_paths_not_starting_with_crate,
    deprecated,
    elided_lifetimes_in_paths,
    explicit_outlives_requirements,
    irrefutable_let_patterns,
    let_underscore_drop,
    missing_copy_implementations,
    missing_debug_implementations,
    non_ascii_idents,
    non_snake_case,
    redundant_lifetimes,
    single_use_lifetimes,
    trivial_casts,
    trivial_numeric_casts,
    unreachable_code,
    unreachable_patterns,
    unsafe_code,
    unused_assignments,
    unused_braces,
    unused_import_braces,
    unused_imports,
    unused_labels,
    unused_lifetimes,
    unused_mut,
    unused_parens,
    unused_qualifications,
    unused_results,
    unused_variables,
    variant_size_differences
)]
#![forbid(clippy::all, clippy::pedantic, clippy::nursery)]
#![forbid(
    clippy::as_conversions,
    clippy::indexing_slicing,
    clippy::pattern_type_mismatch,
    clippy::shadow_reuse,
    clippy::shadow_same,
    clippy::shadow_unrelated,
    clippy::unreachable,
    clippy::unwrap_used,
    clippy::wildcard_enum_match_arm
)]

mod hostile {
    /// Unit structs, as actix-web makes of its handlers. No local may share a name with one.
    macro_rules! taken {
        ($($name:ident)*) => { $(#[allow(dead_code, non_camel_case_types, reason = "only the name counts")] struct $name;)* };
    }

    taken! {
        a0 a1 arguments call caller cx error f0 field index item items key name nested out result root s scratch
        settings sink t0 t1 v0 value values w0 w1 members fault Some None Ok Err Option Result Vec String Box
        Clone Copy Default Iterator IntoIterator Into From ToString Sized Drop Fn Send Value Str Number Yes No
        Settings Error Sink Range FtlRule bool usize u32 u64 i64 str core std drop ty and or not
    }

    type Text = &'static ::core::primitive::str;

    #[derive(::ftl::Model)]
    enum Plan {
        #[deprecated]
        Legacy,
        Basic,
    }

    #[derive(::ftl::Model)]
    enum Role {
        Guest {
            days: u8,
        },
        #[expect(dead_code, reason = "it is deprecated")]
        Member {
            #[deprecated]
            since: u8,
        },
    }

    #[derive(::ftl::Model)]
    struct Id(u8);

    #[derive(::ftl::Model)]
    struct Pair(u8, Text);

    #[derive(::ftl::Model)]
    struct Row<'ftl, 'a> {
        label: &'ftl Text,
        id: &'a Id,
    }

    #[derive(::ftl::Template)]
    #[template(
        ext = "ftlh",
        source = "<#macro m n><#if n gt 0><@m n - 1><#nested></@m><#else><#nested></#if></#macro>\
                  <#function f n><#return (n lt 1)?then(0, f(n - 1) + 1)></#function>\
                  <#list ids?filter(n -> n gt 0)?sort as n>${twice(n)}<#sep>,</#list> ${role.days} ${plan} ${pair[1]} \
                  <@m 2>${f(3)}</@m> <#assign h = {'k': [1, 'a']}>${h.k[1]?upper_case} ${all(1, plan, id)} \
                  <#attempt>${row.label}${(row.id / 2)?string('0.0')}<#recover></#attempt> ${counted?join('')} ${add(1)}"
    )]
    struct Home<'ftl, 's, T: ::core::fmt::Display> {
        ids: [u8; 2],
        role: Role,
        plan: &'ftl Plan,
        pair: Pair,
        id: &'s Id,
        #[ftl(display)]
        shown: T,
        #[ftl(flatten)]
        more: More<'s>,
        add: ::core::option::Option<fn(u8) -> u8>,
    }

    #[derive(::ftl::Model)]
    struct More<'ftl_0> {
        row: &'ftl_0 Row<'ftl_0, 'ftl_0>,
    }

    #[::ftl::methods]
    impl<T: ::core::fmt::Display> Home<'_, '_, T> {
        const fn twice(number: u8) -> u8 {
            number * 2
        }

        fn all(first: &Id, #[ftl(rest)] others: &[::ftl::Any<'_>]) -> impl ::core::fmt::Display {
            ::std::format!("{}+{}", first.0, others.len())
        }

        fn counted(&self) -> impl ::core::iter::Iterator<Item = &u8> {
            self.ids.iter()
        }
    }

    #[derive(::ftl::Template)]
    enum Mail<'a> {
        #[template(source = "${to}")]
        Hello { to: &'a Text },
    }

    #[test]
    fn it_compiles_and_renders() {
        let page = Home {
            ids: [2, 1],
            role: Role::Guest { days: 3 },
            plan: &Plan::Basic,
            pair: Pair(0, "b"),
            id: &Id(1),
            shown: 0,
            more: More { row: &Row { label: &"<", id: &Id(3) } },
            add: ::core::option::Option::Some(|number| number + 1),
        };
        let rendered = [::ftl::Template::render(&page), ::ftl::Template::render(&Mail::Hello { to: &"Ann" })];
        ::core::assert_eq!(
            rendered.map(::core::result::Result::unwrap_or_default),
            ["2,4 3 Basic b 3 A 1+2 &lt;1.5 21 2", "Ann"]
        );
    }
}
