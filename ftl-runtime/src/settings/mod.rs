//! What a caller, or `<#setting>`, can change for one render.

mod by_name;
mod dates;
mod limits;
mod locale;
pub(crate) mod numbers;
mod project;
pub(crate) mod text;

pub use project::ProjectDefaults;

/// The locale, time zone, formats and limits of a render.
///
/// The default is `en_US`, UTC and FreeMarker's formats. Patterns are parsed when they are set, so
/// build the settings once and share them. What is not set here comes from `[defaults]` in the
/// crate's `ftl.toml`, if it is there.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(crate) locale: locale::LocaleSettings,
    pub(crate) numbers: numbers::NumberSettings,
    pub(crate) dates: dates::DateSettings,
    pub(crate) text: text::TextSettings,
    pub(crate) limits: limits::Limits,
    chosen: project::Chosen,
}

impl Settings {
    /// The default settings.
    pub const fn new() -> Self {
        Self {
            locale: locale::LocaleSettings::DEFAULT,
            numbers: numbers::NumberSettings::DEFAULT,
            dates: dates::DateSettings::DEFAULT,
            text: text::TextSettings::DEFAULT,
            limits: limits::Limits::DEFAULT,
            chosen: project::Chosen::NONE,
        }
    }
}
