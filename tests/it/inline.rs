//! A template and its data in one expression.

/// Renders an HTML template with these fields, whose types may have the lifetime `'a`.
macro_rules! render {
    ($source:literal $(, $(#[$option:meta])* $field:ident: $type:ty = $value:expr)* $(,)?) => {{
        #[derive(ftl::Template)]
        #[template(source = $source, ext = "ftlh")]
        struct Page<'a> {
            $($(#[$option])* $field: $type,)*
            lifetime: std::marker::PhantomData<&'a ()>,
        }
        ftl::Template::render(&Page { $($field: $value,)* lifetime: std::marker::PhantomData })
    }};
}
pub(crate) use render;

/// Asserts that a render failed with this kind, and with this text in its message.
#[track_caller]
pub fn assert_fails(result: ftl::Result<String>, kind: ftl::ErrorKind, text: &str) {
    let error = result.unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(error.to_string().contains(text), "{error}");
}
