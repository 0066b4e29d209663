//! Slices, reversals and concatenations that copy no items.
//!
//! They are balanced trees that share their nodes. So each operation takes logarithmic time even
//! while the sequence that it started from stays in use, and none recurses far.

use super::{Cut, Range, Shared, Types, Value};
use crate::{Error, ErrorKind, Result, Settings};
use std::rc::Rc;

/// Up to this many items, a copy is cheaper to make and to read than a view.
pub(super) const COPIED: usize = 32;

/// Cuts of other sequences, end to end.
pub struct Spliced<'a> {
    shape: Shape<'a>,
    length: usize,
    /// About how much memory is its own. A node that it holds twice counts twice.
    bytes: usize,
    height: u8,
}

enum Shape<'a> {
    /// A cut of a sequence that is not itself spliced.
    Leaf(Value<'a>, Cut),
    /// Two trees whose heights differ by at most one. If it is set, the whole is read backwards.
    Pair([Tree<'a>; 2], bool),
}

type Tree<'a> = Rc<Spliced<'a>>;

impl<'a> Spliced<'a> {
    /// All of a sequence that is quick to index.
    pub(super) fn of(sequence: Value<'a>, length: usize) -> Tree<'a> {
        match sequence {
            Value::Spliced(tree) => tree,
            _ => leaf(sequence, Cut::all(length), LEAF_BYTES),
        }
    }

    /// The items that a cut selects.
    pub(super) fn cut(tree: &Tree<'a>, cut: Cut) -> Tree<'a> {
        let part = slice(tree, cut.start, cut.length);
        if cut.reversed { reversed(&part) } else { part }
    }

    /// One sequence after the other.
    pub(super) fn joined(settings: &Settings, left: Tree<'a>, right: Tree<'a>) -> Result<Tree<'a>> {
        check_length(left.length + right.length)?;
        settings.check_size(left.bytes.saturating_add(right.bytes))?;
        Ok(join(left, right))
    }

    /// Appends a short sequence in place, if only this tree holds the way to its last item.
    pub(super) fn extend(tree: &mut Tree<'a>, settings: &Settings, tail: &Value<'a>) -> Result<bool> {
        let added = tail.sequence_length()?;
        let bytes = added * size_of::<Value<'_>>();
        check_length(tree.length + added)?;
        settings.check_size(tree.bytes.saturating_add(bytes))?;
        let Some(node) = Rc::get_mut(tree) else { return Ok(false) };
        match &mut node.shape {
            Shape::Pair([_, right], false) => {
                if !Self::extend(right, settings, tail)? {
                    return Ok(false);
                }
            }
            Shape::Leaf(Value::List(list), cut) if *cut == Cut::all(list.items.len()) => {
                let Some(list) = Rc::get_mut(list) else { return Ok(false) };
                list.items.extend(tail.listed()?.take(added));
                cut.length += added;
            }
            _ => return Ok(false),
        }
        node.length += added;
        node.bytes = node.bytes.saturating_add(bytes);
        Ok(true)
    }

    /// Gives up what it holds. It is left as an empty leaf.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Value<'a>> {
        let parts = match std::mem::replace(&mut self.shape, Shape::Leaf(Value::Empty, Cut::default())) {
            Shape::Leaf(whole, _) => [Some(whole), None],
            Shape::Pair(halves, _) => halves.map(|half| Some(Value::Spliced(half))),
        };
        parts.into_iter().flatten()
    }
}

/// What a leaf counts for, without any items that were copied into it.
const LEAF_BYTES: usize = 64;

fn copy_bytes(length: usize) -> usize {
    length.saturating_mul(size_of::<Value<'_>>()).saturating_add(LEAF_BYTES)
}

fn check_length(length: usize) -> Result<()> {
    if length > Range::MAX_LENGTH {
        return Err(Error::new(ErrorKind::Limit, "a sequence holds at most 2147483647 items"));
    }
    Ok(())
}

fn leaf(whole: Value<'_>, cut: Cut, bytes: usize) -> Tree<'_> {
    Rc::new(Spliced { shape: Shape::Leaf(whole, cut), length: cut.length, bytes, height: 0 })
}

fn pair<'a>(left: Tree<'a>, right: Tree<'a>) -> Tree<'a> {
    Rc::new(Spliced {
        length: left.length + right.length,
        bytes: left.bytes.saturating_add(right.bytes),
        height: left.height.max(right.height) + 1,
        shape: Shape::Pair([left, right], false),
    })
}

fn reversed<'a>(tree: &Tree<'a>) -> Tree<'a> {
    let shape = match &tree.shape {
        Shape::Leaf(whole, cut) => Shape::Leaf(whole.clone(), Cut { reversed: !cut.reversed, ..*cut }),
        Shape::Pair(halves, is_reversed) => Shape::Pair(halves.clone(), !is_reversed),
    };
    Rc::new(Spliced { shape, ..**tree })
}

/// The two halves in the order in which they are read, unless it is a leaf.
fn halves<'a>(tree: &Tree<'a>) -> Option<[Tree<'a>; 2]> {
    match &tree.shape {
        Shape::Leaf(..) => None,
        Shape::Pair(halves, false) => Some(halves.clone()),
        Shape::Pair([left, right], true) => Some([reversed(right), reversed(left)]),
    }
}

fn slice<'a>(tree: &Tree<'a>, start: usize, length: usize) -> Tree<'a> {
    if length == tree.length {
        return Rc::clone(tree);
    }
    if let Shape::Leaf(whole, cut) = &tree.shape {
        let bytes = tree.bytes.min(copy_bytes(length));
        return leaf(whole.clone(), cut.narrowed(Cut { start, length, reversed: false }), bytes);
    }
    let Some([left, right]) = halves(tree) else { return Rc::clone(tree) };
    match left.length.saturating_sub(start) {
        0 => slice(&right, start - left.length, length),
        taken if taken >= length => slice(&left, start, length),
        taken => join(slice(&left, start, taken), slice(&right, 0, length - taken)),
    }
}

/// Goes down the taller tree to where the other fits. A leaf goes all the way, to meet another.
fn join<'a>(left: Tree<'a>, right: Tree<'a>) -> Tree<'a> {
    if left.length == 0 || right.length == 0 {
        return if left.length == 0 { right } else { left };
    }
    let towers = |tall: &Tree<'a>, short: &Tree<'a>| tall.height > short.height + 1 || short.height == 0;
    if let Some([outer, inner]) = towers(&left, &right).then(|| halves(&left)).flatten() {
        balanced(outer, join(inner, right))
    } else if let Some([inner, outer]) = towers(&right, &left).then(|| halves(&right)).flatten() {
        balanced(join(left, inner), outer)
    } else if left.length + right.length <= COPIED {
        copied(&left, &right)
    } else {
        pair(left, right)
    }
}

/// One leaf for two short trees, so that a sequence which grows by single items stays compact.
fn copied<'a>(left: &Tree<'a>, right: &Tree<'a>) -> Tree<'a> {
    let length = left.length + right.length;
    let mut items = Vec::with_capacity(length);
    for tree in [left, right] {
        items.extend((0..tree.length).map(|index| tree.item(index)));
    }
    leaf(Value::list(items), Cut::all(length), copy_bytes(length))
}

/// A pair of trees whose heights differ by at most two, rotated as in an AVL tree.
fn balanced<'a>(left: Tree<'a>, right: Tree<'a>) -> Tree<'a> {
    if let Some([outer, inner]) = (left.height > right.height + 1).then(|| halves(&left)).flatten() {
        match (inner.height > outer.height).then(|| halves(&inner)).flatten() {
            Some([first, second]) => pair(pair(outer, first), pair(second, right)),
            None => pair(outer, pair(inner, right)),
        }
    } else if let Some([inner, outer]) = (right.height > left.height + 1).then(|| halves(&right)).flatten() {
        match (inner.height > outer.height).then(|| halves(&inner)).flatten() {
            Some([first, second]) => pair(pair(left, first), pair(second, outer)),
            None => pair(pair(left, inner), outer),
        }
    } else {
        pair(left, right)
    }
}

impl<'a> Shared<'a> for Spliced<'a> {
    fn types(&self) -> Types {
        Types::SEQUENCE
    }

    fn length(&self) -> usize {
        self.length
    }

    fn item(&self, mut index: usize) -> Option<Value<'a>> {
        let mut node = (index < self.length).then_some(self)?;
        loop {
            let ([left, right], is_reversed) = match &node.shape {
                Shape::Leaf(whole, cut) => return whole.compound()?.item(cut.source(index)?),
                Shape::Pair(halves, is_reversed) => (halves, *is_reversed),
            };
            if is_reversed {
                index = node.length - 1 - index;
            }
            (node, index) = if index < left.length { (left, index) } else { (right, index - left.length) };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbers(value: &Value<'_>) -> Vec<i64> {
        let number = |item: Option<Value<'_>>| item.unwrap().number(&Settings::new()).unwrap().truncated();
        value.listed().unwrap().map(number).collect()
    }

    fn assert_balanced(tree: &Spliced<'_>) {
        if let Shape::Pair([left, right], _) = &tree.shape {
            assert!(left.height.abs_diff(right.height) <= 1);
            assert_eq!(tree.height, left.height.max(right.height) + 1);
            assert_balanced(left);
            assert_balanced(right);
        }
    }

    #[test]
    fn random_operations_agree_with_a_vector() {
        let (settings, mut random) = (Settings::new(), fastrand::Rng::with_seed(7));
        let mut pool = vec![(Value::list(Vec::new()), Vec::new())];
        for round in 0..3000 {
            let at = random.usize(..pool.len());
            // Taking it out of the pool lets it change in place.
            let is_taken = pool.len() > 8 && random.bool();
            let (mut value, mut expected) = if is_taken { pool.swap_remove(at) } else { pool[at].clone() };
            let fresh: Vec<i64> = (0..random.i64(0..40)).map(|n| round * 100 + n).collect();
            let fresh = (Value::list(fresh.iter().map(|&n| Some(n.into())).collect()), fresh);
            let other = if random.bool() { fresh } else { pool[random.usize(..pool.len())].clone() };
            if expected.len() > 1500 || random.u8(..4) == 0 {
                let start = random.usize(..=expected.len());
                let cut =
                    Cut { start, length: random.usize(..=expected.len() - start), reversed: random.bool() };
                value = value.cut(&settings, cut).unwrap();
                expected = (0..cut.length).map(|index| expected[cut.source(index).unwrap()]).collect();
            } else if random.bool() {
                value.append(&settings, &other.0).unwrap();
                expected.extend(other.1);
            } else {
                let tail = std::mem::replace(&mut value, other.0);
                value.append(&settings, &tail).unwrap();
                expected.splice(..0, other.1);
            }
            assert_eq!(numbers(&value), expected);
            if let Value::Spliced(tree) = &value {
                assert_balanced(tree);
            }
            pool.push((value, expected));
            if pool.len() > 20 {
                let (old, expected) = pool.remove(0);
                assert_eq!(numbers(&old), expected);
            }
        }
    }
}
