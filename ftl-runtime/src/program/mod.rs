//! What a compiled template needs beyond values: the places of its errors, and its dynamic state.

mod arguments;
mod calls;
mod context;
mod depth;
mod entries;
mod fault;
mod handlers;
pub mod hosting;
mod namespace;
mod presets;
mod prints;
mod raising;
mod routines;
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
pub use entries::*;
pub use fault::{Fault, mistake, never};
pub use namespace::{layered, locals, over};
pub use presets::Presets;
pub use prints::*;
pub use raising::*;
pub use routines::{fitted, routine, run_body};
pub use special::{
    current_lang, current_locale, current_output_encoding, current_time_zone, current_url_charset,
};
pub use steps::Steps;
pub use templates::{
    Candidates, absolute_name, localized, optional_template, position_or_none, require_template, unit_at,
    units_at,
};
pub use transforms::compressed;
pub use units::{
    Call, Nested, Outcome, Units, apart, as_nested, compress_since, dynamic_body, no_unit, nth_value, part,
    run_unit, take_value,
};

/// The tables of one compiled template and everything it includes.
#[derive(Debug)]
pub struct Program {
    /// The places that can fail; see [`ftl_formats::sites`].
    pub sites: &'static [u8],
    /// The paths and source lines that those refer to.
    pub texts: &'static [&'static str],
    /// The namespace and name of the variable in each slot.
    pub slots: &'static [(u32, &'static str)],
}
