//! Settings by the names that `<#setting>` gives them.

use crate::{Error, Result, Settings};

impl Settings {
    pub(crate) fn set(&mut self, name: &str, value: &str) -> Result<()> {
        match name {
            "boolean_format" => self.set_boolean_format(value),
            "c_format" => self.set_c_format(value),
            "date_format" => self.set_date_format(value),
            "datetime_format" => self.set_datetime_format(value),
            "locale" => self.set_locale(value),
            "number_format" => self.set_number_format(value),
            "output_encoding" => self.set_output_encoding(value),
            "sql_date_and_time_time_zone" => self.set_sql_date_and_time_time_zone(value),
            "time_format" => self.set_time_format(value),
            "time_zone" => self.set_time_zone(value),
            "url_escaping_charset" => self.set_url_escaping_charset(value),
            _ => Err(Error::invalid(format!("the setting `{name}` is not supported"))),
        }
    }
}
