//! A page that is set up in ftl and in sailfish.

/// Takes the page's name, its two templates, the fields of both structs with their values, and perhaps
/// a block of methods for both.
macro_rules! twins {
    ($name:literal, $ftl:tt, $sailfish:tt, { $($field:ident: $type:ty = $value:expr),* } $($methods:tt)?) => {{
        #[derive(Clone, Copy, ftl::Template)]
        #[template(path = $ftl)]
        #[ftl(rename_all = "camelCase")]
        struct Ours<'a> { $($field: $type),* }

        #[derive(Clone, Copy, sailfish::TemplateOnce)]
        #[template(path = $sailfish)]
        struct Theirs<'a> { $($field: $type),* }

        $(#[ftl::methods] impl Ours<'_> $methods impl Theirs<'_> $methods)?

        let ours = Ours { $($field: $value),* };
        let theirs = Theirs { $($field: ours.$field),* };
        crate::pages::Page::named($name)
            .with("ftl", move || ftl::Template::render(&std::hint::black_box(ours)).unwrap())
            .with("sailfish", move || sailfish::TemplateOnce::render_once(std::hint::black_box(theirs)).unwrap())
    }};
}
