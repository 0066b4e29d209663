//! The data of the recursive page.

use crate::data::Dice;
use ftl::Model;
use serde::Serialize;

#[derive(Serialize)]
pub struct Tree {
    pub root: Node,
}

#[derive(Model, Serialize)]
pub struct Node {
    pub name: String,
    pub size: u32,
    pub children: Vec<Node>,
}

/// At scale 1, six levels of three children each: 364 nodes.
pub fn tree(scale: usize) -> Tree {
    Tree { root: node(&mut Dice(4), 3 * scale, 5) }
}

fn node(dice: &mut Dice, width: usize, levels_below: usize) -> Node {
    let width = if levels_below == 0 { 0 } else { width };
    Node {
        name: dice.words(2),
        size: dice.roll(1000) as u32,
        children: (0..width).map(|_| node(dice, 3, levels_below - 1)).collect(),
    }
}
