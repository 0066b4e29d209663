//! Built-ins that go straight to a place in a sequence, where a loop would walk there.

use super::{Operand, is_sought};
use crate::program::Steps;
use crate::value::{Rows, Types, Value};
use crate::{Result, Settings};

/// `source?size`, for a source that may be a stream. That is read no further than `limit`.
pub fn count_items<'a>(source: &impl Operand<'a>, limit: i64) -> Result<i64> {
    if source.types().intersects(Types::SEQUENCE) {
        return Ok(source.length()? as i64);
    }
    let mut items = source.items()?.take(usize::try_from(limit).unwrap_or(usize::MAX).max(1));
    items.try_fold(0, |count, _| Steps::take(1).map(|()| count + 1))
}

/// `sequence?chunk(size)[index]`
pub fn chunk_at<'a, H: Operand<'a>>(
    sequence: &H,
    settings: &Settings,
    size: i64,
    index: i64,
) -> Result<Option<H::Part>> {
    let row = Rows::new(sequence.length()?, size)?.row(Value::index(index)?);
    row.map(|row| sequence.cut(settings, row)).transpose()
}

/// `source?seq_index_of(sought, from)`
pub fn index_from<'a, H: Operand<'a>>(
    source: &H,
    sought: &Option<impl Operand<'a>>,
    from: i64,
    settings: &Settings,
) -> Result<i64> {
    let skipped = usize::try_from(from.max(0)).unwrap_or(usize::MAX);
    let found = if skipped > 0 && source.types() == Types::SEQUENCE {
        first_at(source, skipped..source.length()?, sought, settings)?
    } else {
        let mut matches = each_match(source.items()?.enumerate(), sought, settings, skipped);
        matches.next().transpose()?
    };
    Ok(found.map_or(-1, |index| index as i64))
}

/// `source?seq_last_index_of(sought, from)`
pub fn last_index_from<'a, H: Operand<'a>>(
    source: &H,
    sought: &Option<impl Operand<'a>>,
    from: i64,
    settings: &Settings,
) -> Result<i64> {
    let end = usize::try_from(from.saturating_add(1).max(0)).unwrap_or(usize::MAX);
    let found = if source.types() == Types::SEQUENCE {
        first_at(source, (0..end.min(source.length()?)).rev(), sought, settings)?
    } else {
        let mut matches = each_match(source.items()?.enumerate().take(end), sought, settings, 0);
        matches.try_fold(None, |_, index| index.map(Some))?
    };
    Ok(found.map_or(-1, |index| index as i64))
}

fn first_at<'a>(
    sequence: &impl Operand<'a>,
    indexes: impl Iterator<Item = usize>,
    sought: &Option<impl Operand<'a>>,
    settings: &Settings,
) -> Result<Option<usize>> {
    let is_counted = Steps::are_counted();
    for index in indexes {
        if is_counted {
            Steps::take(1)?;
        }
        if is_sought(&sequence.at(settings, index as i64)?, sought, settings)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// The indexes of the items that are the one sought, from `start` on.
fn each_match<'a>(
    items: impl Iterator<Item = (usize, Option<impl Operand<'a>>)>,
    sought: &Option<impl Operand<'a>>,
    settings: &Settings,
    start: usize,
) -> impl Iterator<Item = Result<usize>> {
    items.filter_map(move |(index, item)| {
        let is_found =
            Steps::take(1).and_then(|()| Ok(index >= start && is_sought(&item, sought, settings)?));
        is_found.map(|is_found| is_found.then_some(index)).transpose()
    })
}
