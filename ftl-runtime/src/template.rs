//! The trait that users render with.

use crate::generated::Render;
use crate::model::{Adopted, InForce};
use crate::output::{Sink, SizeHint};
use crate::program::Steps;
use crate::typed::No;
use crate::value::Value;
use crate::{Model, OutputFormat, Result, Settings};
use std::rc::Rc;
use std::sync::Arc;
use std::{fmt, io};

/// What the methods without `_with` use.
pub(crate) static DEFAULTS: Settings = Settings::new();

/// Each method has a `_with` form that takes [`Settings`].
pub trait Template: Render + Model {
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
        let _limits = (Steps::open(settings), InForce::open(settings));
        let write = |sink: &mut Sink<'_>| self.write(settings, sink);
        // A debug build then has one `collect` for all its templates.
        #[cfg(debug_assertions)]
        let write: &dyn Fn(&mut Sink<'_>) -> Result<()> = &write;
        Sink::collect(Self::size_hint(), settings.limits.output_bytes, write)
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
        let _limits = (Steps::open(settings), InForce::open(settings));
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
        let _limits = (Steps::open(settings), InForce::open(settings));
        let mut sink = Sink::stream(&mut writer, settings.limits.output_bytes);
        let result = self.write(settings, &mut sink);
        sink.finish(result)
    }

    /// The template for `write!` and `format!`. It is rendered each time that it is formatted.
    ///
    /// A render that fails gives a [`fmt::Error`], which says nothing more and on which `format!`
    /// and `to_string` panic. So prefer [`render`](Self::render) for a template that can fail.
    #[inline]
    fn display(&self) -> impl fmt::Display {
        Template::display_with(self, &DEFAULTS)
    }

    /// As [`display`](Self::display), with other settings.
    #[inline]
    fn display_with<'a>(&'a self, settings: &'a Settings) -> impl fmt::Display {
        Displayed(self, settings)
    }

    /// The format of the output, which for an enum or a trait object depends on the value.
    #[doc(hidden)]
    #[inline]
    fn ftl_format(&self) -> OutputFormat {
        Self::FORMAT
    }
}

struct Displayed<'a, T: ?Sized>(&'a T, &'a Settings);

impl<T: Template + ?Sized> fmt::Display for Displayed<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&T::render_with(self.0, self.1).map_err(|_| fmt::Error)?)
    }
}

/// Every [`Template`] implements it, and a `dyn DynTemplate` is a template and a model in turn. It
/// has no methods for users, so that none is ambiguous where both traits are in scope.
pub trait DynTemplate {
    #[doc(hidden)]
    fn ftl_dyn_format(&self) -> OutputFormat;

    #[doc(hidden)]
    fn ftl_dyn_write(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()>;

    #[doc(hidden)]
    fn ftl_dyn_value(&self) -> Option<Value<'_>>;
}

impl<T: Template> DynTemplate for T {
    fn ftl_dyn_format(&self) -> OutputFormat {
        self.ftl_format()
    }

    fn ftl_dyn_write(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
        self.write(settings, sink)
    }

    fn ftl_dyn_value(&self) -> Option<Value<'_>> {
        self.ftl_value()
    }
}

macro_rules! objects {
    ($($object:ty),*) => {$(
        impl Template for $object {
            fn ftl_format(&self) -> OutputFormat {
                self.ftl_dyn_format()
            }
        }

        impl Render for $object {
            const FORMAT: OutputFormat = OutputFormat::UNDEFINED;

            fn size_hint() -> &'static SizeHint {
                static HINT: SizeHint = SizeHint::new();
                &HINT
            }

            fn write(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
                self.ftl_dyn_write(settings, sink)
            }
        }

        impl Model for $object {
            type Handle<'a> = Value<'a> where Self: 'a;
            type Holding = Adopted;
            type Optional = No;

            fn ftl_handle(&self) -> Option<Value<'_>> {
                self.ftl_dyn_value()
            }
        }
    )*};
}

objects!(
    dyn DynTemplate + '_,
    dyn DynTemplate + Send + '_,
    dyn DynTemplate + Sync + '_,
    dyn DynTemplate + Send + Sync + '_
);

/// What the impl of `Template` for a generic struct requires. It adds nothing to the bounds on the
/// fields, but rustc shows advice only for a bound on the receiver itself.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a template",
    label = "it lacks `#[derive(ftl::Template)]`, or templates cannot read one of its type arguments",
    note = "a field whose type is a parameter must be an `ftl::Model`; to read it through `Display` or \
            `Serialize`, mark it `#[ftl(display)]` or `#[ftl(serde)]`"
)]
pub trait Complete: Render + Model {}

#[diagnostic::do_not_recommend]
impl<T: Render + Model + ?Sized> Complete for T {}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Complete + ?Sized> Template for $pointer {
            fn ftl_format(&self) -> OutputFormat {
                match T::ftl_value(self) {
                    Some(Value::Object(template)) => template.rendered_format().unwrap_or(T::FORMAT),
                    _ => T::FORMAT,
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Render + ?Sized> Render for $pointer {
            const FORMAT: OutputFormat = T::FORMAT;

            #[inline]
            fn size_hint() -> &'static SizeHint {
                T::size_hint()
            }

            #[inline]
            fn write(&self, settings: &Settings, sink: &mut Sink<'_>) -> Result<()> {
                T::write(self, settings, sink)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);
