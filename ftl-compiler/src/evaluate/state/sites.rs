//! The places where a render can fail.

use super::Names;
use crate::ir::{Place, Site};
use crate::load::File;
use ftl_syntax::ast::Span;
use std::collections::HashMap;

/// Each place, and the expansion that it is in.
#[derive(Default)]
pub(crate) struct Sites<'t>(Vec<(&'t File, Span, u32)>);

impl<'t> Sites<'t> {
    pub(crate) fn add(&mut self, file: &'t File, span: Span, expansion: u32) -> Site {
        self.0.push((file, span, expansion));
        Site(self.0.len() as u32 - 1)
    }

    /// The places, and after them those of the calls that lead to them.
    pub(crate) fn finish(mut self, names: &Names<'t>) -> Vec<Place<'t>> {
        let (mut places, mut callers) = (Vec::new(), HashMap::new());
        while let Some(&(file, span, expansion)) = self.0.get(places.len()) {
            let caller = *callers.entry(expansion).or_insert_with(|| {
                let origin = names.origin(expansion).filter(|origin| !origin.is_routine)?;
                Some(self.add(origin.file, origin.span, origin.outer))
            });
            places.push(Place { file, span, caller });
        }
        places
    }
}
