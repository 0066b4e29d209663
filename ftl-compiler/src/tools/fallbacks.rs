//! The places where a template makes a value dynamic.

use super::{Place, each_once};
use crate::ir::{Local, Statement};
use crate::{Diagnostic, Request, evaluate, optimize};
use std::collections::HashSet;

/// Each expression that the generated code holds as a `Value`, though the parts of it are typed.
pub fn fallbacks(place: &Place, request: &Request) -> Vec<Diagnostic> {
    place.with_loader(|loader| {
        let (mut program, notes) = evaluate::survey(request, loader);
        if program.evaluation.is_some() {
            return vec![Diagnostic {
                file: program.main.path.clone(),
                message: "the template uses `?eval` or `?interpret`, so all of it is interpreted".to_owned(),
                help: Some("move that use to a template of its own, and print it as a field".to_owned()),
                ..Diagnostic::default()
            }];
        }
        optimize::optimize(&mut program, &request.root);
        let (mut built, mut seen) = (HashSet::new(), HashSet::new());
        for function in &mut program.functions {
            add_bound(&mut function.body, &mut built);
        }
        let (all, mut found) = (&notes.fallbacks, Vec::new());
        for (index, fallback) in all.iter().enumerate().filter(|(_, it)| built.contains(&it.local)) {
            let has_dynamic_part =
                all[fallback.first_part..index].iter().any(|part| built.contains(&part.local));
            if seen.insert(fallback.local) && !has_dynamic_part {
                found.push(fallback.diagnostic.clone());
            }
        }
        let (mut found, mut said) = (each_once(found), HashSet::new());
        // A variable is named once in a file, however often it is read.
        found.retain(|place| said.insert((place.file.clone(), place.message.clone())));
        found
    })
}

fn add_bound(body: &mut [Statement], bound: &mut HashSet<Local>) {
    for statement in body {
        bound.extend(statement.binds().into_iter().chain(statement.binds_within()));
        if let Some(inner) = statement.body_mut() {
            add_bound(inner, bound);
        }
    }
}
