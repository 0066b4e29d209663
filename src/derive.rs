//! The derive that knows which features this build of the library has.

#[cfg(all(feature = "dates", feature = "regex", feature = "locales"))]
pub use ftl_macros::Template;
#[cfg(all(feature = "dates", not(feature = "regex"), not(feature = "locales")))]
pub use ftl_macros::TemplateWithDates as Template;
#[cfg(all(feature = "dates", not(feature = "regex"), feature = "locales"))]
pub use ftl_macros::TemplateWithDatesLocales as Template;
#[cfg(all(feature = "dates", feature = "regex", not(feature = "locales")))]
pub use ftl_macros::TemplateWithDatesRegex as Template;
#[cfg(all(not(feature = "dates"), not(feature = "regex"), feature = "locales"))]
pub use ftl_macros::TemplateWithLocales as Template;
#[cfg(all(not(feature = "dates"), not(feature = "regex"), not(feature = "locales")))]
pub use ftl_macros::TemplateWithNothing as Template;
#[cfg(all(not(feature = "dates"), feature = "regex", not(feature = "locales")))]
pub use ftl_macros::TemplateWithRegex as Template;
#[cfg(all(not(feature = "dates"), feature = "regex", feature = "locales"))]
pub use ftl_macros::TemplateWithRegexLocales as Template;
