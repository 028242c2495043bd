//! Recursive descent with precedence climbing and one token of lookahead.

use super::ast::{
    Ast, Binary, Block, Expr, ExprId, Field, Function, FunctionId, Name, Stmt, Unary,
};
use super::hand_lexer::{Kind, Lexer};
use super::language::{UNARY_POWER, newest_is_call, newest_is_variable, powers};

pub fn parse(text: &str) -> Option<(Block, Ast<'_>)> {
    let mut parser = Parser { lexer: Lexer::new(text), ast: Ast::default() };
    let block = parser.block()?;
    (parser.lexer.kind == Kind::EndOfText).then_some((block, parser.ast))
}

struct Parser<'s> {
    lexer: Lexer<'s>,
    ast: Ast<'s>,
}

impl<'s> Parser<'s> {
    fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.lexer.kind == kind;
        if is_there {
            self.lexer.advance();
        }
        is_there
    }

    fn expect(&mut self, kind: Kind) -> Option<()> {
        self.eat(kind).then_some(())
    }

    /// Advances, and goes on with `rest`.
    fn then<T>(&mut self, rest: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.lexer.advance();
        rest(self)
    }

    /// The item, if `kind` comes to announce it. The outer `None` is an error.
    fn after<T>(
        &mut self,
        kind: Kind,
        item: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(kind) { item(self).map(Some) } else { Some(None) }
    }

    fn before<T>(&mut self, item: impl FnOnce(&mut Self) -> Option<T>, kind: Kind) -> Option<T> {
        let item = item(self)?;
        self.eat(kind).then_some(item)
    }

    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>, between: Kind) -> Option<Vec<T>> {
        let mut items = Vec::with_capacity(4);
        loop {
            items.push(item(self)?);
            if !self.eat(between) {
                return Some(items);
            }
        }
    }

    fn add(&mut self, expr: Expr<'s>, start: usize) -> ExprId {
        self.ast.expr(expr, start..self.lexer.previous_end)
    }

    fn name(&mut self) -> Option<Name<'s>> {
        let start = self.lexer.start;
        let text = (self.lexer.kind == Kind::Name).then(|| self.lexer.take())?;
        Some(Name { text, span: start..self.lexer.previous_end })
    }

    fn block_ends(&self) -> bool {
        use Kind::{Else, Elseif, End, EndOfText, Until};
        matches!(self.lexer.kind, End | Else | Elseif | Until | EndOfText)
    }

    fn block(&mut self) -> Option<Block> {
        let (mut block, mut has_returned) = (Vec::new(), false);
        while !has_returned && !self.block_ends() {
            has_returned = self.lexer.kind == Kind::Return;
            let (start, stmt) = (self.lexer.start, self.stmt()?);
            block.push(self.ast.stmt(stmt, start..self.lexer.previous_end));
        }
        Some(block)
    }

    fn body(&mut self) -> Option<Block> {
        self.expect(Kind::Do)?;
        self.before(Self::block, Kind::End)
    }

    fn stmt(&mut self) -> Option<Stmt<'s>> {
        match self.lexer.kind {
            Kind::Semicolon => self.then(|_| Some(Stmt::Empty)),
            Kind::Break => self.then(|_| Some(Stmt::Break)),
            Kind::ColonColon => {
                self.then(|this| this.before(Self::name, Kind::ColonColon)).map(Stmt::Label)
            }
            Kind::Goto => self.then(Self::name).map(Stmt::Goto),
            Kind::Do => self.body().map(Stmt::Do),
            Kind::While => Some(Stmt::While(self.then(Self::expr)?, self.body()?)),
            Kind::Repeat => {
                let body = self.then(|this| this.before(Self::block, Kind::Until))?;
                Some(Stmt::Repeat(body, self.expr()?))
            }
            Kind::If => self.then(Self::if_stmt),
            Kind::For => self.then(Self::for_stmt),
            Kind::Function => Some(Stmt::Function {
                path: self.then(|this| this.list(Self::name, Kind::Dot))?,
                method: self.after(Kind::Colon, Self::name)?,
                body: self.function()?,
            }),
            Kind::Local => self.then(Self::local_stmt),
            Kind::Return => self.then(Self::return_stmt),
            _ => self.call_or_assignment(),
        }
    }

    fn if_stmt(&mut self) -> Option<Stmt<'s>> {
        let branch = |this: &mut Self| Some((this.before(Self::expr, Kind::Then)?, this.block()?));
        let branches = self.list(branch, Kind::Elseif)?;
        let otherwise = self.after(Kind::Else, Self::block)?;
        self.expect(Kind::End)?;
        Some(Stmt::If { branches, otherwise })
    }

    fn for_stmt(&mut self) -> Option<Stmt<'s>> {
        let name = self.name()?;
        if self.eat(Kind::Equal) {
            let (from, to) = (self.before(Self::expr, Kind::Comma)?, self.expr()?);
            let step = self.after(Kind::Comma, Self::expr)?;
            return Some(Stmt::For { name, from, to, step, body: self.body()? });
        }
        let mut names = Vec::with_capacity(4);
        names.push(name);
        while self.eat(Kind::Comma) {
            names.push(self.name()?);
        }
        self.expect(Kind::In)?;
        Some(Stmt::ForIn { names, values: self.exprs()?, body: self.body()? })
    }

    fn local_stmt(&mut self) -> Option<Stmt<'s>> {
        if self.eat(Kind::Function) {
            return Some(Stmt::LocalFunction(self.name()?, self.function()?));
        }
        let attribute = |this: &mut Self| this.before(Self::name, Kind::Greater);
        let declared = |this: &mut Self| Some((this.name()?, this.after(Kind::Less, attribute)?));
        let names = self.list(declared, Kind::Comma)?;
        Some(Stmt::Local(names, self.after(Kind::Equal, Self::exprs)?.unwrap_or_default()))
    }

    fn return_stmt(&mut self) -> Option<Stmt<'s>> {
        let is_bare = self.block_ends() || self.lexer.kind == Kind::Semicolon;
        let values = if is_bare { Vec::new() } else { self.exprs()? };
        self.eat(Kind::Semicolon);
        Some(Stmt::Return(values))
    }

    fn call_or_assignment(&mut self) -> Option<Stmt<'s>> {
        let mut target = self.suffixed()?;
        if newest_is_call(&self.ast) {
            return Some(Stmt::Call(target));
        }
        let mut targets = Vec::new();
        while newest_is_variable(&self.ast) {
            targets.push(target);
            if self.eat(Kind::Equal) {
                return Some(Stmt::Assign(targets, self.exprs()?));
            }
            self.expect(Kind::Comma)?;
            target = self.suffixed()?;
        }
        None
    }

    fn exprs(&mut self) -> Option<Vec<ExprId>> {
        self.list(Self::expr, Kind::Comma)
    }

    fn expr(&mut self) -> Option<ExprId> {
        self.tighter_than(0)
    }

    fn tighter_than(&mut self, limit: u8) -> Option<ExprId> {
        let (start, left) = (self.lexer.start, self.operand()?);
        self.operations(left, start, limit)
    }

    fn operations(&mut self, mut left: ExprId, start: usize, limit: u8) -> Option<ExprId> {
        while let Some(operator) = binary(self.lexer.kind)
            && let (left_power, right_power) = powers(operator)
            && left_power > limit
        {
            let right = self.then(|this| this.tighter_than(right_power))?;
            left = self.add(Expr::Binary(left, operator, right), start);
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<ExprId> {
        let start = self.lexer.start;
        let expr = match self.lexer.kind {
            Kind::Number => Expr::Number(self.lexer.take()),
            Kind::String => Expr::String(self.lexer.take()),
            Kind::Nil => self.then(|_| Some(Expr::Nil))?,
            Kind::True => self.then(|_| Some(Expr::Bool(true)))?,
            Kind::False => self.then(|_| Some(Expr::Bool(false)))?,
            Kind::Ellipsis => self.then(|_| Some(Expr::Varargs))?,
            Kind::Function => Expr::Function(self.then(Self::function)?),
            Kind::Not => self.unary(Unary::Not)?,
            Kind::Hash => self.unary(Unary::Length)?,
            Kind::Minus => self.unary(Unary::Negate)?,
            Kind::Tilde => self.unary(Unary::BitNot)?,
            Kind::OpenBrace => return self.table(),
            _ => return self.suffixed(),
        };
        Some(self.add(expr, start))
    }

    fn unary(&mut self, operator: Unary) -> Option<Expr<'s>> {
        Some(Expr::Unary(operator, self.then(|this| this.tighter_than(UNARY_POWER))?))
    }

    fn suffixed(&mut self) -> Option<ExprId> {
        let start = self.lexer.start;
        let first = match self.lexer.kind {
            Kind::Name => Expr::Name(self.lexer.take()),
            Kind::OpenParen => Expr::Parenthesised(self.enclosed(Kind::CloseParen)?),
            _ => return None,
        };
        let first = self.add(first, start);
        self.suffixes(first, start)
    }

    fn enclosed(&mut self, close: Kind) -> Option<ExprId> {
        self.then(|this| this.before(Self::expr, close))
    }

    fn suffixes(&mut self, mut prefix: ExprId, start: usize) -> Option<ExprId> {
        loop {
            let expr = match self.lexer.kind {
                Kind::Dot => Expr::Member(prefix, self.then(Self::name)?),
                Kind::OpenBracket => Expr::Index(prefix, self.enclosed(Kind::CloseBracket)?),
                Kind::Colon | Kind::OpenParen | Kind::OpenBrace | Kind::String => Expr::Call {
                    callee: prefix,
                    method: self.after(Kind::Colon, Self::name)?,
                    arguments: self.arguments()?,
                },
                _ => return Some(prefix),
            };
            prefix = self.add(expr, start);
        }
    }

    fn arguments(&mut self) -> Option<Vec<ExprId>> {
        if matches!(self.lexer.kind, Kind::OpenBrace | Kind::String) {
            return Some(vec![self.operand()?]);
        }
        self.expect(Kind::OpenParen)?;
        if self.eat(Kind::CloseParen) {
            return Some(Vec::new());
        }
        self.before(Self::exprs, Kind::CloseParen)
    }

    fn function(&mut self) -> Option<FunctionId> {
        let (start, mut parameters, mut is_variadic) = (self.lexer.start, Vec::new(), false);
        self.expect(Kind::OpenParen)?;
        let mut has_more = self.lexer.kind != Kind::CloseParen;
        while has_more {
            is_variadic = self.eat(Kind::Ellipsis);
            if is_variadic {
                break;
            }
            parameters.push(self.name()?);
            has_more = self.eat(Kind::Comma);
        }
        self.expect(Kind::CloseParen)?;
        let body = self.before(Self::block, Kind::End)?;
        let function = Function { parameters, is_variadic, body };
        Some(self.ast.function(function, start..self.lexer.previous_end))
    }

    fn table(&mut self) -> Option<ExprId> {
        let (start, mut fields) = (self.lexer.start, Vec::new());
        self.lexer.advance();
        while self.lexer.kind != Kind::CloseBrace {
            fields.push(self.field()?);
            if !self.eat(Kind::Comma) && !self.eat(Kind::Semicolon) {
                break;
            }
        }
        self.expect(Kind::CloseBrace)?;
        Some(self.add(Expr::Table(fields), start))
    }

    fn field(&mut self) -> Option<Field<'s>> {
        if self.lexer.kind == Kind::OpenBracket {
            let key = self.enclosed(Kind::CloseBracket)?;
            self.expect(Kind::Equal)?;
            return Some(Field::Keyed(key, self.expr()?));
        }
        let Some(name) = self.name() else { return self.expr().map(Field::Positional) };
        if self.eat(Kind::Equal) {
            return Some(Field::Named(name, self.expr()?));
        }
        // The name began an expression. Going on from it spares a second token of lookahead.
        let start = name.span.start;
        let first = self.add(Expr::Name(name.text), start);
        let left = self.suffixes(first, start)?;
        self.operations(left, start, 0).map(Field::Positional)
    }
}

fn binary(kind: Kind) -> Option<Binary> {
    Some(match kind {
        Kind::Or => Binary::Or,
        Kind::And => Binary::And,
        Kind::Less => Binary::Less,
        Kind::Greater => Binary::Greater,
        Kind::LessEqual => Binary::LessOrEqual,
        Kind::GreaterEqual => Binary::GreaterOrEqual,
        Kind::TildeEqual => Binary::NotEqual,
        Kind::EqualEqual => Binary::Equal,
        Kind::Bar => Binary::BitOr,
        Kind::Tilde => Binary::BitXor,
        Kind::Ampersand => Binary::BitAnd,
        Kind::LessLess => Binary::ShiftLeft,
        Kind::GreaterGreater => Binary::ShiftRight,
        Kind::DotDot => Binary::Concat,
        Kind::Plus => Binary::Add,
        Kind::Minus => Binary::Subtract,
        Kind::Star => Binary::Multiply,
        Kind::Slash => Binary::Divide,
        Kind::SlashSlash => Binary::FloorDivide,
        Kind::Percent => Binary::Modulo,
        Kind::Caret => Binary::Power,
        _ => return None,
    })
}
