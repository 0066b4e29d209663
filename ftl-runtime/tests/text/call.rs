//! Calls a built-in by its name, with arguments given as JSON.

use ftl_runtime::output::Sink;
use ftl_runtime::text::Search;
use ftl_runtime::value::{Escaping, Markup, Types, Value};
use ftl_runtime::{OutputFormat, Result, Settings, Str, builtins};
use serde_json::Value as Json;

/// The result as text, with each item of a sequence in brackets.
pub fn call(settings: &Settings, name: &str, text: &str, arguments: &[Json]) -> Result<String> {
    let text = &Str::from(text);
    let strings: Vec<_> = arguments.iter().map(|argument| argument.as_str().map(Str::from)).collect();
    let string = |at: usize| strings.get(at)?.as_ref();
    let integer = |at: usize| arguments.get(at)?.as_i64();
    let flag = |at: usize| arguments.get(at)?.as_bool();
    let search = || Search::new(string(0).unwrap(), None);

    macro_rules! one_of {
        ($($name:ident)+ : $arguments:tt) => {
            $(if name == stringify!($name) {
                return one_of!(@call $name $arguments).map(|result| result.show());
            })+
        };
        (@call $name:ident ($($argument:expr),*)) => { builtins::$name(settings, text, $($argument),*) };
    }
    one_of!(boolean c_lower_case c_upper_case cap_first capitalize chop_linebreak html j_string js_string: ());
    one_of!(json_string length lines lower_case rtf trim uncap_first upper_case word_list xhtml xml: ());
    one_of!(contains ends_with ensure_ends_with remove_beginning remove_ending starts_with: (string(0).unwrap()));
    one_of!(index_of last_index_of: (string(0).unwrap(), integer(1)));
    one_of!(left_pad right_pad: (integer(0).unwrap(), string(1)));
    one_of!(url url_path: (string(0)));
    one_of!(substring: (integer(0).unwrap(), integer(1)));
    one_of!(indent: (string(0).unwrap(), flag(1)));
    one_of!(dedent: (string(0), flag(1)));
    one_of!(wrap: (integer(0).unwrap(), string(1), string(2)));
    one_of!(truncate truncate_c truncate_w: (integer(0).unwrap(), string(1), integer(2)));
    one_of!(keep_after keep_after_last keep_before keep_before_last split: (search(), string(1)));
    one_of!(ensure_starts_with: (search(), string(1), string(2)));
    one_of!(replace: (search(), string(1).unwrap(), string(2)));
    let html = || string(1).map(|source| Value::Markup(Markup::trusted(OutputFormat::HTML, source.clone())));
    one_of!(truncate_m truncate_c_m truncate_w_m: (integer(0).unwrap(), html().as_ref(), integer(2)));
    one_of!(eval_json: ());
    #[cfg(feature = "regex")]
    one_of!(matches: (search(), string(1)));
    panic!("no built-in is called {name}")
}

trait Show {
    fn show(&self) -> String;
}

macro_rules! show_as_displayed {
    ($($type:ty),+) => {
        $(impl Show for $type {
            fn show(&self) -> String {
                self.to_string()
            }
        })+
    };
}
show_as_displayed!(bool, i64, Str<'_>);

impl Show for Vec<Str<'_>> {
    fn show(&self) -> String {
        self.iter().map(|item| format!("[{item}]")).collect()
    }
}

impl Show for Option<Value<'_>> {
    fn show(&self) -> String {
        self.as_ref().map_or("null".to_owned(), Show::show)
    }
}

/// Each thing that the value is: its boolean, its HTML, its items or entries, and its groups.
impl Show for Value<'_> {
    fn show(&self) -> String {
        let settings = &Settings::new();
        let mut shown = String::new();
        if self.is(Types::BOOLEAN) {
            shown = self.boolean(settings).unwrap().to_string();
        } else if self.is(Types::SCALAR) {
            let mut sink = Sink::string(&mut shown, usize::MAX);
            let result = self.write(settings, &mut sink, Escaping::new(OutputFormat::HTML.bits(), true));
            sink.finish(result).unwrap();
        }
        if self.is(Types::SEQUENCE) {
            shown.extend(self.listed().unwrap().map(|item| format!("[{}]", item.show())));
        } else if let Ok(entries) = self.entries() {
            shown.extend(entries.iter().map(|(key, value)| format!("{{{}:{}}}", key.show(), value.show())));
        }
        #[cfg(feature = "regex")]
        if let Ok(groups) = builtins::groups(settings, self) {
            shown += &format!("({})", groups.show());
        }
        shown
    }
}
