//! The built-ins that measure, search, rearrange or join sequences.

use super::{Operation, finish};
use crate::code::{Applied, Expr};
use crate::run::pipelines::Open;
use crate::run::{At, Evaluated, Fault, Frame, Machine, Outcome};
use ftl_runtime::program::Steps;
use ftl_runtime::typed::{self, Sorter, Total};
use ftl_runtime::value::{Types, Value};
use ftl_runtime::{Result, Settings, Str};
use ftl_syntax::ast::Span;
use std::cmp::Ordering;

/// How many items are copied for one step, where the runtime does so in one go.
const COPIES_PER_STEP: usize = 16;

pub(super) fn operation(name: &str) -> Option<Operation> {
    Some(match name {
        "size" => |machine, frame, used| {
            finish(machine.required(frame, &used.target)?.size().map(|size| size as i64), used.span)
        },
        "first" => |machine, frame, used| {
            let mut flowing = machine.open(frame, &used.target)?.start()?;
            Ok(machine.pull(frame, &mut flowing)?.flatten())
        },
        "last" => |machine, frame, used| {
            finish(typed::last(&machine.required(frame, &used.target)?, &machine.settings), used.span)
        },
        "reverse" => |machine, frame, used| {
            finish(typed::reversed(&machine.required(frame, &used.target)?, &machine.settings), used.span)
        },
        "keys" => |machine, frame, used| finish(machine.required(frame, &used.target)?.keys(), used.span),
        "values" => |machine, frame, used| finish(machine.required(frame, &used.target)?.values(), used.span),
        "min" => |machine, frame, used| extreme(machine, frame, used, Ordering::Less),
        "max" => |machine, frame, used| extreme(machine, frame, used, Ordering::Greater),
        "seq_contains" => {
            |machine, frame, used| Ok(Some(Value::Boolean(position(machine, frame, used, false)? >= 0)))
        }
        "seq_index_of" => |machine, frame, used| Ok(Some(position(machine, frame, used, false)?.into())),
        "seq_last_index_of" => |machine, frame, used| Ok(Some(position(machine, frame, used, true)?.into())),
        "chunk" => chunk,
        "sort" | "sort_by" => sort,
        "join" => |machine, frame, used| {
            let (open, mut text) = (machine.open(frame, &used.target)?, Str::EMPTY);
            // A huge range would take long to reach the limit of a string.
            if matches!(open.source, Value::Range(_)) && open.stages.is_empty() {
                typed::copied_length(&open.source, &machine.settings).at(used.span)?;
            }
            machine.join(frame, open, &used.arguments, used.span, &mut |item, settings| {
                Total::add(&mut text, settings, item)
            })?;
            finish(Ok(text), used.span)
        },
        _ => return None,
    })
}

fn extreme<'a>(
    machine: &mut Machine<'a>,
    frame: &Frame<'_, 'a>,
    used: &'a Applied,
    wanted: Ordering,
) -> Evaluated<'a> {
    let open = machine.open(frame, &used.target)?;
    if open.stages.is_empty() {
        typed::require_end(&open.source).at(used.target.span)?;
    }
    let (mut flowing, mut best) = (open.start()?, None);
    while let Some(item) = machine.pull(frame, &mut flowing)? {
        typed::keep_extreme(&mut best, &item, wanted, &machine.settings).at(used.span)?;
    }
    Ok(best)
}

fn position<'a>(
    machine: &mut Machine<'a>,
    frame: &Frame<'_, 'a>,
    used: &'a Applied,
    is_last: bool,
) -> Outcome<i64> {
    let (open, sought) = (machine.open(frame, &used.target)?, machine.evaluate(frame, &used.arguments[0])?);
    let from = used.arguments.get(1).map(|from| machine.integer(frame, from)).transpose()?;
    if open.stages.is_empty() && open.source.is(Types::LISTABLE) {
        let found = match is_last {
            true => {
                typed::last_index_from(&open.source, &sought, from.unwrap_or(i64::MAX), &machine.settings)
            }
            false => typed::index_from(&open.source, &sought, from.unwrap_or(0), &machine.settings),
        };
        return found.at(used.span);
    }
    let (mut flowing, mut index, mut found) = (open.start()?, -1, -1);
    while let Some(item) = machine.pull(frame, &mut flowing)? {
        index += 1;
        match from {
            Some(from) if is_last && index > from => break,
            Some(from) if !is_last && index < from => {}
            _ if !typed::is_sought(&item, &sought, &machine.settings).at(used.span)? => {}
            _ if is_last => found = index,
            _ => return Ok(index),
        }
    }
    Ok(found)
}

fn chunk<'a>(machine: &mut Machine<'a>, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
    let sequence = machine.required(frame, &used.target)?;
    let [size, filler] = &*used.arguments else {
        let size = machine.integer(frame, &used.arguments[0])?;
        return finish(sequence.chunks(size), used.span);
    };
    typed::copied_length(&sequence, &machine.settings).at(used.target.span)?;
    let (size, filler) = (machine.integer(frame, size)?, machine.evaluate(frame, filler)?);
    let items =
        machine.gather(frame, Open::of(sequence, used.target.span).start()?, usize::MAX, used.span)?;
    let rows = typed::filled_chunks(&items, &machine.settings, size, filler, Value::list).at(used.span)?;
    let last_row = rows.last().and_then(|row| row.as_ref()?.size().ok());
    Steps::take(last_row.unwrap_or(0) / COPIES_PER_STEP).at(used.span)?;
    Ok(Some(Value::list(rows)))
}

fn sort<'a>(machine: &mut Machine<'a>, frame: &Frame<'_, 'a>, used: &'a Applied) -> Evaluated<'a> {
    let (sequence, span) = (machine.required(frame, &used.target)?, used.target.span);
    let length = typed::copied_length(&sequence, &machine.settings).at(span)?;
    let path =
        used.arguments.first().map(|path| Ok((machine.required(frame, path)?, path.span))).transpose()?;
    Steps::take(length).at(span)?;
    let mut sorter = Sorter::new(length);
    for item in sequence.listed().at(span)? {
        let item = item.ok_or_else(|| Fault::invalid("a value to sort by is missing", span))?;
        let key = match &path {
            Some((path, span)) => typed::key_at(&item, path, &machine.settings).at(*span)?,
            None => item.clone(),
        };
        sorter.push(Some(item), &key);
    }
    finish(sorter.finish(&machine.settings).map(Value::list), used.span)
}

impl<'a> Machine<'a> {
    /// Gives `write` each part of `items?join(arguments)`.
    pub(in crate::run) fn join(
        &mut self,
        frame: &Frame<'_, 'a>,
        open: Open<'a>,
        arguments: &'a [Expr],
        span: Span,
        write: &mut dyn FnMut(&Value<'a>, &Settings) -> Result<()>,
    ) -> Outcome<()> {
        let mut texts = [None, None, None];
        for (text, argument) in texts.iter_mut().zip(arguments) {
            *text = Some(Value::String(self.string(frame, argument)?));
        }
        let ([separator, if_empty, ending], mut flowing, mut has_items) = (texts, open.start()?, false);
        while let Some(item) = self.pull(frame, &mut flowing)? {
            let Some(item) = item else { continue };
            if let (Some(separator), true) = (&separator, std::mem::replace(&mut has_items, true)) {
                write(separator, &self.settings).at(span)?;
            }
            write(&item, &self.settings).at(span)?;
        }
        if has_items { ending } else { if_empty }.map_or(Ok(()), |text| write(&text, &self.settings)).at(span)
    }
}
