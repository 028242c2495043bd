//! The corpus of real grammars, which is not part of the repository.
//!
//! `LR_GRAMMARS` names a folder of bare yacc files, with one declaration or production a line, and
//! `figures.tsv` with the states and conflicts that Bison finds in each.

use crate::{Production, Spec, Symbol};
use std::path::PathBuf;

/// The folder that the environment variable `name` gives.
pub fn folder(name: &str) -> PathBuf {
    let folder =
        PathBuf::from(std::env::var_os(name).unwrap_or_else(|| panic!("{name} is not set")));
    assert!(folder.is_dir(), "{name} is not a folder");
    folder
}

pub fn path(name: &str) -> PathBuf {
    folder("LR_GRAMMARS").join(format!("{name}.y"))
}

/// States, shift/reduce conflicts and reduce/reduce conflicts.
pub type Figures = [usize; 3];

pub struct Row {
    pub name: String,
    pub lalr: Figures,
    pub ielr: Figures,
    pub canonical: Option<Figures>,
}

pub fn rows() -> Vec<Row> {
    let text = std::fs::read_to_string(folder("LR_GRAMMARS").join("figures.tsv")).unwrap();
    let row = |line: &str| {
        let cells: Vec<_> = line.split('\t').collect();
        let figures = |at: usize| {
            cells[at].parse().ok().map(|_: usize| [0, 1, 2].map(|i| cells[at + i].parse().unwrap()))
        };
        Row {
            name: cells[0].to_owned(),
            lalr: figures(2).unwrap(),
            ielr: figures(5).unwrap(),
            canonical: figures(8),
        }
    };
    let rows: Vec<_> = text.lines().skip(1).map(row).collect();
    assert!(!rows.is_empty(), "figures.tsv lists no grammar");
    rows
}

pub fn grammar(name: &str) -> Spec {
    let text = std::fs::read_to_string(path(name)).unwrap();
    let (declarations, productions) = text.split_once("\n%%\n").unwrap();
    let productions: Vec<_> =
        productions.lines().filter_map(|line| line.split_once(": ")).collect();
    let mut spec = Spec::default();
    for (rule, _) in &productions {
        if !spec.rules.iter().any(|known| known == rule) {
            spec.rules.push((*rule).to_owned());
        }
    }
    let rule = |spec: &Spec, name: &str| spec.rules.iter().position(|rule| rule == name).unwrap();
    for (directive, names) in
        declarations.lines().filter_map(|line| line.strip_prefix('%')?.split_once(' '))
    {
        match directive {
            "token" => spec.terminals.push(names.to_owned()),
            "start" => spec.start = rule(&spec, names),
            "precedence" => spec.levels.push(format!("level {names}")),
            _ => spec.levels.push(format!("{directive} {names}")),
        }
    }
    for (name, body) in productions {
        let body = body.trim_end_matches(" ;");
        let (body, prec) =
            body.split_once(" %prec ").map_or((body, None), |(a, b)| (a, Some(b.to_owned())));
        let words = body.split(' ').filter(|&word| word != "%empty");
        let symbols = words.map(|word| spec.symbol(word, word.to_owned())).collect();
        spec.productions.push(Production { rule: rule(&spec, name), symbols, prec });
    }
    spec
}

impl Spec {
    /// The grammar for Bison, with `action(number)` on each production. Token n is 258 + n.
    pub fn yacc(&self, action: impl Fn(usize) -> String) -> String {
        let prefixed =
            |names: &str| names.split(' ').map(|name| format!(" T_{name}")).collect::<String>();
        let mut text = String::new();
        for (token, name) in self.alphabet().zip(&self.terminals) {
            text += &format!("%token T_{name} {}\n", 258 + token);
        }
        for (directive, names) in self.levels.iter().filter_map(|level| level.split_once(' ')) {
            text += &format!("%{}{}\n", directive.replace("level", "precedence"), prefixed(names));
        }
        text += &format!("%start r{}\n%%\n", self.start);
        for (index, production) in self.productions.iter().enumerate() {
            text += &format!("r{}:", production.rule);
            text.extend(production.symbols.iter().map(|&symbol| match symbol {
                Symbol::Terminal(token) => prefixed(self.name(token)),
                Symbol::Rule(rule) => format!(" r{rule}"),
                Symbol::Error => " error".to_owned(),
            }));
            text.extend(production.prec.iter().map(|name| format!(" %prec T_{name}")));
            text += &format!(" {{ {} }} ;\n", action(index + 1));
        }
        text
    }
}

/// The `.lua` and `.nse` files under `LR_LUA_FILES`, without links.
pub fn lua_files() -> Vec<PathBuf> {
    let (mut folders, mut files) = (vec![folder("LR_LUA_FILES")], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
            let (kind, path) = (entry.file_type().unwrap(), entry.path());
            if kind.is_dir() {
                folders.push(path);
            } else if kind.is_file()
                && path.extension().is_some_and(|end| end == "lua" || end == "nse")
            {
                files.push(path);
            }
        }
    }
    assert!(!files.is_empty(), "LR_LUA_FILES holds no Lua");
    files.sort();
    files
}
