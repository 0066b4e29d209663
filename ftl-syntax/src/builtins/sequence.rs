//! The built-ins for sequences, hashes and loop variables.

use super::BuiltIn;
use super::Type::{Any, Boolean, Collection, Function, Hash, Integer, LoopVariable, Sequence, String};

#[rustfmt::skip]
pub(super) const SEQUENCE: &[BuiltIn] = &[
    BuiltIn::new("chunk", Sequence, Sequence, "Rows of `size` items; `filler` pads the last row.").takes(&[("size", Integer)]).may_take(&[("filler", Any)]),
    BuiltIn::new("drop_while", Collection, Sequence, "Everything from the first item that fails `test`.").takes(&[("test", Function)]),
    BuiltIn::new("filter", Collection, Sequence, "The items that pass `test`.").takes(&[("test", Function)]),
    BuiltIn::new("first", Collection, Any, "The item at the start.").or_missing(),
    BuiltIn::new("join", Collection, String, "The items as one string, skipping missing ones.").takes(&[("separator", String)]).may_take(&[("if_empty", String), ("ending", String)]),
    BuiltIn::new("last", Sequence, Any, "The item at the end.").or_missing(),
    BuiltIn::new("map", Collection, Sequence, "What `change` makes of each item.").takes(&[("change", Function)]),
    BuiltIn::new("max", Collection, Any, "The greatest number or latest date.").or_missing(),
    BuiltIn::new("min", Collection, Any, "The least number or earliest date.").or_missing(),
    BuiltIn::new("reverse", Sequence, Sequence, "The items, last first."),
    BuiltIn::new("seq_contains", Collection, Boolean, "Whether an item equals `value`.").takes(&[("value", Any)]),
    BuiltIn::new("seq_index_of", Collection, Integer, "Where `value` first occurs, or -1.").takes(&[("value", Any)]).may_take(&[("from", Integer)]),
    BuiltIn::new("seq_last_index_of", Collection, Integer, "Where `value` last occurs, or -1.").takes(&[("value", Any)]).may_take(&[("from", Integer)]),
    BuiltIn::new("sequence", Collection, Sequence, "A stream's items, held in memory."),
    BuiltIn::new("size", Any, Integer, "How many items a sequence has, or entries a hash."),
    BuiltIn::new("sort", Sequence, Sequence, "The items in ascending order; strings follow the locale."),
    BuiltIn::new("sort_by", Sequence, Sequence, "Hashes ordered by a member, or by a path of members such as `[\"a\", \"b\"]`.").takes(&[("key", Any)]),
    BuiltIn::new("take_while", Collection, Sequence, "Everything before the first item that fails `test`.").takes(&[("test", Function)]),
];

pub(super) const HASH: &[BuiltIn] = &[
    BuiltIn::new("keys", Hash, Sequence, "The keys, in the hash's own order."),
    BuiltIn::new("values", Hash, Sequence, "The values, in the order of the keys."),
];

#[rustfmt::skip]
pub(super) const LOOP: &[BuiltIn] = &[
    BuiltIn::new("counter", LoopVariable, Integer, "The position, from 1."),
    BuiltIn::new("has_next", LoopVariable, Boolean, "Whether another item follows."),
    BuiltIn::new("index", LoopVariable, Integer, "The position, from 0."),
    BuiltIn::new("is_even_item", LoopVariable, Boolean, "Whether the counter is even."),
    BuiltIn::new("is_first", LoopVariable, Boolean, "Whether no item came before."),
    BuiltIn::new("is_last", LoopVariable, Boolean, "Whether no item follows."),
    BuiltIn::new("is_odd_item", LoopVariable, Boolean, "Whether the counter is odd."),
    BuiltIn::new("item_cycle", LoopVariable, Any, "Its arguments in turn, over and over.").takes(&[("value", Any)]).variadic(),
    BuiltIn::new("item_parity", LoopVariable, String, "`odd` or `even`, by the counter."),
    BuiltIn::new("item_parity_cap", LoopVariable, String, "`Odd` or `Even`, by the counter."),
];
