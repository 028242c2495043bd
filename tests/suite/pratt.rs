//! Random tables of operators: a rule with levels parses as a Pratt parser does.

use lr_rt::{Child, Node};
use lr_test_support::{Rng, Token};
use lr_tests::{Analysed, Interpreter};

/// The terminals that every table has; those of its operators come after.
const FIXED: [&str; 3] = ["N", "OPEN", "CLOSE"];
const N: Token = 0;
const OPEN: Token = 1;
const CLOSE: Token = 2;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Infix,
    /// Its sign is a rule.
    NamedInfix,
    /// A rule that may be empty stands before its sign, as a join's kind does.
    Join,
    Ternary,
    Postfix,
    Index,
    Application,
    Prefix,
    /// `let e in e`.
    Binder,
    /// `if e then e (else e)?`.
    Conditional,
}

struct Operator {
    form: Form,
    signs: [Token; 3],
    level: usize,
}

impl Operator {
    fn is_prefix(&self) -> bool {
        matches!(self.form, Form::Prefix | Form::Binder | Form::Conditional)
    }
}

fn enclosed(tokens: Vec<Token>) -> Vec<Token> {
    [vec![OPEN], tokens, vec![CLOSE]].concat()
}

struct Table {
    words: Vec<&'static str>,
    operators: Vec<Operator>,
}

impl Table {
    fn random(rng: &mut Rng) -> Self {
        use Form::*;
        let words: Vec<_> = (0..rng.usize(1..6))
            .map(|_| ["left", "right", "nonassoc"][rng.usize(..5) / 2])
            .collect();
        let forms = [
            Infix,
            Infix,
            NamedInfix,
            Join,
            Ternary,
            Postfix,
            Index,
            Application,
            Prefix,
            Prefix,
            Binder,
            Conditional,
        ];
        let mut operators = Vec::<Operator>::new();
        for _ in 0..rng.usize(1..8) {
            let form = forms[rng.usize(..forms.len())];
            let first = (FIXED.len() + 3 * operators.len()) as Token;
            let mut signs = [first, first + 1, first + 2];
            let is_taken = |sign| operators.iter().any(|it| it.is_prefix() && it.signs[0] == sign);
            // As `-` is, a sign may be both infix and prefix.
            let infix = operators.iter().find(|it| it.form == Infix && !is_taken(it.signs[0]));
            if let Some(infix) = infix.filter(|_| form == Prefix) {
                signs[0] = infix.signs[0];
            }
            if form != Application || operators.iter().all(|it| it.form != form) {
                operators.push(Operator { form, signs, level: rng.usize(..words.len()) });
            }
        }
        Self { words, operators }
    }

    fn terminals(&self) -> Token {
        (FIXED.len() + 3 * self.operators.len()) as Token
    }

    fn block(&self, options: &str, is_template: bool) -> String {
        let name = |token: Token| {
            FIXED.get(usize::from(token)).map_or(format!("T{token}"), |it| it.to_string())
        };
        let tokens: String =
            (0..self.terminals()).map(|it| format!("{} = {it},", name(it))).collect();
        let (mut levels, mut rules) = (vec![String::new(); self.words.len()], String::new());
        // In a template, the right operand is another instance than the left.
        let (l, r) = if is_template { ("e<AT>", "e<\"inner\">") } else { ("e", "e") };
        for (index, operator) in self.operators.iter().enumerate() {
            let [a, b, c] = operator.signs.map(name);
            levels[operator.level] += &match operator.form {
                Form::Infix => format!("{l} {a} {r},"),
                Form::NamedInfix => format!("{l} sign{index} {r},"),
                Form::Join => format!("{l} kind{index} {a} {r},"),
                Form::Ternary => format!("{l} {a} {r} {b} {r},"),
                Form::Postfix => format!("{l} {a},"),
                Form::Index => format!("{l} {a} {r} {b},"),
                Form::Application => format!("{l} atom,"),
                Form::Prefix => format!("{a} {r},"),
                Form::Binder => format!("{a} {r} {b} {r},"),
                Form::Conditional => format!("{a} {r} {b} {r} ({c} {r})?,"),
            };
            rules += &format!("rule sign{index} {{ {a}, {b} }} rule kind{index} {{ (), {b} }}");
        }
        let levels: String =
            self.words.iter().zip(levels).map(|(word, it)| format!("{word} {{ {it} }}")).collect();
        let start = l.replace("AT", "\"outer\"");
        format!(
            "#[lr({options})] impl User {{ tokens u16 {{ {tokens} }} pub rule start {{ OPEN {start} CLOSE }}
            rule {l} {{ {levels} atom }} rule atom {{ N, OPEN {r} CLOSE }} {rules} }}"
        )
    }

    /// A sentence of the grammar without its levels.
    fn sentence(&self, rng: &mut Rng, depth: usize) -> Vec<Token> {
        if depth == 0 || rng.usize(..6) == 0 {
            return vec![N];
        }
        let [x, y, z] = [(); 3].map(|()| self.sentence(rng, depth - 1));
        let Some(operator) = self.operators.get(rng.usize(..=self.operators.len())) else {
            return enclosed(x);
        };
        let [a, b, c] = operator.signs.map(|sign| vec![sign]);
        match (operator.form, rng.bool()) {
            (Form::NamedInfix, true) => [x, b, y].concat(),
            (Form::Join, true) => [x, b, a, y].concat(),
            (Form::Infix | Form::NamedInfix | Form::Join, _) => [x, a, y].concat(),
            (Form::Ternary, _) => [x, a, y, b, z].concat(),
            (Form::Postfix, _) => [x, a].concat(),
            (Form::Index, _) => [x, a, y, b].concat(),
            (Form::Application, true) => [x, vec![N]].concat(),
            (Form::Application, false) => [x, vec![OPEN], y, vec![CLOSE]].concat(),
            (Form::Prefix, _) => [a, x].concat(),
            (Form::Conditional, true) => [a, x, b, y, c, z].concat(),
            (Form::Binder | Form::Conditional, _) => [a, x, b, y].concat(),
        }
    }
}

/// Gives the tokens with brackets around each expression.
struct Pratt<'p> {
    table: &'p Table,
    rest: &'p [Token],
}

impl Pratt<'_> {
    fn eat(&mut self, token: Token) -> Option<String> {
        self.rest = self.rest.strip_prefix(&[token])?;
        Some(format!("{token} "))
    }

    fn atom(&mut self) -> Option<String> {
        self.eat(N).or_else(|| Some(self.eat(OPEN)? + &self.expression(None)? + &self.eat(CLOSE)?))
    }

    fn operand(&mut self) -> Option<String> {
        let next = *self.rest.first()?;
        let found = self.table.operators.iter().find(|it| it.is_prefix() && it.signs[0] == next);
        let Some(&Operator { form, signs: [a, b, c], level }) = found else { return self.atom() };
        let mut text = self.eat(a)?;
        if form != Form::Prefix {
            text += &(self.expression(None)? + &self.eat(b)?);
        }
        text += &self.expression(Some(level))?;
        if let Some(word) = (form == Form::Conditional).then(|| self.eat(c)).flatten() {
            text += &(word + &self.expression(Some(level))?);
        }
        Some(text)
    }

    /// The last operand of a production in the level `within`.
    fn expression(&mut self, within: Option<usize>) -> Option<String> {
        let mut left = format!("({})", self.operand()?);
        while let Some(&Operator { form, signs: [a, b, _], level }) =
            self.table.operators.iter().find(|it| match (it.form, self.rest.first()) {
                (_, None) => false,
                (Form::Application, Some(next)) => [N, OPEN].contains(next),
                (Form::NamedInfix | Form::Join, Some(next)) => it.signs[..2].contains(next),
                (_, Some(next)) => !it.is_prefix() && it.signs[0] == *next,
            })
        {
            match self.table.words[level] {
                _ if Some(level) > within => {}
                "right" if Some(level) == within => {}
                "nonassoc" if Some(level) == within => return None,
                _ => break,
            }
            left += &match form {
                Form::Application => self.atom()?,
                Form::NamedInfix => self.eat(a).or_else(|| self.eat(b))?,
                Form::Join => self.eat(b).unwrap_or_default() + &self.eat(a)?,
                Form::Ternary | Form::Index => {
                    self.eat(a)? + &self.expression(None)? + &self.eat(b)?
                }
                _ => self.eat(a)?,
            };
            if !matches!(form, Form::Application | Form::Postfix | Form::Index) {
                left += &self.expression(Some(level))?;
            }
            left = format!("({left})");
        }
        Some(left)
    }
}

fn bracketed(node: Node<'_, lr_rt::__private::TerminalId>) -> String {
    let child = |child| match child {
        Child::Node(node) => bracketed(node),
        Child::Leaf(leaf) => format!("{} ", leaf.token().0 - 2),
        _ => unreachable!(),
    };
    let inside: String = node.children().map(child).collect();
    if node.rule().starts_with('e') { format!("({inside})") } else { inside }
}

#[test]
fn levels_parse_as_a_pratt_parser_does() {
    let (mut accepted, mut refused, mut with_lr0) = (0, 0, 0);
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let table = Table::random(rng);
        let mut inputs: Vec<_> = (0..30).map(|_| table.sentence(rng, 4)).collect();
        for input in &mut inputs[..6] {
            input.insert(rng.usize(..=input.len()), rng.u16(..table.terminals()));
        }
        let inputs = Vec::from_iter(inputs.into_iter().map(enclosed));
        // With no lookahead, an empty rule competes with every shift.
        let is_lr0 = table.operators.iter().all(|it| it.form != Form::Join);
        with_lr0 += usize::from(is_lr0);
        for options in [
            "algorithm = lr0",
            "algorithm = slr",
            "algorithm = lalr",
            "algorithm = ielr",
            "algorithm = canonical",
            "lookahead = 2",
            "glr",
        ] {
            if options.ends_with("lr0") && !is_lr0 {
                continue;
            }
            let block = table.block(options, seed % 3 == 0);
            let parser = Interpreter::of(Analysed::new(&block))
                .unwrap_or_else(|| panic!("{block}\n{:#?}", Analysed::new(&block).errors));
            assert!(!parser.forks, "{block}");
            for input in &inputs {
                let mut pratt = Pratt { table: &table, rest: input };
                let wanted = pratt.atom().filter(|_| pratt.rest.is_empty());
                let found = parser.tree(input).ok().map(|tree| bracketed(tree.root()));
                assert_eq!(found, wanted, "seed {seed}: {input:?}\n{block}");
                *(if found.is_some() { &mut accepted } else { &mut refused }) += 1;
            }
        }
    }
    assert!(
        accepted > 15_000 && refused > 4_000 && with_lr0 > 50,
        "{accepted} {refused} {with_lr0}"
    );
}

#[test]
fn levels_without_nonassoc_remove_no_sentence() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let mut table = Table::random(rng);
        table.words.iter_mut().filter(|word| **word == "nonassoc").for_each(|word| *word = "left");
        // The operand before an optional clause ends at an operator that is looser than its level.
        if table.operators.iter().any(|it| it.form == Form::Conditional) {
            table.words.insert(0, ["left", "right"][rng.usize(..2)]);
            for operator in &mut table.operators {
                operator.level =
                    if operator.form == Form::Conditional { 0 } else { operator.level + 1 };
            }
        }
        let block = table.block("", seed % 3 == 0);
        let parser = Interpreter::of(Analysed::new(&block)).unwrap();
        for input in (0..40).map(|_| enclosed(table.sentence(rng, 4))) {
            assert!(parser.tree(&input).is_ok(), "seed {seed}: {input:?}\n{block}");
        }
    }
}
