//! Turns `statuses.txt` into an enum.

use ftl::{Model, Template};
use std::error::Error;
use std::{env, fs, path::Path};

#[derive(Model)]
struct Status<'a> {
    code: u16,
    reason: &'a str,
}

#[derive(Template)]
#[template(path = "statuses.rs.ftl")]
struct Statuses<'a> {
    statuses: Vec<Status<'a>>,
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=statuses.txt");
    let table = fs::read_to_string("statuses.txt")?;
    let mut statuses = Vec::new();
    for (code, reason) in table.lines().filter_map(|line| line.split_once(' ')) {
        statuses.push(Status { code: code.parse()?, reason });
    }
    let file = fs::File::create(Path::new(&env::var("OUT_DIR")?).join("statuses.rs"))?;
    Ok(Statuses { statuses }.write_to(file)?)
}
