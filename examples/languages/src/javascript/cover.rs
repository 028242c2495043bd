//! Turns expressions into the patterns that they *cover*, as the specification says.
//!
//! `[a, b]` is an array until an `=` follows, and `(a, b)` is an expression until a `=>` does. The
//! productions read both as expressions, and the action that sees the sign converts them.

use super::ast::*;
use super::builder::{Builder, EarlyError, refuse};

/// The conversions recurse, so a deeper pattern is refused before it can overflow the stack.
const MAX_DEPTH: usize = 200;

fn deeper(depth: usize, span: Span) -> Result<usize, EarlyError> {
    if depth == MAX_DEPTH {
        return refuse(span, "a pattern cannot be nested more than 200 deep");
    }
    Ok(depth + 1)
}

/// Checks the operand of `++` or `+=`, which must be a name or a member.
pub fn simple_target<'a>(target: &'a Expr<'a>) -> Result<&'a Expr<'a>, EarlyError> {
    let mut inner = target;
    while let ExprKind::Parenthesized(value) = inner.kind {
        inner = value;
    }
    match inner.kind {
        ExprKind::Identifier(_) | ExprKind::Member { .. } | ExprKind::Index { .. } => Ok(target),
        _ => refuse(target.span, "this expression cannot be assigned to"),
    }
}

/// Checks that a pattern has only names to bind, and no members.
fn check_parameter(parameter: &Pattern<'_>) -> Result<(), EarlyError> {
    let mut waiting = Vec::new();
    let mut next = Some(parameter);
    while let Some(pattern) = next {
        match pattern.kind {
            PatternKind::Identifier(_) => {}
            PatternKind::Expression(_) => {
                return refuse(pattern.span, "a parameter must be a name or a pattern");
            }
            PatternKind::Array { elements, rest } => {
                waiting.extend(elements.iter().flatten());
                waiting.extend(rest.map(|rest| rest.target));
            }
            PatternKind::Object { properties, rest } => {
                waiting.extend(properties.iter().map(|property| property.target));
                waiting.extend(rest.map(|rest| rest.target));
            }
            PatternKind::Default { target, .. } => waiting.push(target),
        }
        next = waiting.pop();
    }
    Ok(())
}

impl<'a> Builder<'a> {
    /// What stands before `=`, or before the `in` or `of` of a loop.
    pub fn assignment_target(
        &mut self,
        cover: &'a Expr<'a>,
    ) -> Result<&'a Pattern<'a>, EarlyError> {
        self.target(cover, 0)
    }

    /// The parameters that the expression in an arrow function's parentheses covers.
    pub fn covered_parameters(
        &mut self,
        mut cover: Option<&'a Expr<'a>>,
    ) -> Result<Vec<&'a Pattern<'a>>, EarlyError> {
        let mut parameters = Vec::new();
        while let Some(list) = cover.take() {
            let mut last = list;
            if let ExprKind::Comma { left, right } = list.kind {
                cover = Some(left);
                last = right;
            }
            let parameter = self.element(last, 0)?;
            check_parameter(parameter)?;
            parameters.push(parameter);
        }
        parameters.reverse();
        Ok(parameters)
    }

    fn target(&mut self, cover: &'a Expr<'a>, depth: usize) -> Result<&'a Pattern<'a>, EarlyError> {
        let span = cover.span;
        let kind = match cover.kind {
            ExprKind::Identifier(name) => PatternKind::Identifier(name),
            ExprKind::Array { elements, has_trailing_comma } => {
                self.array(elements, has_trailing_comma, deeper(depth, span)?)?
            }
            ExprKind::Object { properties, has_trailing_comma } => {
                self.object(properties, has_trailing_comma, deeper(depth, span)?)?
            }
            _ => PatternKind::Expression(simple_target(cover)?),
        };
        Ok(self.alloc(Pattern { span, kind }))
    }

    /// A target, which can have a default.
    fn element(
        &mut self,
        cover: &'a Expr<'a>,
        depth: usize,
    ) -> Result<&'a Pattern<'a>, EarlyError> {
        match cover.kind {
            ExprKind::Assign { target, value } => {
                Ok(self.pattern(cover.span.range(), PatternKind::Default { target, value }))
            }
            _ => self.target(cover, depth),
        }
    }

    fn rest(
        &mut self,
        spread: Spread<'a>,
        is_last: bool,
        depth: usize,
    ) -> Result<&'a Rest<'a>, EarlyError> {
        if !is_last {
            return refuse(
                spread.span,
                "nothing can follow the `...` of a pattern, not even a comma",
            );
        }
        let target = self.target(spread.value, depth)?;
        Ok(self.alloc(Rest { span: spread.span, target }))
    }

    fn array(
        &mut self,
        covers: &[Option<Argument<'a>>],
        has_trailing_comma: bool,
        depth: usize,
    ) -> Result<PatternKind<'a>, EarlyError> {
        let mut elements = Vec::new();
        let mut rest = None;
        for (index, cover) in covers.iter().enumerate() {
            match *cover {
                None => elements.push(None),
                Some(Argument::Value(value)) => elements.push(Some(self.element(value, depth)?)),
                Some(Argument::Spread(spread)) => {
                    let is_last = index + 1 == covers.len() && !has_trailing_comma;
                    rest = Some(self.rest(*spread, is_last, depth)?);
                }
            }
        }
        Ok(PatternKind::Array { elements: self.list(&elements), rest })
    }

    fn object(
        &mut self,
        covers: &[Property<'a>],
        has_trailing_comma: bool,
        depth: usize,
    ) -> Result<PatternKind<'a>, EarlyError> {
        let mut properties = Vec::new();
        let mut rest = None;
        for (index, &Property { span, kind }) in covers.iter().enumerate() {
            let (key, target) = match kind {
                PropertyKind::Shorthand(text) => (None, self.binding(Word { span, text })),
                PropertyKind::Initialized { name, value } => {
                    self.initialized_names.remove(&span);
                    let target = self.binding(*name);
                    (None, self.pattern(span.range(), PatternKind::Default { target, value }))
                }
                PropertyKind::Pair { key, value } => (Some(key), self.element(value, depth)?),
                PropertyKind::Method(_) => return refuse(span, "a pattern cannot have a method"),
                PropertyKind::Spread(value) => {
                    let is_last = index + 1 == covers.len() && !has_trailing_comma;
                    rest = Some(self.rest(
                        Spread { span, value: simple_target(value)? },
                        is_last,
                        depth,
                    )?);
                    continue;
                }
            };
            properties.push(PatternProperty { span, key, target });
        }
        Ok(PatternKind::Object { properties: self.list(&properties), rest })
    }
}
