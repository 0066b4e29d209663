//! The library as its users meet it.

#![forbid(unsafe_code)]
#![warn(clippy::pedantic)]

mod embedding;
mod foreign;
mod inline;
mod methods;
mod models;
mod rendering;
mod streams;
