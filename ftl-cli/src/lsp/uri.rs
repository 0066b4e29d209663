//! From URIs to paths and back.

use ftl_compiler::tools::plain;
use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b':');

/// A text that is no file, such as `untitled:1`, gets a folder of its own that does not exist.
pub fn to_path(uri: &str) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        let (folder, name) =
            (utf8_percent_encode(uri, NON_ALPHANUMERIC), uri.rsplit(['/', ':']).next().unwrap_or(uri));
        return PathBuf::from(format!("/ftl-unsaved/{folder}/_{}", utf8_percent_encode(name, ESCAPED)));
    };
    let local = ["//localhost", "//"]
        .iter()
        .find_map(|host| rest.strip_prefix(host).filter(|it| it.starts_with('/')));
    let path = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    let has_drive = cfg!(windows) && path.starts_with('/') && path.get(2..3) == Some(":");
    plain(Path::new(&path[usize::from(has_drive)..]))
}

pub fn from_path(path: &Path) -> Uri {
    let path = path.to_string_lossy();
    let path = if cfg!(windows) { path.replace('\\', "/") } else { path.into_owned() };
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    Uri(format!("{start}{}", utf8_percent_encode(&path, ESCAPED)))
}
