//! What the parser refuses, so that no later stage runs out of stack or memory.

/// The size of one template's text, in bytes.
pub const MAX_TEMPLATE_SIZE: usize = 16 << 20;

/// How many directives may be open at one place. The branches of an `<#if>` do not nest.
pub const MAX_TAG_DEPTH: usize = 128;

/// The height of an expression's tree.
///
/// Each bracket, prefix operator and step of a chain such as `a.b?c[0]` is one level. A run of
/// operators of one precedence, such as `a + b - c`, is one level however long it is.
pub const MAX_EXPRESSION_DEPTH: usize = 128;

/// The digits of a literal such as `0xFF`, whose conversion takes quadratic time.
pub const MAX_HEX_DIGITS: usize = 256;

/// Roughly how many expression nodes the `<#escape>` directives of one template may add to it.
pub const MAX_ESCAPE_GROWTH: usize = 1 << 21;

/// How many mistakes are reported for one template.
pub const MAX_ERRORS: usize = 20;
