//! Lua's abstract syntax. Nodes live in the vectors of one [`Ast`] and refer to each other by
//! index, so that a tree of any depth is dropped without recursion.

pub type Span = std::ops::Range<usize>;

#[derive(Debug, Default, PartialEq)]
pub struct Ast<'s> {
    pub exprs: Vec<(Expr<'s>, Span)>,
    pub stmts: Vec<(Stmt<'s>, Span)>,
    pub functions: Vec<(Function<'s>, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ExprId(usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StmtId(usize);

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct FunctionId(usize);

impl<'s> Ast<'s> {
    pub fn expr(&mut self, expr: Expr<'s>, span: Span) -> ExprId {
        self.exprs.push((expr, span));
        ExprId(self.exprs.len() - 1)
    }

    pub fn stmt(&mut self, stmt: Stmt<'s>, span: Span) -> StmtId {
        self.stmts.push((stmt, span));
        StmtId(self.stmts.len() - 1)
    }

    pub fn function(&mut self, function: Function<'s>, span: Span) -> FunctionId {
        self.functions.push((function, span));
        FunctionId(self.functions.len() - 1)
    }
}

pub type Block = Vec<StmtId>;

#[derive(Debug, PartialEq)]
pub struct Name<'s> {
    pub text: &'s [u8],
    pub span: Span,
}

#[derive(Debug, PartialEq)]
pub enum Stmt<'s> {
    Empty,
    Assign(Vec<ExprId>, Vec<ExprId>),
    Call(ExprId),
    Label(Name<'s>),
    Break,
    Goto(Name<'s>),
    Do(Block),
    While(ExprId, Block),
    Repeat(Block, ExprId),
    If {
        branches: Vec<(ExprId, Block)>,
        otherwise: Option<Block>,
    },
    For {
        name: Name<'s>,
        from: ExprId,
        to: ExprId,
        step: Option<ExprId>,
        body: Block,
    },
    ForIn {
        names: Vec<Name<'s>>,
        values: Vec<ExprId>,
        body: Block,
    },
    Function {
        path: Vec<Name<'s>>,
        method: Option<Name<'s>>,
        body: FunctionId,
    },
    LocalFunction(Name<'s>, FunctionId),
    /// Each name with its attribute, then the values.
    Local(Vec<(Name<'s>, Option<Name<'s>>)>, Vec<ExprId>),
    Return(Vec<ExprId>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    Nil,
    Bool(bool),
    Number(&'s [u8]),
    String(&'s [u8]),
    Varargs,
    Function(FunctionId),
    Table(Vec<Field<'s>>),
    Name(&'s [u8]),
    Index(ExprId, ExprId),
    Member(ExprId, Name<'s>),
    Call {
        callee: ExprId,
        method: Option<Name<'s>>,
        arguments: Vec<ExprId>,
    },
    /// Parentheses cut a call's results down to one.
    Parenthesised(ExprId),
    Unary(Unary, ExprId),
    Binary(ExprId, Binary, ExprId),
}

#[derive(Debug, PartialEq)]
pub struct Function<'s> {
    pub parameters: Vec<Name<'s>>,
    pub is_variadic: bool,
    pub body: Block,
}

#[derive(Debug, PartialEq)]
pub enum Field<'s> {
    Keyed(ExprId, ExprId),
    Named(Name<'s>, ExprId),
    Positional(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Not,
    Length,
    Negate,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum Binary {
    Or, And,
    Less, Greater, LessOrEqual, GreaterOrEqual, NotEqual, Equal,
    BitOr, BitXor, BitAnd, ShiftLeft, ShiftRight,
    Concat, Add, Subtract, Multiply, Divide, FloorDivide, Modulo, Power,
}
