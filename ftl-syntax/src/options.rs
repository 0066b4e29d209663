//! What the parser must know before it reads a file.

use ftl_formats::OutputFormat;

/// The settings that a template's own `<#ftl>` header may override.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// The format that the file's name or the project gives it.
    pub output_format: OutputFormat,
    /// Which brackets tags use.
    pub tag_syntax: TagSyntax,
    /// Which marks interpolations use.
    pub interpolation_syntax: InterpolationSyntax,
    /// Whether lines that hold only tags lose their white-space.
    pub strip_whitespace: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            output_format: OutputFormat::UNDEFINED,
            tag_syntax: TagSyntax::Angle,
            interpolation_syntax: InterpolationSyntax::Legacy,
            strip_whitespace: true,
        }
    }
}

/// Which brackets tags use in a file with no `ftl` header.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagSyntax {
    /// `<#if x>`
    Angle,
    /// `[#if x]`
    Square,
    /// The first tag decides.
    Detect,
}

/// Which marks interpolations use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InterpolationSyntax {
    /// `${x}` and `#{x}`
    Legacy,
    /// `${x}` only
    Dollar,
    /// `[=x]` only
    Square,
}
