//! The special variables that read the settings.

use crate::{Settings, Str};

/// `.locale`
pub fn current_locale<'a>(settings: &Settings) -> Str<'a> {
    settings.locale.get().name().to_owned().into()
}

/// `.lang`
pub fn current_lang<'a>(settings: &Settings) -> Str<'a> {
    settings.locale.get().language().to_owned().into()
}

/// `.time_zone`
pub fn current_time_zone<'a>(settings: &Settings) -> Str<'a> {
    settings.time_zone_id().to_owned().into()
}

/// `.output_encoding`
pub fn current_output_encoding<'a>(settings: &Settings) -> Str<'a> {
    settings.text.output_encoding().to_owned().into()
}

/// `.url_escaping_charset`
pub fn current_url_charset<'a>(settings: &Settings) -> Option<Str<'a>> {
    settings.text.url_escaping_charset().map(|name| name.to_owned().into())
}
