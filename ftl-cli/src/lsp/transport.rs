//! Messages on standard input and output.
//!
//! `lsp_server::Connection` ends at the first message that it cannot read. This goes on to the next.

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const LENGTH_HEADER: &str = "content-length:";

/// The next message that can be read, or `None` at the end of the input.
pub fn receive(input: &mut impl BufRead) -> Option<Message> {
    loop {
        let body = String::from_utf8_lossy(&frame(input)?).into_owned();
        let (code, id) =
            match serde_json::from_str::<Value>(&body).or_else(|_| serde_json::from_str(&paired(&body))) {
                Err(_) => (ErrorCode::ParseError, Value::Null),
                Ok(value) => match (value.get("id").cloned(), serde_json::from_value(value)) {
                    (_, Ok(message)) => return Some(message),
                    (id, Err(_)) => (ErrorCode::InvalidRequest, id.unwrap_or_default()),
                },
            };
        // `Response` cannot have the id `null`.
        let error =
            json!({"jsonrpc": "2.0", "id": id, "error": {"code": code as i32, "message": "not a message"}});
        let (error, mut output) = (error.to_string(), io::stdout().lock());
        let _ =
            write!(output, "Content-Length: {}\r\n\r\n{error}", error.len()).and_then(|()| output.flush());
    }
}

/// Whatever stands before a length header is skipped.
fn frame(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let (mut length, mut bytes) = (None, Vec::new());
    loop {
        bytes.clear();
        input.read_until(b'\n', &mut bytes).ok().filter(|count| *count > 0)?;
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            bytes.clear();
            input.take(length).read_to_end(&mut bytes).ok()?;
            return Some(bytes);
        }
    }
}

/// JSON with U+FFFD for each half of a surrogate pair that stands alone, as an editor's text may hold.
fn paired(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut result, mut rest) = (String::new(), json);
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (length, is_alone) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => (12, false),
            (Some(0xD800..=0xDFFF), _) => (6, true),
            _ => (1 + usize::from(escape.starts_with("\\\\")), false),
        };
        result.extend([&rest[..at], if is_alone { "\\ufffd" } else { &escape[..length] }]);
        rest = &escape[length..];
    }
    result + rest
}

/// If the editor has gone, the end of the input follows.
fn send(message: Message) {
    let _ = message.write(&mut io::stdout().lock());
}

/// Why a request has no answer.
pub type Refusal = (ErrorCode, String);

pub fn respond(id: RequestId, result: Result<Value, Refusal>) {
    send(Message::Response(match result {
        Ok(value) => Response::new_ok(id, value),
        Err((code, message)) => Response::new_err(id, code as i32, message),
    }));
}

pub fn notify<N: lsp_types::Notification>(parameters: N::Params) {
    send(Notification::new(N::METHOD.to_string(), parameters).into());
}
