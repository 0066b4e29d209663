//! The trait that users render with.

use crate::generated::Render;
use crate::output::Sink;
use crate::program::Steps;
use crate::{Result, Settings};
use std::io;

/// What the methods without `_with` use.
pub(crate) static DEFAULTS: Settings = Settings::new();

/// Each method has a `_with` form that takes [`Settings`].
pub trait Template: Render {
    /// Renders into a new string.
    ///
    /// # Errors
    ///
    /// If a value that the template needs is missing or unusable, a method fails, the template runs
    /// `<#stop>`, or a limit is reached. [`Error::kind`](crate::Error::kind) says which.
    #[inline]
    fn render(&self) -> Result<String> {
        Template::render_with(self, &DEFAULTS)
    }

    /// As [`render`](Self::render), with other settings.
    ///
    /// # Errors
    ///
    /// As for `render`.
    #[inline]
    fn render_with(&self, settings: &Settings) -> Result<String> {
        let _steps = Steps::open(settings);
        Sink::collect(Self::size_hint(), settings.limits.output_bytes, |sink| self.write(settings, sink))
    }

    /// Appends to a string, whose capacity can so be used again.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render). The string is then as it was before.
    #[inline]
    fn render_into(&self, string: &mut String) -> Result<()> {
        Template::render_into_with(self, string, &DEFAULTS)
    }

    /// As [`render_into`](Self::render_into), with other settings.
    ///
    /// # Errors
    ///
    /// As for `render_into`.
    #[inline]
    fn render_into_with(&self, string: &mut String, settings: &Settings) -> Result<()> {
        let _steps = Steps::open(settings);
        let mut sink = Sink::string(string, settings.limits.output_bytes);
        let result = self.write(settings, &mut sink);
        sink.finish(result)
    }

    /// Streams to a writer in large chunks, so the writer needs no buffer of its own.
    ///
    /// # Errors
    ///
    /// As for [`render`](Self::render), or if the writer fails. It may have been given a part of
    /// the output by then.
    #[inline]
    fn write_to(&self, writer: impl io::Write) -> Result<()> {
        Template::write_to_with(self, writer, &DEFAULTS)
    }

    /// As [`write_to`](Self::write_to), with other settings.
    ///
    /// # Errors
    ///
    /// As for `write_to`.
    fn write_to_with(&self, mut writer: impl io::Write, settings: &Settings) -> Result<()> {
        let _steps = Steps::open(settings);
        let mut sink = Sink::stream(&mut writer, settings.limits.output_bytes);
        let result = self.write(settings, &mut sink);
        sink.finish(result)
    }
}
