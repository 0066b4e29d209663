//! Writes a struct for each page under `templates/`.

fn main() -> std::io::Result<()> {
    ftl::build::Templates::new().write("templates.rs")
}
