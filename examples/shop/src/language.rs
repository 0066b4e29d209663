//! The visitor's language, as the settings to render with.

use axum::http::HeaderMap;
use axum::http::header::ACCEPT_LANGUAGE;
use ftl::Settings;

/// The settings for each language, built once. The first is the default.
pub struct Languages([(&'static str, Settings); 2]);

pub fn all() -> ftl::Result<Languages> {
    Ok(Languages([("en", Settings::new().locale("en_IE")?), ("de", Settings::new().locale("de_DE")?)]))
}

impl Languages {
    /// The first language in `Accept-Language` that the shop speaks. Browsers list the best first.
    pub fn choose(&self, headers: &HeaderMap) -> &Settings {
        let accepted = headers.get(ACCEPT_LANGUAGE).and_then(|value| value.to_str().ok()).unwrap_or("");
        let mut codes = accepted.split(',').filter_map(|tag| tag.trim().split(['-', ';']).next());
        let found = codes.find_map(|code| self.0.iter().find(|(known, _)| known.eq_ignore_ascii_case(code)));
        &found.unwrap_or(&self.0[0]).1
    }
}
