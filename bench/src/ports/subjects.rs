//! The crates that are ported, and the real files that each is tried on.

use super::packages::{Package, Registry};

pub struct Subject {
    /// On the command line, and of its folder in `bench/ports/`.
    pub name: &'static str,
    pub package: Package,
    pub grammars: &'static [&'static str],
    /// Its real files are those of these packages that have one of `extensions`.
    pub corpus: &'static [Package],
    pub extensions: &'static [&'static str],
    /// Its tests that spell out a list of expected terminals where LALRPOP's is not exact.
    pub inexact_tests: &'static [&'static str],
}

const fn of_crates(name: &'static str, version: &'static str) -> Package {
    Package { registry: Registry::Crates, name, version }
}

const STARLARK: Package = of_crates("starlark_syntax", "0.13.0");
const CEDAR: Package = of_crates("cedar-policy-core", "4.16.0");

pub static SUBJECTS: [Subject; 4] = [
    Subject {
        name: "starlark",
        package: STARLARK,
        grammars: &["src/syntax/grammar.lalrpop"],
        corpus: &[STARLARK],
        extensions: &["star"],
        inexact_tests: &[],
    },
    Subject {
        name: "solang",
        package: of_crates("solang-parser", "0.3.5"),
        grammars: &["src/solidity.lalrpop"],
        corpus: &[Package {
            registry: Registry::Npm,
            name: "@openzeppelin/contracts",
            version: "5.0.2",
        }],
        extensions: &["sol"],
        inexact_tests: &[],
    },
    Subject {
        name: "rustpython",
        package: of_crates("rustpython-parser", "0.4.0"),
        grammars: &["src/python.lalrpop"],
        corpus: &[of_crates("rustpython-pylib", "0.4.0")],
        extensions: &["py"],
        inexact_tests: &[],
    },
    Subject {
        name: "cedar",
        package: CEDAR,
        grammars: &["src/parser/grammar.lalrpop", "src/validator/cedar_schema/grammar.lalrpop"],
        corpus: &[
            CEDAR,
            of_crates("cedar-policy", "4.15.0"),
            of_crates("cedar-policy-cli", "4.14.1"),
            of_crates("cedar-policy-formatter", "4.15.0"),
        ],
        extensions: &["cedar", "cedarschema"],
        inexact_tests: &["parser::cst_to_ast::tests::is_err", "parser::text_to_cst::tests::ident4"],
    },
];

impl Subject {
    pub fn real_files(&self) -> Vec<std::path::PathBuf> {
        let mut files = Vec::from_iter(self.corpus.iter().flat_map(|it| it.fetch().paths()));
        files.retain(|path| self.extensions.iter().any(|it| path.extension() == Some(it.as_ref())));
        files
    }
}
