//! The server, as an editor meets it.

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};
use std::process::ExitCode;
use std::thread::JoinHandle;
use std::time::Duration;

const URI: &str = "file:///sums.tally";

struct Editor {
    connection: Connection,
    server: JoinHandle<super::Outcome>,
}

impl Editor {
    fn start() -> Self {
        let (server, connection) = Connection::memory();
        let editor = Self { connection, server: std::thread::spawn(|| super::serve(server)) };
        let answer = editor.request("initialize", json!({ "capabilities": {} }));
        assert_eq!(answer["result"]["capabilities"]["codeActionProvider"], true);
        editor.notify("initialized", json!({}));
        editor
    }

    fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.to_owned(), params).into()).unwrap();
    }

    fn receive(&self) -> Value {
        let message: Message =
            self.connection.receiver.recv_timeout(Duration::from_secs(60)).unwrap();
        serde_json::to_value(message).unwrap()
    }

    fn request(&self, method: &str, params: Value) -> Value {
        self.connection
            .sender
            .send(Request::new(1.into(), method.to_owned(), params).into())
            .unwrap();
        self.receive()
    }

    fn ask(&self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)["result"].take()
    }

    /// It gives the diagnostics.
    fn open(&self, text: &str) -> Value {
        self.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "text": text } }),
        );
        self.receive()["params"]["diagnostics"].take()
    }

    fn stop(self) {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        assert_eq!(self.server.join().unwrap().unwrap(), ExitCode::SUCCESS);
    }
}

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn each<'v>(list: &'v Value, key: &str) -> Vec<&'v str> {
    list.as_array().unwrap().iter().map(|item| item[key].as_str().unwrap()).collect()
}

#[test]
fn an_error_has_a_quick_fix_that_mends_it() {
    let editor = Editor::start();
    let diagnostics = editor.open("# 😀\r\nx = 1;\r\ny = (x + 1; print z;");
    assert_eq!(
        each(&diagnostics, "message"),
        ["expected `)` or an operator, found `;`", "`z` has no value yet"]
    );
    assert_eq!(diagnostics[0]["range"], json!({ "start": at(2, 10), "end": at(2, 11) }));
    let fixes = editor.ask("codeAction", json!({ "range": diagnostics[0]["range"] }));
    assert_eq!(each(&fixes, "title"), ["insert `)`"]);
    let edit = json!({ "range": { "start": at(2, 10), "end": at(2, 10) }, "newText": ")" });
    assert_eq!(fixes[0]["edit"]["changes"][URI], json!([edit]));
    assert_eq!(
        editor.ask("codeAction", json!({ "range": { "start": at(1, 0), "end": at(1, 1) } })),
        json!([])
    );

    let changes = json!([{ "text": "x = 1;\ny = (x + 1); print y;" }]);
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": URI }, "contentChanges": changes }),
    );
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    editor.stop();
}

#[test]
fn symbols_survive_errors() {
    let editor = Editor::start();
    editor.open("a = * ;\nprint 😀 a; bc = (a\nd = 2;");
    let symbols = editor.ask("documentSymbol", json!({}));
    assert_eq!(each(&symbols, "name"), ["a", "bc", "d"]);
    assert_eq!(symbols[1]["selectionRange"], json!({ "start": at(1, 12), "end": at(1, 14) }));
    editor.stop();
}

#[test]
fn completion_offers_what_can_come() {
    let editor = Editor::start();
    editor.open("ab = 1 1;\ncd = (a + 2 );  # note\npr");
    for (position, labels) in [
        (at(0, 0), &["print"][..]),
        (at(1, 7), &["ab", "("]),
        (at(1, 12), &["+", "*", ")"]),
        (at(1, 20), &[]),
        (at(2, 99), &["ab", "cd", "print"]),
    ] {
        assert_eq!(
            each(&editor.ask("completion", json!({ "position": position })), "label"),
            labels,
            "{position}"
        );
    }
    editor.stop();
}

#[test]
fn exit_without_shutdown_is_a_failure() {
    let editor = Editor::start();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.join().unwrap().unwrap(), ExitCode::FAILURE);
}

#[test]
fn a_wrong_request_gets_an_error() {
    let editor = Editor::start();
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(editor.request("textDocument/completion", json!({}))["error"]["code"], -32602);
    editor.stop();
}
