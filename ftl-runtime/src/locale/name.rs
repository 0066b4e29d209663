//! The names of locales.

use std::borrow::Cow;

/// The parts of a locale's name. A part that is absent is empty.
#[derive(Clone, Debug)]
pub(super) struct Name {
    /// As Java prints it: `de`, `de_DE`, `no_NO_NY`, `zh_TW_#Hant`.
    pub(super) full: Cow<'static, str>,
    pub(super) language: Cow<'static, str>,
    /// Only a language tag can give one.
    #[cfg_attr(not(feature = "locales"), allow(dead_code))]
    pub(super) script: Cow<'static, str>,
    pub(super) country: Cow<'static, str>,
    pub(super) variant: Cow<'static, str>,
}

impl Name {
    pub(super) const EN_US: Self = Self {
        full: Cow::Borrowed("en_US"),
        language: Cow::Borrowed("en"),
        script: Cow::Borrowed(""),
        country: Cow::Borrowed("US"),
        variant: Cow::Borrowed(""),
    };

    /// Reads the value of the `locale` setting.
    pub(super) fn parse(text: &str) -> Self {
        if text.eq_ignore_ascii_case("JVM default") {
            return Self::EN_US;
        }
        let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let mut parts = unquoted.unwrap_or(text).split(['_', ',', ' ']).filter(|p| !p.is_empty());
        let mut part = || parts.next().unwrap_or_default();
        Self::new(part(), "", part(), part())
    }

    pub(super) fn new(language: &str, script: &str, country: &str, variant: &str) -> Self {
        let language = language.to_ascii_lowercase();
        let language = match language.as_str() {
            "in" => "id".to_owned(),
            "iw" => "he".to_owned(),
            "ji" => "yi".to_owned(),
            _ => language,
        };
        let country = country.to_ascii_uppercase();
        let mut full = join(&language, script, &country, variant);
        if full == "th_TH_TH" {
            full.push_str("_#u-nu-thai");
        }
        Self {
            full: full.into(),
            language: language.into(),
            script: script.to_owned().into(),
            country: country.into(),
            variant: variant.to_owned().into(),
        }
    }

    /// The names under which to look for data, from the most exact to the language alone.
    #[cfg(feature = "locales")]
    pub(super) fn fallbacks(&self) -> impl Iterator<Item = String> {
        let (script, country) = (&*self.script, &*self.country);
        let with_script = [(script, country, ""), (script, "", "")];
        (with_script.into_iter().filter(move |_| !script.is_empty()))
            .chain([("", country, &*self.variant), ("", country, ""), ("", "", "")])
            .map(|(script, country, variant)| join(&self.language, script, country, variant))
    }
}

fn join(language: &str, script: &str, country: &str, variant: &str) -> String {
    match (country, variant, script) {
        ("", "", "") => language.to_owned(),
        (_, "", "") => [language, "_", country].concat(),
        (_, _, "") => [language, "_", country, "_", variant].concat(),
        (_, "", _) => [language, "_", country, "_#", script].concat(),
        _ => [language, "_", country, "_", variant, "_#", script].concat(),
    }
}
