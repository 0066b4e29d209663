//! Sends a reply through the test client of each framework. No client opens a socket.

#[cfg(test)]
mod clients;
#[cfg(test)]
mod tests;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/web-frameworks.md")]
struct Examples;
