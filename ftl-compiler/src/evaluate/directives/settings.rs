//! `<#setting>`.

use crate::evaluate::Evaluator;
use crate::evaluate::state::Switch;
use crate::ir::{Flag, Kinds, Op, Preset};
use crate::load::Problem;
use ftl_formats::{check_date_format, check_number_format};
use ftl_syntax::ast::{Expr, Name};
use ftl_syntax::builtins::Feature;

impl<'t> Evaluator<'_, 't> {
    pub(super) fn setting(&mut self, name: &Name, value: &'t Expr) {
        if name.text == "boolean_format" {
            self.facts.set(Switch::FormatsBooleans);
        }
        let val = self.required(value);
        if self.types.meets(val.ty, Kinds::BOOLEAN | Kinds::NUMBER) != Flag::YES {
            self.need(&val, Kinds::TEXT | Kinds::NUMBER, value.span);
        }
        let verdict = match (name.text.as_str(), val.as_string()) {
            ("number_format", Some(format)) => check_number_format(format),
            ("date_format" | "time_format" | "datetime_format", Some(format)) => check_date_format(format),
            ("boolean_format", Some(format)) if !format.contains(',') && **format != *"c" => {
                Err("a boolean format is two words with a comma between them, such as `yes,no`, or `c`"
                    .to_owned())
            }
            ("locale", Some(locale)) if !matches!(&**locale, "en" | "en_US" | "JVM default") => {
                self.lacks(Feature::Locales, &format!("the locale `{locale}`"), value.span);
                Ok(())
            }
            _ => Ok(()),
        };
        if let Err(message) = verdict {
            self.mistake(Problem::new(value.span, message));
        }
        let is_first = !self.role.is_unit && self.control.is_straight() && self.code.is_only_text();
        if let Some(text) = val.as_literal().filter(|_| is_first) {
            let site = self.site(value.span);
            return self.code.add_preset(Preset { name: name.text.clone(), value: text.clone(), site });
        }
        self.facts.set(Switch::ChangesSettings);
        self.run(Op::Set, &[&crate::evaluate::value::Val::string(name.text.as_str()), &val], value.span);
    }
}
