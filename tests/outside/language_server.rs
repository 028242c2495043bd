//! Just enough of a client for rust-analyzer.

use lr_test_support::corpus;
use lr_test_support::scratch::Scratch;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

pub struct Server {
    child: Child,
    messages: Receiver<Value>,
    requests: u64,
}

impl Server {
    /// Starts the one unpacked in `LR_ANALYZER`, with check-on-save off, and waits until it is idle.
    pub fn start(scratch: &Scratch) -> Self {
        let usr = corpus::folder("LR_ANALYZER").join("usr");
        let folders =
            |path| std::fs::read_dir(usr.join(path)).unwrap().map(|entry| entry.unwrap().path());
        let libraries = std::env::join_paths(folders("lib").chain([usr.join("lib")])).unwrap();
        let mut command = scratch.command(usr.join("bin/rust-analyzer"));
        command
            .env("LD_LIBRARY_PATH", libraries)
            .env("RUST_SRC_PATH", folders("src").next().unwrap().join("library"));
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(child.stdout.take().unwrap()), channel());
        std::thread::spawn(move || {
            while read(&mut output).is_some_and(|message| sender.send(message).is_ok()) {}
        });
        let mut server = Self { child, messages, requests: 0 };
        server.request("initialize", &json!({
            "rootUri": format!("file://{}", scratch.root.display()),
            "capabilities": { "experimental": { "serverStatusNotification": true } },
            "initializationOptions": { "checkOnSave": false, "cachePriming": { "enable": false } },
        }));
        server.notify("initialized", &json!({}));
        server.wait_for(|message| message["params"]["quiescent"] == true);
        server
    }

    pub fn notify(&mut self, method: &str, params: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    /// Asks again while the server answers that its view has just changed.
    pub fn request(&mut self, method: &str, params: &Value) -> Value {
        loop {
            self.requests += 1;
            let id = self.requests;
            self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
            let mut answer =
                self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match answer["error"]["code"].as_i64() {
                None => return answer["result"].take(),
                Some(-32802..=-32800) if id < 1000 => {
                    std::thread::sleep(Duration::from_millis(200))
                }
                Some(_) => panic!("{method}: {answer}"),
            }
        }
    }

    fn send(&mut self, message: &Value) {
        let text = message.to_string();
        write!(self.child.stdin.as_ref().unwrap(), "Content-Length: {}\r\n\r\n{text}", text.len())
            .unwrap();
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let next = || {
            self.messages.recv_timeout(Duration::from_secs(240)).expect("rust-analyzer is silent")
        };
        std::iter::repeat_with(next).find(is_wanted).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

fn read(output: &mut BufReader<impl Read>) -> Option<Value> {
    let headers: Vec<_> =
        output.lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    let mut body = vec![0; length.parse().ok()?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
