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

    /// The class that no language would put on one level with another such, if it is one.
    pub fn distinct(self) -> Option<Self> {
        use Class::*;
        match self {
            Equality => Some(Comparison),
            Or | And | Comparison | Sum | Product | Power => Some(self),
            _ => None,
        }
    }
}

/// Why a class is only a guess at what the author means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guess {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Standing {
    pub guess: Option<Guess>,
    pub class: Class,
}

impl Standing {
    /// The class that other languages give the sign, if they are of just two minds.
    pub fn alternative(self) -> Option<Class> {
        use Class::*;
        Some(match (self.guess?, self.class) {
            (Guess::Unusual, _) => return None,
            (Guess::Bitwise, LooseBitOr) => BitOr,
            (Guess::Bitwise, LooseBitXor) => BitXor,
            (Guess::Bitwise, LooseBitAnd) => BitAnd,
            (Guess::Bitwise, BitOr) => LooseBitOr,
            (Guess::Bitwise, BitXor) => LooseBitXor,
            (Guess::Bitwise, _) => LooseBitAnd,
            (Guess::Bar, _) => Pipe,
            (Guess::Caret, _) => BitXor,
            (Guess::Assigns, _) => Equality,
            (Guess::Compares, _) => Assignment,
            (Guess::Comma, _) => Arrow,
            (Guess::Word, _) => Comma,
            (Guess::Not, _) => Prefix,
            (Guess::Cast, _) => Comparison,
        })
    }

    pub fn known(class: Class) -> Self {
        Self { class, guess: None }
    }

    pub fn chosen(class: Class) -> Self {
        Self::guessed(class, Guess::Unusual)
    }

    fn guessed(class: Class, guess: Guess) -> Self {
        Self { class, guess: Some(guess) }
    }
}

/// Stands among the other signs if there is a conditional in C's form.
pub const CONDITIONAL: &str = "?:";
const COMPARISONS: &[&str] = &["==", "!=", "<", ">", "<=", ">=", "<>", "===", "!==", "~="];

/// `sign` between two operands, among operators whose signs are `others`.
pub fn infix(sign: &str, others: &[String]) -> Option<Standing> {
    use Class::*;
    let has = |signs: &[&str]| others.iter().any(|other| signs.contains(&other.as_str()));
    let (known, chosen) = (Standing::known, Standing::chosen);
    let bitwise = |loose, tight| match (has(COMPARISONS), has(&[CONDITIONAL])) {
        (false, _) => known(tight),
        (true, is_like_c) => {
            Standing::guessed(if is_like_c { loose } else { tight }, Guess::Bitwise)
        }
    };
    Some(match sign {
        "=" if has(&["==", "==="]) => known(Assignment),
        "=" if has(&[":=", "<-"]) => known(Equality),
        "=" if (has(COMPARISONS) || has(&["and", "or"])) && !has(&["+=", "-="]) => {
            Standing::guessed(Equality, Guess::Compares)
        }
        "=" => Standing::guessed(Assignment, Guess::Assigns),
        _ if is_assignment(sign) => known(Assignment),
        // So `a ? b : c = d` assigns to `c`, wherever that is allowed.
        "?" => known(Assignment),
        "if" => known(Conditional),
        "||" if has(&["or"]) && !has(&["&&"]) => chosen(Shift),
        "or" if has(&["||"]) && has(&["&&"]) => Standing::guessed(Or, Guess::Word),
        "and" if has(&["&&"]) => Standing::guessed(And, Guess::Word),
        "||" | "or" => known(Or),
        "&&" | "and" => known(And),
        "==" | "!=" | "<>" | "~=" | "===" | "!==" => known(Equality),
        "<" | ">" | "<=" | ">=" => known(Comparison),
        "is" if has(&["like", "between"]) => known(Test),
        "is" | "in" | "not" | "like" | "ilike" | "between" | "instanceof" => known(Comparison),
        "|" if has(&["&", "^", "<<"]) => bitwise(LooseBitOr, BitOr),
        "|" if has(COMPARISONS) || has(&["+", ","]) => Standing::guessed(BitOr, Guess::Bar),
        "|" => known(BitOr),
        "^" if has(&["&", "|", "<<", "**"]) => bitwise(LooseBitXor, BitXor),
        "^" => Standing::guessed(Power, Guess::Caret),
        "&" => bitwise(LooseBitAnd, BitAnd),
        "<<" | ">>" | ">>>" => known(Shift),
        "+" | "-" | "+." | "-." => known(Sum),
        "*" | "/" | "%" | "div" | "mod" | "*." | "/." => known(Product),
        "as" => Standing::guessed(Cast, Guess::Cast),
        "**" => known(Power),
        // With a whole expression after it, a dot may join strings or functions.
        "." => chosen(Postfix),
        "?." => known(Postfix),
        ";" => known(Sequence),
        "," if others.iter().any(|other| is_assignment(other)) => {
            Standing::guessed(Comma, Guess::Comma)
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
            .is_some_and(|it| ["", ":"].contains(&it) || compound.contains(&it))
}

/// `sign` before an operand.
pub fn prefix(sign: &str, others: &[String]) -> Standing {
    let has = |signs: &[&str]| others.iter().any(|other| signs.contains(&other.as_str()));
    match sign {
        "not" if has(&["like", "between", "is", "in"]) => Standing::known(Class::Not),
        "not" if has(COMPARISONS) || has(&["=", "+", "-", "*", "/"]) => {
            Standing::guessed(Class::Not, Guess::Not)
        }
        "not" => Standing::known(Class::Not),
        "await" => Standing::known(Class::Await),
        ".." | "..=" | "..." => Standing::chosen(Class::Range),
        "-" | "+" | "!" | "~" | "*" | "&" | "&&" | "++" | "--" | "-." | "#" | "typeof"
        | "sizeof" | "delete" | "void" => Standing::known(Class::Prefix),
        "new" | "ref" => Standing::chosen(Class::Prefix),
        "||" => Standing::known(Class::Body),
        "keyof" | "readonly" | "infer" => Standing::known(Class::Prefix),
        "return" | "throw" | "raise" | "yield" | "break" | "print" | "assert" | "fun" | "fn"
        | "lambda" | "do" | "let" => Standing::known(Class::Body),
        _ if is_word(sign) => Standing::chosen(Class::Body),
        _ => Standing::chosen(Class::Prefix),
    }
}

/// `sign` after an operand, in a production that does not end with one.
pub fn postfix(sign: &str, is_alone: bool, others: &[String]) -> Standing {
    match sign {
        "?" | "!" | "++" | "--" | "*" | "+" if !is_alone => Standing::chosen(Class::Unknown),
        "(" | "[" | "{" | "." | "?." | "->" | "::" | "?" | "!" | "++" | "--" | "*" | "+" => {
            Standing::known(Class::Postfix)
        }
        "%" if is_alone => Standing::chosen(Class::Postfix),
        ":" => Standing::chosen(Class::Cast),
        "isnull" | "notnull" => Standing::known(Class::Test),
        _ => infix(sign, others).unwrap_or(Standing::chosen(if is_word(sign) {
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
