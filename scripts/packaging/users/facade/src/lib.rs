//! A framework that passes the library on to its own users.

pub use ftl as templates;
