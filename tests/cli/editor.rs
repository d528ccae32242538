//! The editor's side of the language server's pipes.

use std::io::{BufRead, BufReader, Read, Write};
use std::ops::Range;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::folder_with;

pub struct Editor {
    pub folder: TempDir,
    pub capabilities: Value,
    /// The document that requests are about.
    pub uri: String,
    pub text: String,
    server: Child,
    output: BufReader<ChildStdout>,
}

impl Editor {
    pub fn start(files: &[(&str, &[u8])], client_capabilities: Value) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_graphpeg"));
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());

        let (folder, uri, text) = (folder_with(files), String::new(), String::new());
        let mut editor = Self { folder, capabilities: Value::Null, uri, text, server, output };
        editor.capabilities = editor.request("initialize", json!({"capabilities": client_capabilities}))["result"]["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Skips the messages before the one that is wanted.
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                assert!(self.output.read_line(&mut header).unwrap() > 0, "the server has ended");
            }

            let mut body =
                vec![0; header.trim().trim_start_matches("Content-Length: ").parse().unwrap()];
            self.output.read_exact(&mut body).unwrap();
            let message = serde_json::from_slice(&body).unwrap();
            if is_wanted(&message) {
                return message;
            }
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(
            &json!({"jsonrpc": "2.0", "id": 7, "method": method, "params": params}).to_string(),
        );
        self.receive(|message| message["id"] == 7)
    }

    pub fn diagnostics(&mut self) -> Vec<Value> {
        let uri = self.uri.clone();
        let message = self.receive(|message| message["params"]["uri"] == uri.as_str());
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Gives its diagnostics.
    pub fn open(&mut self, name: &str, text: &str) -> Vec<Value> {
        self.uri = format!("file://{}/{}", self.folder.path().display(), name.replace(' ', "%20"));
        self.text = text.to_owned();

        let document = json!({"uri": self.uri, "languageId": "cypher", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics()
    }

    pub fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri});
        self.request(&format!("textDocument/{method}"), params)
    }

    /// Opens the text, and asks about the place that `‸` marks.
    pub fn ask_at(&mut self, name: &str, marked: &str, method: &str, mut params: Value) -> Value {
        self.open(name, &marked.replace('‸', ""));

        let before = marked.split('‸').next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        params["position"] = json!({"line": before.matches('\n').count(), "character": character});
        self.ask(method, params)
    }

    /// The bytes of a range in UTF-16.
    pub fn span(&self, range: &Value) -> Range<usize> {
        let offset = |position: &Value| {
            let [line, character] =
                ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
            let start: usize = self.text.split_inclusive('\n').take(line).map(str::len).sum();
            let units: Vec<u16> = self.text[start..].encode_utf16().take(character).collect();
            start + String::from_utf16(&units).unwrap().len()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    pub fn edited(&self, edits: &Value) -> String {
        let mut text = self.text.clone();
        for edit in edits.as_array().unwrap().iter().rev() {
            text.replace_range(self.span(&edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    /// Gives the server's exit status.
    pub fn exit(mut self) -> i32 {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Editor {
    /// The server ends with its input.
    fn drop(&mut self) {
        self.server.stdin.take();
        std::io::copy(&mut self.output, &mut std::io::sink()).unwrap();
        self.server.wait().unwrap();
    }
}
