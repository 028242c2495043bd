//! A language server for Python, JavaScript and Go, on standard input and output: diagnostics with quick fixes,
//! completion, semantic tokens, folding and selection ranges. Point an editor at
//! `cargo run --release --example language_server`.

mod answers;
mod lines;
#[cfg(test)]
mod tests;

use answers::{CLASSES, Question, answer};
use lr_languages::{go, javascript, python};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{
    CodeActionRequest, Completion, FoldingRangeRequest, Request as _, SelectionRangeRequest,
    SemanticTokensFullRequest,
};
use lsp_types::{
    CodeActionParams, CompletionParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, FoldingRangeParams, SelectionRangeParams, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions, SemanticTokensParams, ServerCapabilities,
    TextDocumentItem, TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};
use std::collections::HashMap;
use std::process::ExitCode;

type Outcome = Result<ExitCode, Box<dyn std::error::Error + Send + Sync>>;

/// This is all that is particular to a language. Parsing is quick enough to begin afresh for each question.
fn ask(document: &TextDocumentItem, question: Question) -> Option<Value> {
    let TextDocumentItem { uri, language_id, text, .. } = document;
    Some(match language_id.as_str() {
        "python" => answer(uri, &python::syntax(text), question),
        "go" => answer(uri, &go::syntax(text), question),
        "javascript" => {
            // Only its text says whether a file is a module.
            let (script, module) =
                (javascript::script_syntax(text), javascript::module_syntax(text));
            match script.errors().len() < module.errors().len() {
                true => answer(uri, &script, question),
                false => answer(uri, &module, question),
            }
        }
        _ => return None,
    })
}

fn main() -> Outcome {
    let (connection, threads) = Connection::stdio();
    let status = serve(connection)?;
    threads.join()?;
    Ok(status)
}

fn capabilities() -> ServerCapabilities {
    let legend = SemanticTokensLegend {
        token_types: CLASSES.map(Into::into).into(),
        token_modifiers: Vec::new(),
    };
    let tokens = SemanticTokensOptions {
        legend,
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        code_action_provider: Some(true.into()),
        completion_provider: Some(Default::default()),
        semantic_tokens_provider: Some(tokens.into()),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        ..Default::default()
    }
}

/// The protocol asks for status 0 only if a `shutdown` request has come before the end.
fn serve(connection: Connection) -> Outcome {
    connection.initialize(json!(capabilities()))?;
    let mut documents = Documents::default();
    for message in &connection.receiver {
        let answer = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => {
                return Ok(ExitCode::SUCCESS);
            }
            Message::Request(request) => Some(documents.respond(request).into()),
            Message::Notification(notification) if notification.method == Exit::METHOD => break,
            Message::Notification(notification) => {
                documents.change(notification).map(Message::from)
            }
            Message::Response(_) => None,
        };
        answer.map(|answer| connection.sender.send(answer)).transpose()?;
    }
    Ok(ExitCode::FAILURE)
}

#[derive(Default)]
struct Documents(HashMap<String, TextDocumentItem>);

impl Documents {
    /// It gives the diagnostics, if a text has changed.
    fn change(&mut self, Notification { method, params }: Notification) -> Option<Notification> {
        let uri = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document } = from_value(params).ok()?;
                let uri = text_document.uri.clone();
                self.0.insert(uri.to_string(), text_document);
                uri
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, mut content_changes } =
                    from_value(params).ok()?;
                self.0.get_mut(text_document.uri.as_str())?.text = content_changes.pop()?.text;
                text_document.uri
            }
            DidCloseTextDocument::METHOD => {
                let DidCloseTextDocumentParams { text_document } = from_value(params).ok()?;
                self.0.remove(text_document.uri.as_str());
                text_document.uri
            }
            _ => return None,
        };
        let diagnostics = self.ask(&uri, Question::Diagnostics).unwrap_or(json!([]));
        Some(Notification::new(
            PublishDiagnostics::METHOD.into(),
            json!({ "uri": uri, "diagnostics": diagnostics }),
        ))
    }

    fn ask(&self, uri: &Uri, question: Question) -> Option<Value> {
        ask(self.0.get(uri.as_str())?, question)
    }

    fn respond(&self, Request { id, method, params }: Request) -> Response {
        let asked = match method.as_str() {
            CodeActionRequest::METHOD => from_value(params)
                .map(|own: CodeActionParams| (own.text_document, Question::QuickFixes(own.range))),
            Completion::METHOD => from_value(params).map(|own: CompletionParams| {
                (
                    own.text_document_position.text_document,
                    Question::Completions(own.text_document_position.position),
                )
            }),
            SemanticTokensFullRequest::METHOD => from_value(params)
                .map(|own: SemanticTokensParams| (own.text_document, Question::SemanticTokens)),
            FoldingRangeRequest::METHOD => from_value(params)
                .map(|own: FoldingRangeParams| (own.text_document, Question::Folds)),
            SelectionRangeRequest::METHOD => from_value(params).map(|own: SelectionRangeParams| {
                (own.text_document, Question::Selections(own.positions))
            }),
            _ => {
                return Response::new_err(
                    id,
                    ErrorCode::MethodNotFound as i32,
                    format!("there is no `{method}`"),
                );
            }
        };
        let message = match asked.map(|(document, question)| self.ask(&document.uri, question)) {
            Ok(Some(result)) => return Response::new_ok(id, result),
            Ok(None) => "this is no open document in Python, JavaScript or Go".to_owned(),
            Err(error) => error.to_string(),
        };
        Response::new_err(id, ErrorCode::InvalidParams as i32, message)
    }
}
