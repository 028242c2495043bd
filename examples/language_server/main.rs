//! A language server for the tutorial's language, on standard input and output: diagnostics, quick
//! fixes, symbols and completion. Point an editor at `cargo run --example language_server`.

mod document;
mod grammar;
mod lines;
#[cfg(test)]
mod tests;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::process::ExitCode;

type Outcome = Result<ExitCode, Box<dyn std::error::Error + Send + Sync>>;

/// The protocol's number for sending the whole text at each change.
const WHOLE_TEXT: u8 = 1;

fn main() -> Outcome {
    let (connection, threads) = Connection::stdio();
    let status = serve(connection)?;
    threads.join()?;
    Ok(status)
}

/// The protocol asks for status 0 only if a `shutdown` request has come before the end.
fn serve(connection: Connection) -> Outcome {
    connection.initialize(json!({
        "textDocumentSync": WHOLE_TEXT,
        "codeActionProvider": true,
        "documentSymbolProvider": true,
        "completionProvider": {},
    }))?;
    let mut documents = Documents::default();
    for message in &connection.receiver {
        let answer = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => {
                return Ok(ExitCode::SUCCESS);
            }
            Message::Request(request) => Some(documents.answer(request).into()),
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => {
                documents.change(&notification).map(Message::from)
            }
            Message::Response(_) => None,
        };
        answer.map(|answer| connection.sender.send(answer)).transpose()?;
    }
    Ok(ExitCode::FAILURE)
}

#[derive(Default)]
struct Documents(HashMap<String, Document>);

impl Documents {
    /// It gives the diagnostics, if a text has changed.
    fn change(&mut self, Notification { method, params }: &Notification) -> Option<Notification> {
        let uri = params["textDocument"]["uri"].as_str()?;
        let text = match method.as_str() {
            "textDocument/didOpen" => Some(params["textDocument"]["text"].as_str()?),
            "textDocument/didChange" => {
                Some(params["contentChanges"].as_array()?.last()?["text"].as_str()?)
            }
            "textDocument/didClose" => None,
            _ => return None,
        };
        self.0.remove(uri);
        self.0.extend(text.map(|text| (uri.to_owned(), Document::new(uri, text))));
        let diagnostics = self.0.get(uri).map_or(json!([]), Document::diagnostics);
        let params = json!({ "uri": uri, "diagnostics": diagnostics });
        Some(Notification::new("textDocument/publishDiagnostics".to_owned(), params))
    }

    fn answer(&self, Request { id, method, params }: Request) -> Response {
        let document = params["textDocument"]["uri"].as_str().and_then(|uri| self.0.get(uri));
        let result: Option<Value> = match method.as_str() {
            "textDocument/codeAction" => document.and_then(|it| it.quick_fixes(&params["range"])),
            "textDocument/completion" => {
                document.and_then(|it| it.completions(&params["position"]))
            }
            "textDocument/documentSymbol" => document.map(Document::symbols),
            _ => {
                return Response::new_err(
                    id,
                    ErrorCode::MethodNotFound as i32,
                    format!("there is no `{method}`"),
                );
            }
        };
        match result {
            Some(result) => Response::new_ok(id, result),
            None => Response::new_err(
                id,
                ErrorCode::InvalidParams as i32,
                "this names no place in an open document".to_owned(),
            ),
        }
    }
}
