//! What a compiled template needs beyond values: the places of its errors, and its dynamic state.

mod arguments;
mod calls;
mod context;
mod depth;
mod fault;
mod handlers;
pub mod hosting;
mod namespace;
mod recursion;
mod special;
mod steps;
mod templates;
mod transforms;
mod units;
mod visiting;

pub use arguments::{Argument, macro_arguments, with_arguments};
pub use calls::allow_loop_variables;
pub(crate) use context::Current;
pub use context::{Context, Flow};
pub use depth::Depth;
pub use fault::{Fault, mistake, need, never};
pub use namespace::{layered, locals, over};
pub use recursion::recursive;
pub use special::{
    current_lang, current_locale, current_output_encoding, current_time_zone, current_url_charset,
};
pub use steps::Steps;
pub use templates::{absolute_name, find_template, localized, optional_template, require_template};
pub use transforms::compressed;
pub use units::{Call, Nested, Outcome, Units, apart, no_unit, nth_value, take_value};

/// The tables of one compiled template and everything it includes.
#[derive(Debug)]
pub struct Program {
    /// The places that can fail, and their lines; see [`Program::locate`].
    pub sites: &'static str,
    /// The namespace and name of the variable in each slot.
    pub slots: &'static [(u32, &'static str)],
}
