//! Calls a built-in by its name, with arguments given as JSON.

use ftl_runtime::text::Search;
use ftl_runtime::{Result, Settings, Str, builtins};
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
