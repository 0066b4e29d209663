//! The ways in which a type can have a member or a method.

use crate::typed::Ty;

/// As a field.
pub enum Own {}
/// As a field or a method whose types will not do, which its macro has reported.
pub enum Unreadable {}
/// As an entry: it may have any name.
pub enum Entry {}
/// As a method whose result becomes a model in the way `How`.
pub struct Returning<How>(Ty<How>);
/// As a method of owned data whose result does not borrow from that.
pub enum Free {}
/// As the Java getter of a field.
pub enum Getter {}
/// As one of the methods of Java's `Object` and `Enum`.
pub enum Standard {}
/// By the rule `R` in a flattened field: the first one, or a `LATER` one.
pub struct Inner<R, const LATER: bool>(Ty<R>);
/// As an entry of a flattened field.
pub enum Open<const LATER: bool> {}
/// Not at all, though it has methods.
pub enum OtherMethods {}
/// Not at all, though it has fields.
pub enum OtherFields {}
/// As its kind allows. This applies to every operand.
pub enum ByKind {}

/// A result is a model, or a `Result` of one.
pub enum Itself {}
/// A result is an iterator, within the `Option`s and `Result`s that `Within` lists.
pub struct Listed<Within>(Ty<Within>);

/// As a method that returns a model.
pub type Method = Returning<Itself>;

/// The rules that apply to a `Loose<H>` if they apply to `H`.
pub trait Typed {}

/// The rules by which owned data is read by name, if they apply to a reference to it.
pub trait ByName {}

impl<R: ByName> Typed for R {}
impl Typed for Own {}
impl Typed for Getter {}

impl ByName for Unreadable {}
impl ByName for Entry {}
impl<How> ByName for Returning<How> {}
impl ByName for Standard {}
impl<R, const LATER: bool> ByName for Inner<R, LATER> {}
impl<const LATER: bool> ByName for Open<LATER> {}
impl ByName for OtherMethods {}
impl ByName for OtherFields {}
