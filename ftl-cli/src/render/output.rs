//! Where the text goes: standard output, or a file that is replaced only once all of it is written.

use ftl_runtime::{Error, ErrorKind};
use std::error::Error as _;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

pub enum Failure {
    Render(Error),
    Output(String),
}

impl Failure {
    pub fn describe(self, render_error: impl FnOnce(Error) -> String) -> String {
        match self {
            Self::Render(error) => render_error(error),
            Self::Output(message) => message,
        }
    }
}

/// Gives `render` a writer for the file, or else for standard output.
pub fn write(
    path: Option<&Path>,
    render: impl FnOnce(&mut dyn Write) -> ftl_runtime::Result<()>,
) -> Result<(), Failure> {
    let path = path.filter(|path| *path != Path::new("-"));
    let name = path.map_or("the output".to_owned(), |path| format!("`{}`", path.display()));
    let cannot = |cause: &dyn std::fmt::Display| Failure::Output(format!("cannot write {name}: {cause}"));
    let outcome = match path {
        Some(path) => replace(path, render).map_err(|error| cannot(&error))?,
        None => render(&mut io::stdout().lock()),
    };
    let Err(error) = outcome else { return Ok(()) };
    match error
        .source()
        .and_then(|source| source.downcast_ref::<io::Error>())
        .filter(|_| error.kind() == ErrorKind::Io)
    {
        // A reader such as `head` may leave early.
        Some(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        Some(cause) => Err(cannot(cause)),
        None => Err(Failure::Render(error)),
    }
}

fn replace(
    path: &Path,
    render: impl FnOnce(&mut dyn Write) -> ftl_runtime::Result<()>,
) -> io::Result<ftl_runtime::Result<()>> {
    // Opening it shows whether it may be written, and changes nothing.
    let (target, permissions) = match File::options().write(true).open(path) {
        Ok(mut file) => match file.metadata()? {
            metadata if metadata.is_file() => (fs::canonicalize(path)?, Some(metadata.permissions())),
            // A device or a pipe cannot be replaced.
            _ => return Ok(render(&mut file)),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => (std::path::absolute(path)?, None),
        Err(error) => return Err(error),
    };
    // Not `tempfile_in`, which would keep a new file from other users whatever the umask says.
    let create = |path: &Path| File::create_new(path);
    let mut draft =
        tempfile::Builder::new().prefix(".ftl-").make_in(target.parent().unwrap_or(&target), create)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    let outcome = render(draft.as_file_mut());
    if outcome.is_ok() {
        draft.persist(target)?;
    }
    Ok(outcome)
}
