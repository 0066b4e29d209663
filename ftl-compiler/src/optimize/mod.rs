//! Passes from a program to a better one, which prints the same and fails in the same places.

mod fuse;
mod hoist;
mod homes;
mod results;
mod reuse;
#[cfg(test)]
mod tests;
mod text;
mod unused;
mod uses;

use crate::Root;
use crate::ir::Program;

pub(crate) fn optimize(program: &mut Program<'_>, root: &Root) {
    for function in &mut program.functions {
        let body = &mut function.body;
        results::print_early(body, &program.types);
        unused::remove(body);
        hoist::routines(body);
        homes::mark_shared(body, &mut program.homes);
        reuse::reads(body, &program.types, root);
        fuse::reads(body);
        reuse::lookups(body);
        text::merge(body);
    }
}
