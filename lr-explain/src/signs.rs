//! What the names of terminals are commonly used for.

use lr_core::grammar::{Associativity, is_word};

/// How tightly an operator binds, loosest first. Where C, Rust and Python agree, this is their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// The last operand of a prefix form such as `fun x -> e`.
    Body,
    Sequence,
    Comma,
    Assignment,
    Arrow,
    Conditional,
    Pipe,
    Range,
    Union,
    Intersection,
    Or,
    And,
    /// C has the bitwise operators here, and Rust and Python further on.
    LooseBitOr,
    LooseBitXor,
    LooseBitAnd,
    Not,
    /// SQL's `IS NULL`.
    Test,
    Equality,
    Comparison,
    Unknown,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Cons,
    Sum,
    Product,
    Cast,
    Prefix,
    Power,
    Await,
    Application,
    Postfix,
}

impl Class {
    pub fn associativity(self) -> Associativity {
        use Class::*;
        match self {
            Body | Sequence | Assignment | Arrow | Conditional | Cons | Power => {
                Associativity::Right
            }
            Not | Prefix | Await => Associativity::Unspecified,
            _ => Associativity::Left,
        }
    }

    /// Some classes share a level in no language, as `Sum` and `Product`. This gives the class if
    /// it is one of those, with `Equality` counted as a `Comparison`.
    pub fn distinct(self) -> Option<Self> {
        use Class::*;
        match self {
            Equality => Some(Comparison),
            Or | And | Comparison | Sum | Product | Power => Some(self),
            _ => None,
        }
    }
}

/// Why a sign's class is only assumed, and may not be what the author means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Assumption {
    /// Languages do not agree, or do not have it.
    Unusual,
    /// Bitwise operators, against comparisons.
    Bitwise,
    /// A `|` with no other bitwise operator.
    Bar,
    /// A `^` with none.
    Caret,
    /// An `=` that is taken to assign, though no other sign compares for equality.
    Assigns,
    /// An `=` that is taken to compare, though no other sign assigns.
    Compares,
    /// A `,` beside an assignment.
    Comma,
    /// `and` or `or`, beside `&&` or `||`.
    Word,
    /// The word `not`.
    Not,
    /// The word `as`.
    Cast,
}

/// An operator's place in the usual order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Placement {
    pub assumption: Option<Assumption>,
    pub class: Class,
}

/// The place of a sign that nothing is known about.
impl Default for Placement {
    fn default() -> Self {
        Self::chosen(Class::Unknown)
    }
}

impl Placement {
    /// The class that other languages give the sign, if there is just one other.
    pub fn alternative(self) -> Option<Class> {
        use Class::*;
        Some(match (self.assumption?, self.class) {
            (Assumption::Unusual, _) => return None,
            (Assumption::Bitwise, LooseBitOr) => BitOr,
            (Assumption::Bitwise, LooseBitXor) => BitXor,
            (Assumption::Bitwise, LooseBitAnd) => BitAnd,
            (Assumption::Bitwise, BitOr) => LooseBitOr,
            (Assumption::Bitwise, BitXor) => LooseBitXor,
            (Assumption::Bitwise, _) => LooseBitAnd,
            (Assumption::Bar, _) => Pipe,
            (Assumption::Caret, _) => BitXor,
            (Assumption::Assigns, _) => Equality,
            (Assumption::Compares, _) => Assignment,
            (Assumption::Comma, _) => Arrow,
            (Assumption::Word, _) => Comma,
            (Assumption::Not, _) => Prefix,
            (Assumption::Cast, _) => Comparison,
        })
    }

    pub fn known(class: Class) -> Self {
        Self { class, assumption: None }
    }

    /// A place that is only a guess.
    pub fn chosen(class: Class) -> Self {
        Self::assumed(class, Assumption::Unusual)
    }

    fn assumed(class: Class, assumption: Assumption) -> Self {
        Self { class, assumption: Some(assumption) }
    }
}

/// Is put in the list of the other operators' signs if the grammar has C's `a ? b : c`.
pub const CONDITIONAL: &str = "?:";
const COMPARISONS: &[&str] = &["==", "!=", "<", ">", "<=", ">=", "<>", "===", "!==", "~="];

/// `sign` between two operands, among operators whose signs are `others`.
pub fn infix(sign: &str, others: &[String]) -> Option<Placement> {
    use Class::*;
    let has = |signs: &[&str]| others.iter().any(|other| signs.contains(&other.as_str()));
    let known = Placement::known;
    let chosen = Placement::chosen;
    let bitwise = |loose, tight| match (has(COMPARISONS), has(&[CONDITIONAL])) {
        (false, _) => known(tight),
        (true, is_like_c) => {
            Placement::assumed(if is_like_c { loose } else { tight }, Assumption::Bitwise)
        }
    };
    Some(match sign {
        "=" if has(&["==", "==="]) => known(Assignment),
        "=" if has(&[":=", "<-"]) => known(Equality),
        "=" if (has(COMPARISONS) || has(&["and", "or"])) && !has(&["+=", "-="]) => {
            Placement::assumed(Equality, Assumption::Compares)
        }
        "=" => Placement::assumed(Assignment, Assumption::Assigns),
        _ if is_assignment(sign) => known(Assignment),
        // So `a ? b : c = d` assigns to `c`, wherever that is allowed.
        "?" => known(Assignment),
        "if" => known(Conditional),
        "||" if has(&["or"]) && !has(&["&&"]) => chosen(Shift),
        "or" if has(&["||"]) && has(&["&&"]) => Placement::assumed(Or, Assumption::Word),
        "and" if has(&["&&"]) => Placement::assumed(And, Assumption::Word),
        "||" | "or" => known(Or),
        "&&" | "and" => known(And),
        "==" | "!=" | "<>" | "~=" | "===" | "!==" => known(Equality),
        "<" | ">" | "<=" | ">=" => known(Comparison),
        "is" if has(&["like", "between"]) => known(Test),
        "is" | "in" | "not" | "like" | "ilike" | "between" | "instanceof" => known(Comparison),
        "|" if has(&["&", "^", "<<"]) => bitwise(LooseBitOr, BitOr),
        "|" if has(COMPARISONS) || has(&["+", ","]) => Placement::assumed(BitOr, Assumption::Bar),
        "|" => known(BitOr),
        "^" if has(&["&", "|", "<<", "**"]) => bitwise(LooseBitXor, BitXor),
        "^" => Placement::assumed(Power, Assumption::Caret),
        "&" => bitwise(LooseBitAnd, BitAnd),
        "<<" | ">>" | ">>>" => known(Shift),
        "+" | "-" | "+." | "-." => known(Sum),
        "*" | "/" | "%" | "div" | "mod" | "*." | "/." => known(Product),
        "as" => Placement::assumed(Cast, Assumption::Cast),
        "**" => known(Power),
        // With a whole expression after it, a dot may join strings or functions.
        "." => chosen(Postfix),
        "?." => known(Postfix),
        ";" => known(Sequence),
        "," if others.iter().any(|other| is_assignment(other)) => {
            Placement::assumed(Comma, Assumption::Comma)
        }
        "," => known(Comma),
        "->" | "=>" | "implies" => chosen(Arrow),
        "|>" => chosen(Pipe),
        ".." | "..=" | "..." => chosen(Range),
        "union" | "except" => known(Union),
        "intersect" => known(Intersection),
        "??" | "xor" => chosen(Or),
        "::" => chosen(Cons),
        "++" => chosen(Sum),
        "//" => chosen(Product),
        _ => return None,
    })
}

pub fn is_assignment(sign: &str) -> bool {
    let compound =
        ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "**", "//", "&&", "||", "??"];
    sign == "<-"
        || sign
            .strip_suffix('=')
            .is_some_and(|operator| ["", ":"].contains(&operator) || compound.contains(&operator))
}

/// `sign` before an operand.
pub fn prefix(sign: &str, others: &[String]) -> Placement {
    let has = |signs: &[&str]| others.iter().any(|other| signs.contains(&other.as_str()));
    match sign {
        "not" if has(&["like", "between", "is", "in"]) => Placement::known(Class::Not),
        "not" if has(COMPARISONS) || has(&["=", "+", "-", "*", "/"]) => {
            Placement::assumed(Class::Not, Assumption::Not)
        }
        "not" => Placement::known(Class::Not),
        "await" => Placement::known(Class::Await),
        ".." | "..=" | "..." => Placement::chosen(Class::Range),
        "-" | "+" | "!" | "~" | "*" | "&" | "&&" | "++" | "--" | "-." | "#" | "typeof"
        | "sizeof" | "delete" | "void" => Placement::known(Class::Prefix),
        "new" | "ref" => Placement::chosen(Class::Prefix),
        "||" => Placement::known(Class::Body),
        "keyof" | "readonly" | "infer" => Placement::known(Class::Prefix),
        "return" | "throw" | "raise" | "yield" | "break" | "print" | "assert" | "fun" | "fn"
        | "lambda" | "do" | "let" => Placement::known(Class::Body),
        _ if is_word(sign) => Placement::chosen(Class::Body),
        _ => Placement::chosen(Class::Prefix),
    }
}

/// `sign` after an operand, in a production that does not end with one.
pub fn postfix(sign: &str, is_alone: bool, others: &[String]) -> Placement {
    match sign {
        "?" | "!" | "++" | "--" | "*" | "+" if !is_alone => Placement::chosen(Class::Unknown),
        "(" | "[" | "{" | "." | "?." | "->" | "::" | "?" | "!" | "++" | "--" | "*" | "+" => {
            Placement::known(Class::Postfix)
        }
        "%" if is_alone => Placement::chosen(Class::Postfix),
        ":" => Placement::chosen(Class::Cast),
        "isnull" | "notnull" => Placement::known(Class::Test),
        _ => infix(sign, others).unwrap_or(Placement::chosen(if is_word(sign) {
            Class::Unknown
        } else {
            Class::Postfix
        })),
    }
}

/// Whether `sign` is commonly both an operator and a word that comes after an operand.
pub fn is_delimiter(sign: &str) -> bool {
    ["in", "if", "as", "is", "and", "or", ">", ":", "=", "->", "=>", "("].contains(&sign)
}
