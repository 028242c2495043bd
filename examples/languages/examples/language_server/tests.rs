//! The server, as an editor meets it.

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};
use std::process::ExitCode;
use std::thread::JoinHandle;
use std::time::Duration;

const URI: &str = "file:///example";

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
    fn open(&self, language: &str, text: &str) -> Value {
        self.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": URI, "languageId": language, "version": 1, "text": text } }),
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

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": at(line, start), "end": at(line, end) })
}

#[test]
fn an_error_has_a_quick_fix_that_mends_it() {
    let editor = Editor::start();
    let diagnostics = editor.open("javascript", "// 😀\r\nlet x = f('😀', 𝒳;");
    assert_eq!(diagnostics.as_array().unwrap().len(), 1);
    assert_eq!(diagnostics[0]["range"], range(1, 18, 19));
    let fixes_in = |range| {
        editor.ask("codeAction", json!({ "range": range, "context": { "diagnostics": [] } }))
    };
    let fixes = fixes_in(range(1, 18, 19));
    assert_eq!(each(&fixes, "title"), ["insert `)`"]);
    assert_eq!(
        fixes[0]["edit"]["changes"][URI],
        json!([{ "range": range(1, 18, 18), "newText": ")" }])
    );
    assert_eq!(fixes_in(range(0, 0, 1)), json!([]));

    let changes = json!([{ "text": "import x from '😀';" }]);
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": { "uri": URI, "version": 2 }, "contentChanges": changes }),
    );
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    editor.stop();
}

#[test]
fn completion_offers_what_can_come() {
    let editor = Editor::start();
    editor.open("python", "print 1\nif 𝒳.size:  # note\n    '😀'.si\nel");
    let items = |position| editor.ask("completion", json!({ "position": position }));
    let after_dot = items(at(2, 11));
    assert_eq!(each(&after_dot, "sortText"), ["2el", "0size", "2𝒳"]);
    assert_eq!(after_dot[0]["textEdit"]["range"], range(2, 9, 11));
    assert_eq!(items(at(1, 16)), json!([]));
    assert!(each(&items(at(3, 99)), "label").contains(&"elif"));
    assert!(!each(&items(at(2, 4)), "label").contains(&"elif"));
    editor.stop();
}

#[test]
fn semantic_tokens_stay_on_their_lines() {
    let editor = Editor::start();
    editor.open("go", "package 𝒳 /* 😀\r\n*/\nfunc f()");
    let data: Vec<usize> =
        serde_json::from_value(editor.ask("semanticTokens/full", json!({}))["data"].take())
            .unwrap();
    let tokens = data
        .chunks(5)
        .map(|own| format!("{} {} {} {}", own[0], own[1], own[2], super::CLASSES[own[3]]));
    assert_eq!(
        Vec::from_iter(tokens),
        [
            "0 0 7 keyword",
            "0 8 2 namespace",
            "0 3 5 comment",
            "1 0 2 comment",
            "1 0 4 keyword",
            "0 5 1 function",
            "0 1 1 operator",
            "0 1 1 operator"
        ]
    );
    editor.stop();
}

#[test]
fn folds_and_selections_follow_the_tree() {
    let editor = Editor::start();
    editor.open("python", "def f():\n    a = 1\n    if a:\n        g('😀', b + c)\n\nx = 2\n");
    let folds = json!([{ "startLine": 0, "endLine": 3 }, { "startLine": 2, "endLine": 3 }]);
    assert_eq!(editor.ask("foldingRange", json!({})), folds);
    let selections = editor.ask("selectionRange", json!({ "positions": [at(3, 16)] }));
    let ranges = std::iter::successors(Some(&selections[0]), |own| own.get("parent"))
        .map(|own| own["range"].clone());
    assert_eq!(
        Vec::from_iter(ranges.take(4)),
        [range(3, 16, 17), range(3, 16, 21), range(3, 9, 22), range(3, 8, 22)]
    );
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
    assert_eq!(editor.open("cobol", "STOP RUN."), json!([]));
    assert_eq!(editor.ask("foldingRange", json!({})), Value::Null);
    editor.stop();
}
