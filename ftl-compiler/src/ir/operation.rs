//! What can be done with values.

use super::{Flag, Local, Site, Ty};
use ftl_syntax::ast::{Arithmetic, Comparison, Escaping};
use ftl_syntax::builtins::BuiltIn;
use std::rc::Rc;

/// What `?date`, `?time` and `?datetime` choose between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DateKind {
    Date,
    Time,
    DateTime,
}

/// What a type test asks of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trait {
    String,
    Number,
    Boolean,
    Date,
    Markup,
    Sequence,
    Listable,
    Hash,
    Node,
    Keys,
    Collection,
    Sized,
    Macro,
    Method,
    CalledByTag,
    Transform,
    DateOf(DateKind),
}

/// What an operation does. Comments list the operands; a `Ty` is that of the result or of its items.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Op {
    // Values
    /// The operand as this type, which holds its own.
    Convert(Ty),
    /// The same, as an optional value.
    ConvertOptional(Ty),
    /// An optional value, in a type that vanishes where it is never needed.
    Keep(Ty),
    /// An optional value or else an empty one, which is given second.
    OrEmpty(Ty),
    /// An optional value or else the second, as a dynamic value.
    OrElse,
    /// The one of the other operands that the first counts to, as an optional value.
    Pick(Ty),
    /// The position of a string among these, or -1.
    Position(Rc<[Rc<str>]>),
    Decimal {
        mantissa: i64,
        scale: usize,
    },
    ParseNumber,
    Sequence(Ty),
    /// Keys and values in turn.
    Hash,
    /// What `?if_exists` gives for a missing value.
    Nothing,
    InclusiveRange,
    ExclusiveRange,
    LimitedRange,
    UnboundedRange,

    // Names
    /// The member that has this type. The operand is its owner.
    Member(Ty),
    /// A name in the root's flattened data, and perhaps a variable that hides it unless it is missing.
    RootEntry(Rc<str>),
    /// A member of dynamic data: the owner, the name.
    Entry,
    /// The same, as a dynamic value.
    DynamicMember,
    /// The owner, a number or string.
    Keyed,
    /// The owner, a key of any type.
    DynamicKeyed,
    /// An earlier lookup's result if the owner is a map, or else the lookup again: result, owner, lookup.
    Again,
    Slice,
    /// The method that has this result: the owner, the arguments.
    Method(Ty),
    /// A method of dynamic data: the owner, the name, the arguments.
    MethodByName,
    /// Whether the owner has a method of its own, given what its type shows: the owner, the name.
    HasOwnMethod {
        found: Flag,
        is_map: Flag,
    },
    /// One of Java's methods: the owner, the arguments.
    Java(&'static str),
    /// The owner's value for the first of these keys that has one.
    Getter(Vec<String>),
    /// What `owner.name(…)` calls.
    Callee,
    /// The operand, reading names by these XML prefixes.
    Prefixed(Rc<[(String, String)]>),
    Load(Local),
    /// As `Load`, and empties the home.
    Take(Local),
    LoadSlot,
    StoreSlot,
    /// The slot of a name in a namespace that is a value.
    SlotIn,

    // Conversions
    IntegerAsNumber,
    Number,
    Integer,
    Boolean,
    String,
    Text,
    Date,
    Computer,
    /// `?c`, leaving an integer's digits unwritten.
    ComputerTerm,
    ComputerNull,
    Stringify,
    /// The value, the format.
    Formatted,
    /// A number, and the least and most digits of its fraction.
    Fractional,
    /// The value, and perhaps a format.
    Dated(DateKind),
    Long,
    ParsedNumber,
    MarkedUp {
        escaping: Escaping,
        is_trusted: bool,
    },
    MarkupString,

    // Operators
    Calculate(Arithmetic),
    Negate,
    /// Starts a sum of this type.
    Start(Ty),
    /// As `Start`, and uses the operand up, so that the sum is the only copy.
    Resume(Ty),
    /// Adds the other operands to the first until one fails, and gives the outcome.
    TryAdd,
    /// Fails if the outcome is a failure.
    Outcome,
    /// Adds the second operand to the first, in place.
    Add,
    /// As `Add`, for a string that need not be built if nothing reads it.
    AddText,
    /// Fails as adding the operand to a string would.
    CheckTerm,
    /// The order of two values.
    Compare(Comparison),
    /// Whether an order is this one.
    Holds(Comparison),
    Not,
    IsPresent,
    /// The operand may be optional.
    HasContent,
    Is(Trait),
    /// Whether a value is this macro or function.
    IsDefinition(u32),

    // Counters
    /// Gives the counter, and adds one to it.
    Count,
    Successor,
    Predecessor,
    CompareIntegers(Comparison),
    IsBetween(i64, i64),
    /// The remainder of a division by this.
    Turn(i64),
    Parity {
        is_capital: bool,
    },

    // Built-ins that the runtime has under their own name: the operand, the arguments.
    BuiltIn(&'static BuiltIn),
    /// `?matches` where only its truth counts.
    MatchesEntirely(&'static BuiltIn),
    /// An iterator over what the built-in would give.
    Lazily(&'static BuiltIn),
    /// `?trim_to_null` and its kin.
    ToNull(&'static BuiltIn),
    /// The callable, the arguments.
    WithArguments {
        goes_last: bool,
    },
    NamespaceOf,

    // Iterators. The source may be optional, and is then empty if it is missing.
    Items,
    Entries,
    /// Iterators over the keys or the values of an iterator over entries.
    KeysOf,
    ValuesOf,
    /// The numbers below this, as optional values.
    Positions(usize),
    /// Two iterators, one after the other.
    Chain(Ty),
    HasMore,
    /// The item of an iterator that the second operand counts to, and the last one.
    Nth,
    Final,

    // Sequences
    Size,
    /// The `?length` of a text, or any count that is at least the second operand if that is.
    LengthUpTo,
    Last,
    Reversed,
    Keys,
    Values,
    /// The same for a dynamic hash, and `Chunks` for a dynamic sequence. Each gives a value.
    DynamicKeys,
    DynamicValues,
    DynamicChunks,
    /// The sequence, the size of a row, its index.
    ChunkAt,
    /// The source, and how far a stream need be read.
    CountItems,
    /// The source, what is sought, the index to start at.
    IndexFrom,
    LastIndexFrom,
    /// The sequence, the size of a row. Gives a buffer.
    Chunks,
    /// A buffer, the size of a row, the filler. Gives a buffer of rows of this type.
    FilledChunks(Ty),
    NewBuffer,
    /// The buffer, an item.
    Collect(Ty),
    /// Whether a buffer has as many items as the second operand says.
    IsFull,
    /// The items of a buffer as a sequence of this type.
    FromBuffer(Ty),
    /// A buffer of the strings that a built-in gave.
    WithoutGaps,
    /// How many items must be read to index by the operand.
    Reach,
    CheckedIndex,
    /// The length of a sequence that is about to be copied.
    CopiedLength,
    RequireFinite,
    RequireSequence,
    RequireEnd,
    RequireFunction,
    /// Fails for a directive that can have no loop variables.
    AllowLoopVariables,
    /// An item, the one that is sought.
    IsSought,
    /// Keeps the operand in the home if it is the least so far, or else the greatest.
    KeepExtreme {
        home: Local,
        is_least: bool,
    },
    NewSorter,
    /// The sorter, an item, its key.
    AddToSorter,
    FinishSorter,
    /// An item, a path.
    KeyAt,

    // Output
    Mark,
    Commit,
    Rollback,
    /// Closes a mark, and gives the text after it as a string, or as markup.
    Capture(Option<Escaping>),
    /// Closes a mark, and compresses the text after it.
    Compress,
    Flush,
    /// Fails if the output has, or a limit is reached. With a source, only if that may be endless.
    Poll,

    // Failures that a `Catch` has stopped
    /// Passes on any but a missing value.
    Excuse,
    /// Passes on what `<#attempt>` cannot recover from, and gives the rest.
    Recoverable,
    /// Sets `.error` to the end of the body.
    Recover,
    Error,

    // Calls. Those that end in a body take its closure as their first operand, if they have one.
    RunPart,
    /// The routine, its body if any, its arguments. `Site` is the call.
    CallRoutine {
        site: Site,
        has_body: bool,
        is_guarded: bool,
    },
    /// The routine's `given`, and the values of `<#nested>`.
    RunBody {
        site: Site,
        is_guarded: bool,
    },
    /// The body if any, the unit's number, its arguments.
    RunUnit {
        has_body: bool,
        caller: Rc<str>,
    },
    /// The body if any, the directive, and the arguments that have these names.
    CallDirective {
        has_body: bool,
        names: Vec<Option<String>>,
        caller: Rc<str>,
        escaping: Escaping,
    },
    CallFunction {
        caller: Rc<str>,
    },
    /// `<#nested>` in a unit.
    RunDynamicBody,
    /// How a unit ended, and what it returned.
    OutcomeFlow,
    OutcomeValue,
    /// Whether a body ended by this jump.
    EndedBy(super::Jump),
    /// Swaps the value that a `<#return>` in a nested body carries out.
    HandOver,
    /// An argument of the running unit.
    Argument(usize),
    Caller,
    /// The values of the parameters with these names, and then the catch-all if there is one.
    MacroArguments {
        names: Vec<String>,
        is_function: bool,
    },

    // Templates
    /// Which of these paths a name stands for in the current locale, or -1.
    Localized {
        name: Rc<str>,
        paths: Vec<String>,
    },
    /// Which of the paths a computed name stands for, or -1. `written` has their usual spellings.
    FindTemplate {
        base: Rc<str>,
        paths: Rc<[String]>,
        written: Rc<[String]>,
    },
    /// The number at the operand's position.
    UnitAt(Vec<u32>),
    /// The base, the name. Always fails.
    RequireTemplate,
    /// A position, the locals. For each path, the units that include and import it.
    OptionalTemplate(Vec<[u32; 2]>),
    /// The current template's name, the name, and perhaps a base.
    AbsoluteName,

    // Special variables and settings
    DataModel,
    /// A hash of the variables with these names that are set.
    Locals(Vec<Rc<str>>),
    /// An includer's locals, with others over them.
    Over,
    Layered,
    Locale,
    Language,
    TimeZone,
    OutputEncoding,
    UrlCharset,
    Now,
    /// The name, the value.
    Set,

    // Nodes
    CurrentNode,
    DeclarePrefixes(u32, Rc<[(String, String)]>),
    /// The node, the namespaces.
    Visit {
        namespace: u32,
        escaping: Escaping,
        recurses: bool,
    },
    Fallback(Escaping),
}
