//! The types of other crates that templates can read, and those of Java that comments may declare.

use crate::types::{Shape, Type};
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Class {
    Text,
    Number,
    Boolean,
    Date,
    Markup,
    Node,
    /// Its first argument.
    Wrapper,
    Optional,
    Sequence,
    Map,
}

/// By crate, what each of some names is. The empty crate stands for names that need no import.
const KNOWN: &[(&str, Class, &str)] = &[
    ("", Class::Text, "str String char"),
    ("", Class::Number, "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 int long double"),
    ("", Class::Boolean, "bool boolean"),
    ("", Class::Wrapper, "Box Result"),
    ("", Class::Optional, "Option"),
    ("", Class::Sequence, "Vec"),
    ("std", Class::Text, "String Path PathBuf OsStr OsString IpAddr Ipv4Addr Ipv6Addr SocketAddr"),
    (
        "std",
        Class::Number,
        "NonZero NonZeroU8 NonZeroU16 NonZeroU32 NonZeroU64 NonZeroUsize NonZeroI32 NonZeroI64",
    ),
    ("std", Class::Number, "AtomicU32 AtomicU64 AtomicUsize AtomicI32 AtomicI64"),
    ("std", Class::Boolean, "AtomicBool"),
    ("std", Class::Date, "SystemTime"),
    (
        "std",
        Class::Wrapper,
        "Box Rc Arc Cow Pin Result Cell RefCell Ref RefMut LazyCell LazyLock Mutex MutexGuard \
        RwLock RwLockReadGuard RwLockWriteGuard ManuallyDrop Wrapping Saturating Reverse",
    ),
    ("std", Class::Optional, "Option OnceCell OnceLock Weak"),
    ("std", Class::Sequence, "Vec VecDeque LinkedList BTreeSet HashSet BinaryHeap Range RangeInclusive"),
    ("std", Class::Map, "BTreeMap HashMap"),
    ("anyhow", Class::Wrapper, "Result"),
    ("arrayvec", Class::Sequence, "ArrayVec"),
    ("chrono", Class::Date, "DateTime NaiveDate NaiveTime NaiveDateTime"),
    ("ftl", Class::Markup, "Markup"),
    ("ftl", Class::Wrapper, "Stream"),
    ("indexmap", Class::Map, "IndexMap"),
    ("indexmap", Class::Sequence, "IndexSet"),
    ("jiff", Class::Date, "Timestamp ZonedDateTime Date Time DateTime"),
    ("roxmltree", Class::Node, "Document Node"),
    ("rust_decimal", Class::Number, "Decimal"),
    ("smallvec", Class::Wrapper, "SmallVec"),
    ("time", Class::Date, "OffsetDateTime UtcDateTime PrimitiveDateTime Date Time"),
    ("uuid", Class::Text, "Uuid"),
    ("java", Class::Text, "String CharSequence Character"),
    ("java", Class::Number, "Integer Long Short Double Float Number BigDecimal BigInteger"),
    ("java", Class::Boolean, "Boolean"),
    ("java", Class::Date, "Date Timestamp"),
    ("java", Class::Sequence, "List ArrayList Set Collection Iterable"),
    ("java", Class::Map, "Map HashMap"),
];

fn class(owner: &str, name: &str) -> Option<Class> {
    let has = |names: &str| names.split_whitespace().any(|known| known == name);
    KNOWN.iter().find(|(its, _, names)| *its == owner && has(names)).map(|(_, class, _)| *class)
}

pub(super) fn is_in(owner: &str, name: &str) -> bool {
    !owner.is_empty() && class(owner, name).is_some()
}

pub(super) fn lower(owner: &str, name: &str, arguments: Vec<Type>) -> Type {
    let mut arguments = arguments.into_iter();
    let mut next = || arguments.next().unwrap_or_default();
    let shape = match class(owner, name) {
        None => Shape::Unknown,
        Some(Class::Text) => Shape::Text,
        Some(Class::Number) => Shape::Number,
        Some(Class::Boolean) => Shape::Boolean,
        Some(Class::Date) => Shape::Date,
        Some(Class::Markup) => Shape::Markup,
        Some(Class::Node) => Shape::Node,
        Some(Class::Wrapper) => return next(),
        Some(Class::Optional) => return Type { is_optional: true, ..next() },
        Some(Class::Sequence) => return Type::sequence(next()),
        Some(Class::Map) => Shape::Map(Rc::new(next()), Rc::new(next())),
    };
    shape.into()
}
