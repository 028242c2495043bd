//! The grammar, in the order of chapters 12 to 16 of the specification and mostly under its names.

use super::ast::{BinaryOperator::*, *};
use super::builder::{Builder, EarlyError, at, refuse};
use super::cover::simple_target;
use super::lookahead::{not_async, not_let, not_let_bracket};

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'a, 's: 'a> Builder<'a> {
        type Error = EarlyError;

        #[line_ends(r"[\n\r\u{2028}\u{2029}]")]
        lexer &'s str {
            let LINE_END = r"[\n\r\u{2028}\u{2029}]",
            let IN_LINE = r"[^\n\r\u{2028}\u{2029}]",
            skip r"([\t\x0B\x0C\u{FEFF}\p{Zs}]|(?&LINE_END))+",
            skip COMMENT = r"//(?&IN_LINE)*|/\*[^*]*\*+([^*/][^*]*\*+)*/",
            skip HTML_OPEN_COMMENT = "<!--(?&IN_LINE)*",
            #[line_start] skip HTML_CLOSE_COMMENT = "-->(?&IN_LINE)*",
            #[highlight("comment")] HASHBANG = "#!(?&IN_LINE)*",

            // Automatic semicolon insertion.
            #[last_resort(or_before("}"))] END = @line_end,

            let HEX = "[0-9a-fA-F]",
            let UNICODE_ESCAPE = r"\\u((?&HEX){4}|\{0*((?&HEX){1,5}|10(?&HEX){4})\})",
            let NAME_PART = r"[\p{ID_Continue}$\u{200C}\u{200D}]",
            let IDENTIFIER_NAME = r"([\p{ID_Start}$_]|(?&UNICODE_ESCAPE))((?&NAME_PART)|(?&UNICODE_ESCAPE))*",
            NAME = "(?&IDENTIFIER_NAME)",
            PRIVATE_NAME = "#(?&IDENTIFIER_NAME)",
            #[fallback(NAME)] "as",
            #[fallback(NAME)] "async",
            #[fallback(NAME)] "from",
            #[fallback(NAME)] "get",
            #[fallback(NAME)] "meta",
            #[fallback(NAME)] "of",
            #[fallback(NAME)] "set",
            #[fallback(NAME)] "static",
            #[fallback(NAME)] "target",

            // `a?.5:b` is a conditional.
            #[not_before("[0-9]")] #[label("an operator")] "?.",

            let DIGITS = "[0-9](_?[0-9])*",
            let PLAIN_INTEGER = "0|[1-9](_?[0-9])*",
            let DECIMAL_INTEGER = "(?&PLAIN_INTEGER)|0[0-7]*[89][0-9]*",
            let OTHER_INTEGER = "0[bB][01](_?[01])*|0[oO][0-7](_?[0-7])*|0[xX](?&HEX)(_?(?&HEX))*",
            let FRACTION = r"(?&DECIMAL_INTEGER)\.(?&DIGITS)?|\.(?&DIGITS)",
            let SCIENTIFIC = "((?&DECIMAL_INTEGER)|(?&FRACTION))[eE][+-]?(?&DIGITS)",
            // A decimal integer is a terminal of its own so that `1.a` is an error, and not `1`, `.` and `a`.
            #[not_before(r"[\p{ID_Start}$_\\0-9.]")] #[label("a number")]
            INTEGER = "(?&DECIMAL_INTEGER)",
            #[not_before(r"[\p{ID_Start}$_\\0-9]")]
            NUMBER = "(?&FRACTION)|(?&SCIENTIFIC)|(?&OTHER_INTEGER)|0[0-7]+",
            #[not_before(r"[\p{ID_Start}$_\\0-9]")] #[label("a number")]
            BIG_INT = "((?&PLAIN_INTEGER)|(?&OTHER_INTEGER))n",

            let ESCAPE = r"\\([^xu]|\r\n|x(?&HEX){2})|(?&UNICODE_ESCAPE)",
            STRING = r#""([^"\\\n\r]|(?&ESCAPE))*"|'([^'\\\n\r]|(?&ESCAPE))*'"#,

            let REGEX_ESCAPE = r"\\(?&IN_LINE)",
            let REGEX_CLASS = r"\[([^\]\\\n\r\u{2028}\u{2029}]|(?&REGEX_ESCAPE))*\]",
            let REGEX_FIRST = r"[^*/\[\\\n\r\u{2028}\u{2029}]|(?&REGEX_ESCAPE)|(?&REGEX_CLASS)",
            #[contextual] #[label("a regular expression")] #[highlight("regexp")]
            REGEX = r"/(?&REGEX_FIRST)((?&REGEX_FIRST)|\*)*/(?&NAME_PART)*",

            let TEMPLATE_TEXT = r"([^`\\$]|\$*\\(?s:.)|\$+[^`\\${])*\$*",
            TEMPLATE = "`(?&TEMPLATE_TEXT)`",
            #[label("a template")] TEMPLATE_HEAD = r"`(?&TEMPLATE_TEXT)\$\{",
            #[contextual] #[label("`}`")] TEMPLATE_MIDDLE = r"\}(?&TEMPLATE_TEXT)\$\{",
            #[contextual] #[label("`}`")] TEMPLATE_TAIL = r"\}(?&TEMPLATE_TEXT)`",
        }

        // The specification's parameters. Where it passes one on, as in `[?Yield]`, nothing is written here.
        flag in;
        flag yield;
        flag await;
        flag return;

        #[inline]
        rule end { ";", END }

        // Names

        #[label("a name")]
        rule identifier -> Word<'a> {
            NAME => self.word(span!()),
            // Where a declaration can begin, `let [` begins one.
            #[prefer(shift)] "let" => self.word(span!()),
            #[when(!yield)] "yield" => self.word(span!()),
            #[when(!await)] "await" => self.word(span!()),
        }
        #[label("a name")]
        rule identifier_name -> Word<'a> { NAME => self.word(span!()), keyword => self.word(span!()) }
        #[inline]
        rule keyword {
            "await", "break", "case", "catch", "class", "const", "continue", "debugger", "default", "delete", "do",
            "else", "enum", "export", "extends", "false", "finally", "for", "function", "if", "import", "in",
            "instanceof", "let", "new", "null", "return", "super", "switch", "this", "throw", "true", "try",
            "typeof", "var", "void", "while", "with", "yield",
        }
        rule private_identifier -> Word<'a> { PRIVATE_NAME => self.word(span!()) }

        // Primary expressions

        #[view(Expr)]
        rule primary_expression -> &'a Expr<'a> {
            #[node(This)] "this" => self.expr(span!(), ExprKind::This),
            name:identifier => self.expr(span!(), ExprKind::Identifier(name.text)),
            literal,
            array_literal,
            object_literal,
            function:function_expression => self.expr(span!(), ExprKind::Function(function)),
            class:class_expression => self.expr(span!(), ExprKind::Class(class)),
            template:template_literal => self.expr(span!(), ExprKind::Template(template)),
            #[node(Parenthesized)] "(" value:expression<+in> ")" => self.expr(span!(), ExprKind::Parenthesized(value)),
        }
        rule literal -> &'a Expr<'a> {
            "null" => self.expr(span!(), ExprKind::Null),
            "true" => self.expr(span!(), ExprKind::Boolean(true)),
            "false" => self.expr(span!(), ExprKind::Boolean(false)),
            token:(INTEGER | NUMBER) => self.expr(span!(), ExprKind::Number(token)),
            token:BIG_INT => self.expr(span!(), ExprKind::BigInt(token)),
            token:STRING => self.expr(span!(), ExprKind::String(token)),
            token:REGEX => self.expr(span!(), ExprKind::Regex(token)),
        }

        rule array_literal -> &'a Expr<'a> {
            "[" elements:sep1<argument?, ","> "]" => {
                let has_trailing_comma = matches!(elements[..], [.., Some(_), None]);
                self.expr(span!(), ExprKind::Array { elements: self.elements(&elements), has_trailing_comma })
            }
        }

        rule object_literal -> &'a Expr<'a> {
            "{" properties:sep<property_definition, ","> "}" =>
                self.expr(span!(), ExprKind::Object { properties: self.list(&properties), has_trailing_comma: false }),
            "{" properties:sep1<property_definition, ","> "," "}" =>
                self.expr(span!(), ExprKind::Object { properties: self.list(&properties), has_trailing_comma: true }),
        }
        #[label("a property")]
        rule property_definition -> Property<'a> {
            name:identifier => Property { span: name.span, kind: PropertyKind::Shorthand(name.text) },
            // This covers a property of a pattern, with its default.
            #[node(InitializedName)] name:identifier "=" value:assignment_expression<+in> => {
                self.initialized_names.insert(at(span!()));
                Property { span: at(span!()), kind: PropertyKind::Initialized { name: self.alloc(name), value } }
            }
            #[node(Pair)] key:property_name ":" value:assignment_expression<+in> =>
                Property { span: at(span!()), kind: PropertyKind::Pair { key, value } },
            method:method_definition<property_name> =>
                Property { span: at(span!()), kind: PropertyKind::Method(method) },
            spread:spread => Property { span: spread.span, kind: PropertyKind::Spread(spread.value) },
        }
        #[view(Key)] #[label("a property name")]
        rule property_name -> &'a Key<'a> {
            name:identifier_name => self.key(span!(), KeyKind::Name(name.text)),
            #[node(LiteralKey)] token:STRING => self.key(span!(), KeyKind::String(token)),
            #[node(LiteralKey)] token:(INTEGER | NUMBER) => self.key(span!(), KeyKind::Number(token)),
            #[node(LiteralKey)] token:BIG_INT => self.key(span!(), KeyKind::BigInt(token)),
            #[node(ComputedKey)] "[" value:assignment_expression<+in> "]" =>
                self.key(span!(), KeyKind::Computed(value)),
        }

        rule template_literal -> &'a Template<'a> {
            head:text<TEMPLATE> => self.alloc(Template { span: at(span!()), texts: self.list(&[head]), values: &[] }),
            head:text<TEMPLATE_HEAD> first:expression<+in> (middles:text<TEMPLATE_MIDDLE> others:expression<+in>)*
            tail:text<TEMPLATE_TAIL> => {
                let texts = self.list(&[&[head], &middles[..], &[tail]].concat());
                let values = self.list(&[&[first], &others[..]].concat());
                self.alloc(Template { span: at(span!()), texts, values })
            }
        }
        #[inline]
        rule text<TOKEN> -> Word<'a> { TOKEN => self.template_text(span!()) }

        // Left-hand-side expressions

        #[view(Expr)]
        rule member_expression -> &'a Expr<'a> {
            primary_expression,
            member<member_expression>,
            member<super_keyword>,
            tagged<member_expression>,
            #[node(NewTarget)] "new" "." "target" => self.expr(span!(), ExprKind::NewTarget),
            #[node(ImportMeta)] "import" "." "meta" => self.expr(span!(), ExprKind::ImportMeta),
            #[node(New)] "new" callee:member_expression arguments:arguments =>
                self.expr(span!(), ExprKind::New { callee, arguments: Some(arguments) }),
        }
        #[view(Expr)]
        rule new_expression -> &'a Expr<'a> {
            member_expression,
            #[node(New)] "new" callee:new_expression => self.expr(span!(), ExprKind::New { callee, arguments: None }),
        }
        #[view(Expr)]
        rule call_expression -> &'a Expr<'a> {
            call<member_expression>,
            call<super_keyword>,
            #[node(ImportCall)] "import"
            #[message("expected `(`, `.` or, only at the top level of a module, what to import")]
            "(" source:assignment_expression<+in> ")" =>
                self.expr(span!(), ExprKind::ImportCall(source)),
            call<call_expression>,
            member<call_expression>,
            tagged<call_expression>,
        }
        #[view(Expr)]
        rule optional_expression -> &'a Expr<'a> {
            #[node(Call)] callee:chain_start optional:"?." arguments:arguments =>
                self.expr(span!(), ExprKind::Call { callee, is_optional: true, arguments }),
            #[node(Index)] object:chain_start optional:"?." "[" index:expression<+in> "]" =>
                self.expr(span!(), ExprKind::Index { object, is_optional: true, index }),
            #[node(Member)] object:chain_start optional:"?." #[highlight("property")] name:member_name =>
                self.expr(span!(), ExprKind::Member { object, is_optional: true, name }),
            call<optional_expression>,
            member<optional_expression>,
            // Without this production, a template on the next line would begin a statement.
            chain:tagged<optional_expression> => refuse(chain.span, "an optional chain cannot tag a template")?,
        }
        #[view(Expr)]
        rule chain_start -> &'a Expr<'a> { member_expression, call_expression, optional_expression }
        #[view(Expr)]
        rule left_hand_side_expression -> &'a Expr<'a> {
            new_expression,
            call_expression,
            chain:optional_expression => self.expr(span!(), ExprKind::OptionalChain(chain)),
        }

        // What can follow several kinds of left-hand side.
        #[view(Expr)] #[inline]
        rule member<OBJECT> -> &'a Expr<'a> {
            #[node(Index)] object:OBJECT "[" index:expression<+in> "]" =>
                self.expr(span!(), ExprKind::Index { object, is_optional: false, index }),
            #[node(Member)] object:OBJECT "." #[highlight("property")] name:member_name =>
                self.expr(span!(), ExprKind::Member { object, is_optional: false, name }),
        }
        #[view(Expr)] #[inline]
        rule call<CALLEE> -> &'a Expr<'a> {
            #[node(Call)] callee:CALLEE arguments:arguments =>
                self.expr(span!(), ExprKind::Call { callee, is_optional: false, arguments }),
        }
        #[view(Expr)] #[inline]
        rule tagged<TAG> -> &'a Expr<'a> {
            #[node(Tagged)] tag:TAG template:template_literal => self.expr(span!(), ExprKind::Tagged { tag, template }),
        }
        #[view(Expr)]
        rule super_keyword -> &'a Expr<'a> { #[node(Super)] "super" => self.expr(span!(), ExprKind::Super) }
        #[label("a property name")]
        rule member_name -> &'a Word<'a> {
            name:identifier_name => self.alloc(name),
            name:private_identifier => self.alloc(name),
        }

        rule arguments -> &'a [Argument<'a>] { "(" items:sep_trailing<argument, ","> ")" => self.list(&items) }
        #[label("an expression")]
        rule argument -> Argument<'a> {
            value:assignment_expression<+in> => Argument::Value(value),
            spread:spread => Argument::Spread(spread),
        }
        rule spread -> &'a Spread<'a> {
            "..." value:assignment_expression<+in> => self.alloc(Spread { span: at(span!()), value }),
        }

        // Operators, from the tightest to the loosest

        #[view(Expr)]
        rule update_expression -> &'a Expr<'a> {
            left_hand_side_expression,
            #[node(Postfix)] target:left_hand_side_expression @same_line operator:update_operator =>
                self.expr(span!(), ExprKind::Postfix { target: simple_target(target)?, operator }),
            #[node(Prefix)] operator:update_operator target:unary_expression =>
                self.expr(span!(), ExprKind::Prefix { operator, target: simple_target(target)? }),
        }
        #[view(Expr)] #[label("an expression")]
        rule unary_expression -> &'a Expr<'a> {
            update_expression,
            #[node(Unary)] operator:unary_operator operand:unary_expression =>
                self.expr(span!(), ExprKind::Unary { operator, operand }),
            #[when(await)] #[node(Await)] "await" value:unary_expression => self.expr(span!(), ExprKind::Await(value)),
            #[when(!await)] #[mistake("`await` needs an `async` function, or the top level of a module")]
            #[node(Await)] "await" value:unary_expression => self.expr(span!(), ExprKind::Await(value)),
        }
        // `-a ** b` is an error, so `**` has no level.
        #[view(Expr)]
        rule exponentiation_expression -> &'a Expr<'a> {
            unary_expression,
            binary<update_expression, power_operator, exponentiation_expression>,
            #[mistake("a unary operator before `**` needs parentheses, as in `(-a) ** b` or `-(a ** b)`")]
            binary<unary_expression, power_operator, exponentiation_expression>,
        }
        #[view(Expr)] #[label("an expression")]
        rule shift_expression -> &'a Expr<'a> {
            left { binary<shift_expression, shift_operator, shift_expression> }
            left { binary<shift_expression, additive_operator, shift_expression> }
            left { binary<shift_expression, multiplicative_operator, shift_expression> }
            exponentiation_expression,
        }
        #[view(Expr)]
        rule relational_expression -> &'a Expr<'a> {
            shift_expression,
            binary<relational_expression, relational_operator, shift_expression>,
            #[when(in)] #[node(PrivateIn)] name:private_identifier "in" object:shift_expression =>
                self.expr(span!(), ExprKind::PrivateIn { name: self.alloc(name), object }),
        }
        #[view(Expr)] #[label("an expression")]
        rule bitwise_expression -> &'a Expr<'a> {
            left { #[node(Binary)] left:bitwise_expression operator:"|" right:bitwise_expression =>
                self.binary(left, BitOr, right) }
            left { #[node(Binary)] left:bitwise_expression operator:"^" right:bitwise_expression =>
                self.binary(left, BitXor, right) }
            left { #[node(Binary)] left:bitwise_expression operator:"&" right:bitwise_expression =>
                self.binary(left, BitAnd, right) }
            left { binary<bitwise_expression, equality_operator, bitwise_expression> }
            relational_expression,
        }
        #[view(Expr)] #[label("an expression")]
        rule logical_expression -> &'a Expr<'a> {
            left { #[node(Binary)] left:logical_expression operator:"||" right:logical_expression =>
                self.binary(left, Or, right) }
            left { #[node(Binary)] left:logical_expression operator:"&&" right:logical_expression =>
                self.binary(left, And, right) }
            bitwise_expression,
        }
        // `??` does not mix with `||` and `&&`.
        #[view(Expr)]
        rule coalesce_expression -> &'a Expr<'a> {
            #[node(Binary)] left:(coalesce_expression | bitwise_expression) operator:"??" right:bitwise_expression =>
                self.binary(left, Coalesce, right),
        }
        #[view(Expr)]
        rule short_circuit_expression -> &'a Expr<'a> {
            logical_expression,
            coalesce_expression,
            #[mistake("`??` cannot stand beside `||` or `&&` without parentheses")]
            binary<coalesce_expression, logical_operator, short_circuit_expression>,
            #[mistake("`??` cannot stand beside `||` or `&&` without parentheses")]
            #[node(Binary)] left:logical_expression operator:"??" right:short_circuit_expression =>
                self.binary(left, Coalesce, right),
        }
        #[view(Expr)] #[label("an expression")]
        rule assignment_expression -> &'a Expr<'a> {
            short_circuit_expression,
            #[node(Conditional)]
            test:short_circuit_expression "?" then:assignment_expression<+in> ":" otherwise:assignment_expression =>
                self.expr(span!(), ExprKind::Conditional { test, then, otherwise }),
            #[when(yield)] yield_expression,
            arrow_function,
            async_arrow_function,
            #[node(Assign)] target:left_hand_side_expression "=" value:assignment_expression => {
                let target = self.assignment_target(target)?;
                self.expr(span!(), ExprKind::Assign { target, value })
            }
            #[node(CompoundAssign)]
            target:left_hand_side_expression operator:assignment_operator value:assignment_expression =>
                self.expr(span!(), ExprKind::CompoundAssign { target: simple_target(target)?, operator, value }),
        }
        #[view(Expr)]
        rule expression -> &'a Expr<'a> { assignment_expression, comma<expression> }

        #[view(Expr)] #[inline]
        rule comma<LEFT> -> &'a Expr<'a> {
            #[node(Comma)] left:LEFT "," right:assignment_expression =>
                self.expr(span!(), ExprKind::Comma { left, right }),
        }
        #[view(Expr)] #[inline]
        rule binary<LEFT, OPERATOR, RIGHT> -> &'a Expr<'a> {
            #[node(Binary)] left:LEFT operator:OPERATOR right:RIGHT => self.binary(left, operator, right),
        }

        rule update_operator -> UpdateOperator { "++" => UpdateOperator::Increment, "--" => UpdateOperator::Decrement }
        rule unary_operator -> UnaryOperator {
            "delete" => UnaryOperator::Delete, "void" => UnaryOperator::Void, "typeof" => UnaryOperator::Typeof,
            "+" => UnaryOperator::Plus, "-" => UnaryOperator::Minus,
            "~" => UnaryOperator::BitNot, "!" => UnaryOperator::Not,
        }
        #[inline]
        rule logical_operator -> BinaryOperator { "||" => Or, "&&" => And }
        #[inline]
        rule power_operator -> BinaryOperator { "**" => Power }
        #[inline]
        rule multiplicative_operator -> BinaryOperator { "*" => Multiply, "/" => Divide, "%" => Remainder }
        #[inline]
        rule additive_operator -> BinaryOperator { "+" => Add, "-" => Subtract }
        #[inline]
        rule shift_operator -> BinaryOperator { "<<" => ShiftLeft, ">>" => ShiftRight, ">>>" => UnsignedShiftRight }
        #[inline]
        rule relational_operator -> BinaryOperator {
            "<" => Less, ">" => Greater, "<=" => LessOrEqual, ">=" => GreaterOrEqual,
            "instanceof" => Instanceof, #[when(in)] "in" => In,
        }
        #[inline]
        rule equality_operator -> BinaryOperator {
            "==" => Equal, "!=" => NotEqual, "===" => StrictEqual, "!==" => StrictNotEqual,
        }
        rule assignment_operator -> BinaryOperator {
            "*=" => Multiply, "/=" => Divide, "%=" => Remainder, "+=" => Add, "-=" => Subtract, "**=" => Power,
            "<<=" => ShiftLeft, ">>=" => ShiftRight, ">>>=" => UnsignedShiftRight,
            "&=" => BitAnd, "^=" => BitXor, "|=" => BitOr, "&&=" => And, "||=" => Or, "??=" => Coalesce,
        }

        // Statements

        #[view(Stmt)] #[label("a statement")]
        rule statement_list_item -> &'a Stmt<'a> { statement, declaration }
        #[view(Stmt)]
        rule declaration -> &'a Stmt<'a> {
            function_statement,
            function:other_function_declaration => self.stmt(span!(), StmtKind::Function(function)),
            class:class_declaration => self.stmt(span!(), StmtKind::Class(class)),
            #[node(VariableStatement)] variables:lexical_variables<+in> end =>
                self.stmt(span!(), StmtKind::Variables(variables)),
        }
        #[view(Stmt)] #[label("a statement")]
        rule statement -> &'a Stmt<'a> {
            block:block => self.stmt(span!(), StmtKind::Block(block.body)),
            variable_statement,
            #[node(Empty)] ";" => self.stmt(span!(), StmtKind::Empty),
            #[node(ExpressionStatement)] value:statement_expression<+in> end =>
                self.stmt(span!(), StmtKind::Expression(not_let_bracket(&self.text[span!()], value)?)),
            #[node(If)] #[prefer(shift)] "if" "(" test:expression<+in> ")" then:clause ("else" otherwise:clause)? =>
                self.stmt(span!(), StmtKind::If { test, then, otherwise }),
            // This semicolon can be left out even within a line.
            #[node(DoWhile)] #[prefer(shift)] "do" body:statement "while" "(" test:expression<+in> ")" ";"? =>
                self.stmt(span!(), StmtKind::DoWhile { body, test }),
            #[node(While)] "while" "(" test:expression<+in> ")" body:statement =>
                self.stmt(span!(), StmtKind::While { test, body }),
            #[node(For)] "for" head:for_head body:statement => self.stmt(span!(), StmtKind::For { head, body }),
            #[node(Switch)] "switch" "(" value:expression<+in> ")" cases:case_block =>
                self.stmt(span!(), StmtKind::Switch { value, cases }),
            #[node(Continue)] "continue" (@same_line label:identifier)? end =>
                self.stmt(span!(), StmtKind::Continue(label)),
            #[node(Break)] "break" (@same_line label:identifier)? end => self.stmt(span!(), StmtKind::Break(label)),
            #[when(return)] #[node(Return)] "return" (@same_line value:expression<+in>)? end =>
                self.stmt(span!(), StmtKind::Return(value)),
            #[node(With)] "with" "(" object:expression<+in> ")" body:statement =>
                self.stmt(span!(), StmtKind::With { object, body }),
            #[node(Labelled)] label:identifier ":" body:clause =>
                self.stmt(span!(), StmtKind::Labelled { label: self.alloc(label), body }),
            #[node(Throw)] "throw" @same_line value:expression<+in> end => self.stmt(span!(), StmtKind::Throw(value)),
            #[node(Try)] "try" body:block catch:catch ("finally" finally:block)? =>
                self.stmt(span!(), StmtKind::Try { body, catch: Some(catch), finally }),
            #[node(Try)] "try" body:block "finally" finally:block =>
                self.stmt(span!(), StmtKind::Try { body, catch: None, finally: Some(finally) }),
            #[mistake("`try` needs `catch` or `finally` after its block")]
            #[node(Try)] "try" body:block => self.stmt(span!(), StmtKind::Try { body, catch: None, finally: None }),
            #[node(Debugger)] "debugger" end => self.stmt(span!(), StmtKind::Debugger),
        }
        rule block -> &'a Block<'a> {
            "{" body:statement_list_item* "}" => self.alloc(Block { span: at(span!()), body: self.list(&body) }),
        }
        // Annex B allows a plain function after `if`, `else` or a label.
        #[view(Stmt)]
        rule clause -> &'a Stmt<'a> { statement, function_statement }
        #[view(Stmt)]
        rule function_statement -> &'a Stmt<'a> {
            function:plain_function_declaration => self.stmt(span!(), StmtKind::Function(function)),
        }

        // The specification forbids `async function` here, but `@not` sees one token. So it forbids the keyword,
        // which leaves the name `async`, and the arrow functions are put back.
        #[view(Expr)] #[inline]
        rule statement_expression -> &'a Expr<'a> {
            @not("{", "function", "class", "async") expression,
            async_arrow_first,
        }
        #[view(Expr)]
        rule async_arrow_first -> &'a Expr<'a> { async_arrow_function, comma<async_arrow_first> }

        rule for_head -> &'a ForHead<'a> {
            #[node(ForSteps)] "(" init:for_init<-in>? ";" test:expression<+in>? ";" update:expression<+in>? ")" =>
                self.alloc(ForHead::Steps { init, test, update }),
            #[node(ForIn)] "(" target:for_in_target "in" object:expression<+in> ")" =>
                self.alloc(ForHead::In { target, object }),
            #[node(ForOf)] "(" target:for_of_target "of" iterable:assignment_expression<+in> ")" =>
                self.alloc(ForHead::Of { target: not_async(target)?, iterable }),
            #[when(await)] #[node(ForAwaitOf)]
            "await" "(" target:for_of_target "of" iterable:assignment_expression<+in> ")" =>
                self.alloc(ForHead::AwaitOf { target, iterable }),
        }
        rule for_init -> ForInit<'a> {
            value:expression => ForInit::Expression(value),
            variables:var_variables => ForInit::Variables(variables),
            variables:lexical_variables => ForInit::Variables(variables),
        }
        #[view(ForTarget)]
        rule for_in_target -> ForTarget<'a> {
            target:left_hand_side_expression => ForTarget::Pattern(self.assignment_target(target)?),
            for_declaration,
            // Annex B.
            #[node(ForDeclaration)] kind:"var" target:binding_identifier "=" value:assignment_expression<-in> => {
                let span = at(span!(target).start..span!().end);
                let declarator = Declarator { span, target, value: Some(value) };
                ForTarget::Variable(self.variables(span!(), VariableKind::Var, &[declarator]))
            }
        }
        #[view(ForTarget)]
        rule for_of_target -> ForTarget<'a> {
            target:left_hand_side_expression => ForTarget::Pattern(self.assignment_target(not_let(target)?)?),
            for_declaration,
        }
        #[view(ForTarget)]
        rule for_declaration -> ForTarget<'a> {
            kind:variable_kind target:binding => {
                let declarator = Declarator { span: target.span, target, value: None };
                ForTarget::Variable(self.variables(span!(), kind, &[declarator]))
            }
        }
        #[inline]
        rule variable_kind -> VariableKind {
            "var" => VariableKind::Var, "let" => VariableKind::Let, "const" => VariableKind::Const,
        }

        rule case_block -> &'a [Case<'a>] {
            "{" cases:case_clause* "}" => self.list(&cases),
            "{" mut cases:case_clause* default:default_clause later_cases:case_clause* "}" => {
                cases.push(default);
                cases.extend(later_cases);
                self.list(&cases)
            }
        }
        rule case_clause -> Case<'a> {
            "case" test:expression<+in> ":" body:statement_list_item* =>
                Case { span: at(span!()), test: Some(test), body: self.list(&body) },
        }
        rule default_clause -> Case<'a> {
            "default" ":" body:statement_list_item* => Case { span: at(span!()), test: None, body: self.list(&body) },
        }
        rule catch -> &'a Catch<'a> {
            "catch" ("(" parameter:binding ")")? body:block => self.alloc(Catch { span: at(span!()), parameter, body }),
        }

        // Variables

        #[view(Stmt)]
        rule variable_statement -> &'a Stmt<'a> {
            variables:var_variables<+in> end => self.stmt(span!(), StmtKind::Variables(variables)),
        }
        #[view(Variables)]
        rule var_variables -> &'a Variables<'a> {
            "var" declarators:sep1<declarator, ","> => self.variables(span!(), VariableKind::Var, &declarators),
        }
        #[view(Variables)]
        rule lexical_variables -> &'a Variables<'a> {
            "let" declarators:sep1<declarator, ","> => self.variables(span!(), VariableKind::Let, &declarators),
            "const" declarators:sep1<initialized, ","> => self.variables(span!(), VariableKind::Const, &declarators),
        }
        rule declarator -> Declarator<'a> {
            target:binding_identifier => Declarator { span: target.span, target, value: None },
            initialized,
        }
        rule initialized -> Declarator<'a> {
            #[node(Initialized)] target:(binding_identifier | binding_pattern) "=" value:assignment_expression =>
                Declarator { span: at(span!()), target, value: Some(value) },
            #[mistake("a constant needs a value")]
            #[node(Initialized)] target:binding_identifier => Declarator { span: target.span, target, value: None },
            #[mistake("a pattern in a declaration needs a value")]
            #[node(Initialized)] target:binding_pattern => Declarator { span: target.span, target, value: None },
        }

        // Binding patterns

        #[view(Pattern)]
        rule binding -> &'a Pattern<'a> { binding_identifier, binding_pattern }
        #[view(Pattern)]
        rule binding_identifier -> &'a Pattern<'a> { name:identifier => self.binding(name) }
        #[view(Pattern)] #[label("a pattern")]
        rule binding_pattern -> &'a Pattern<'a> {
            #[node(ObjectPattern)] "{" properties:sep_trailing<binding_property, ","> "}" =>
                self.pattern(span!(), PatternKind::Object { properties: self.list(&properties), rest: None }),
            #[node(ObjectPattern)]
            "{" (properties:sep1<binding_property, ","> ",")? rest:rest<binding_identifier> "}" => {
                let properties = self.list(&properties.unwrap_or_default());
                self.pattern(span!(), PatternKind::Object { properties, rest: Some(rest) })
            }
            #[node(ArrayPattern)] "[" elements:sep1<binding_element?, ","> "]" =>
                self.pattern(span!(), PatternKind::Array { elements: self.elements(&elements), rest: None }),
            #[node(ArrayPattern)] "[" (elements:sep1<binding_element?, ","> ",")? rest:rest<binding> "]" => {
                let elements = self.list(&elements.unwrap_or_default());
                self.pattern(span!(), PatternKind::Array { elements, rest: Some(rest) })
            }
        }
        #[label("a property")]
        rule binding_property -> PatternProperty<'a> {
            target:with_default<binding_identifier> => PatternProperty { span: target.span, key: None, target },
            #[node(PatternPair)] key:property_name ":" target:binding_element =>
                PatternProperty { span: at(span!()), key: Some(key), target },
        }
        #[view(Pattern)]
        rule binding_element -> &'a Pattern<'a> { with_default<binding> }
        #[view(Pattern)] #[inline]
        rule with_default<TARGET> -> &'a Pattern<'a> {
            TARGET,
            #[node(DefaultPattern)] target:TARGET "=" value:assignment_expression<+in> =>
                self.pattern(span!(), PatternKind::Default { target, value }),
        }
        rule rest<TARGET> -> &'a Rest<'a> { "..." target:TARGET => self.alloc(Rest { span: at(span!()), target }) }

        // Functions

        rule plain_function_declaration -> &'a Function<'a> {
            #[node(FunctionDeclaration)] "function" #[highlight("function")] name:identifier
            parameters:formal_parameters<-yield, -await> body:function_body<-yield, -await> =>
                self.function(span!(), FunctionKind::Plain, Some(name), parameters, body),
        }
        rule other_function_declaration -> &'a Function<'a> {
            #[node(FunctionDeclaration)] "function" generator:"*" #[highlight("function")] name:identifier
            parameters:formal_parameters<+yield, -await> body:function_body<+yield, -await> =>
                self.function(span!(), FunctionKind::Generator, Some(name), parameters, body),
            #[node(FunctionDeclaration)] asynchronous:"async" @same_line "function" #[highlight("function")] name:identifier
            parameters:formal_parameters<-yield, +await> body:function_body<-yield, +await> =>
                self.function(span!(), FunctionKind::Async, Some(name), parameters, body),
            #[node(FunctionDeclaration)] asynchronous:"async" @same_line "function" generator:"*" #[highlight("function")] name:identifier
            parameters:formal_parameters<+yield, +await> body:function_body<+yield, +await> =>
                self.function(span!(), FunctionKind::AsyncGenerator, Some(name), parameters, body),
        }
        rule function_expression -> &'a Function<'a> {
            "function" name:identifier<-yield, -await>?
            parameters:formal_parameters<-yield, -await> body:function_body<-yield, -await> =>
                self.function(span!(), FunctionKind::Plain, name, parameters, body),
            "function" generator:"*" name:identifier<+yield, -await>?
            parameters:formal_parameters<+yield, -await> body:function_body<+yield, -await> =>
                self.function(span!(), FunctionKind::Generator, name, parameters, body),
            asynchronous:"async" @same_line "function" name:identifier<-yield, +await>?
            parameters:formal_parameters<-yield, +await> body:function_body<-yield, +await> =>
                self.function(span!(), FunctionKind::Async, name, parameters, body),
            asynchronous:"async" @same_line "function" generator:"*" name:identifier<+yield, +await>?
            parameters:formal_parameters<+yield, +await> body:function_body<+yield, +await> =>
                self.function(span!(), FunctionKind::AsyncGenerator, name, parameters, body),
        }
        #[view(Parameters)]
        rule formal_parameters -> &'a Parameters<'a> {
            "(" items:sep_trailing<binding_element, ","> ")" => self.parameters(span!(), &items, None),
            "(" (items:sep1<binding_element, ","> ",")? rest:rest<binding> ")" =>
                self.parameters(span!(), &items.unwrap_or_default(), Some(rest)),
        }
        #[inline]
        rule function_body -> &'a Block<'a> { block<+return> }

        #[view(Expr)]
        rule yield_expression -> &'a Expr<'a> {
            #[node(Yield)] "yield" (@same_line value:assignment_expression)? =>
                self.expr(span!(), ExprKind::Yield(value)),
            #[node(YieldAll)] "yield" @same_line "*" value:assignment_expression =>
                self.expr(span!(), ExprKind::YieldAll(value)),
        }

        rule arrow_function -> &'a Expr<'a> {
            parameters:arrow_parameters @same_line "=>" body:concise_body<-yield, -await> =>
                self.expr(span!(), ExprKind::Arrow { is_async: false, parameters, body }),
        }
        // Until the `=>`, what is in the parentheses could be an expression, and so it is read as one.
        #[view(Parameters)]
        rule arrow_parameters -> &'a Parameters<'a> {
            lone_parameter,
            #[node(CoveredParameters)] "(" (cover:expression<+in> ","?)? ")" => {
                let items = self.covered_parameters(cover)?;
                self.parameters(span!(), &items, None)
            }
            #[node(CoveredParameters)] "(" (cover:expression<+in> ",")? rest:rest<binding> ")" => {
                let items = self.covered_parameters(cover)?;
                self.parameters(span!(), &items, Some(rest))
            }
        }
        // This needs no cover. `async` is a soft keyword, so the parser follows the call `async (…)` beside it.
        rule async_arrow_function -> &'a Expr<'a> {
            "async" @same_line parameters:async_arrow_parameters<+await>
            @same_line "=>" body:concise_body<-yield, +await> =>
                self.expr(span!(), ExprKind::Arrow { is_async: true, parameters, body }),
        }
        #[view(Parameters)]
        rule async_arrow_parameters -> &'a Parameters<'a> { lone_parameter, formal_parameters }
        #[view(Parameters)]
        rule lone_parameter -> &'a Parameters<'a> {
            name:identifier => self.parameters(span!(), &[self.binding(name)], None),
        }
        rule concise_body -> ArrowBody<'a> {
            @not("{") value:assignment_expression => ArrowBody::Expression(value),
            body:function_body => ArrowBody::Block(body),
        }

        rule method_definition<KEY> -> Method<'a> {
            key:KEY parameters:formal_parameters<-yield, -await> body:function_body<-yield, -await> =>
                self.method(span!(), FunctionKind::Plain, key, parameters, body),
            generator:"*" key:KEY parameters:formal_parameters<+yield, -await> body:function_body<+yield, -await> =>
                self.method(span!(), FunctionKind::Generator, key, parameters, body),
            asynchronous:"async" @same_line key:KEY
            parameters:formal_parameters<-yield, +await> body:function_body<-yield, +await> =>
                self.method(span!(), FunctionKind::Async, key, parameters, body),
            asynchronous:"async" @same_line generator:"*" key:KEY
            parameters:formal_parameters<+yield, +await> body:function_body<+yield, +await> =>
                self.method(span!(), FunctionKind::AsyncGenerator, key, parameters, body),
            accessor:"get" key:KEY parameters:getter_parameters body:function_body<-yield, -await> =>
                self.method(span!(), FunctionKind::Getter, key, parameters, body),
            accessor:"set" key:KEY parameters:setter_parameters<-yield, -await> body:function_body<-yield, -await> =>
                self.method(span!(), FunctionKind::Setter, key, parameters, body),
        }
        #[view(Parameters)]
        rule getter_parameters -> &'a Parameters<'a> { "(" ")" => self.parameters(span!(), &[], None) }
        #[view(Parameters)]
        rule setter_parameters -> &'a Parameters<'a> {
            "(" items:binding_element ")" => self.parameters(span!(), &[items], None),
        }

        // Classes

        rule class_declaration -> &'a Class<'a> {
            "class" #[highlight("class")] name:identifier ("extends" heritage:left_hand_side_expression)? elements:class_body =>
                self.alloc(Class { span: at(span!()), name: Some(name), heritage, elements }),
        }
        rule class_expression -> &'a Class<'a> {
            "class" #[highlight("class")] name:identifier? ("extends" heritage:left_hand_side_expression)? elements:class_body =>
                self.alloc(Class { span: at(span!()), name, heritage, elements }),
        }
        rule class_body -> &'a [ClassElement<'a>] { "{" elements:class_element* "}" => self.list(&elements) }
        #[label("a method or a field")]
        rule class_element -> ClassElement<'a> {
            #[node(ClassMethod)] modifier:"static"? method:method_definition<class_element_name> => {
                let kind = ClassElementKind::Method { is_static: modifier.is_some(), method };
                ClassElement { span: at(span!()), kind }
            }
            #[node(Field)]
            modifier:"static"? key:class_element_name ("=" value:assignment_expression<+in, -yield, -await>)? end => {
                let kind = ClassElementKind::Field { is_static: modifier.is_some(), key, value };
                ClassElement { span: at(span!()), kind }
            }
            #[node(StaticBlock)] "static" body:block<-yield, +await, -return> =>
                ClassElement { span: at(span!()), kind: ClassElementKind::StaticBlock(body) },
            #[node(Empty)] ";" => ClassElement { span: at(span!()), kind: ClassElementKind::Empty },
        }
        #[view(Key)]
        rule class_element_name -> &'a Key<'a> {
            property_name,
            name:private_identifier => self.key(span!(), KeyKind::Private(name.text)),
        }

        // Scripts and modules

        // Node runs a script as the body of a function, so it can `return`.
        pub rule script -> Script<'a> {
            (@adjacent hashbang:HASHBANG)? body:statement_list_item<+return>* => {
                self.finish()?;
                Script { hashbang, body: self.list(&body) }
            }
        }
        pub rule module -> Module<'a> {
            (@adjacent hashbang:HASHBANG)? body:module_item<+await>* => {
                self.finish()?;
                self.refuse_html_comments()?;
                Module { hashbang, body: self.list(&body) }
            }
        }
        #[label("a statement")]
        rule module_item -> ModuleItem<'a> {
            import:import_declaration => ModuleItem::Import(import),
            export:export_declaration => ModuleItem::Export(export),
            statement:statement_list_item => ModuleItem::Stmt(statement),
        }

        rule import_declaration -> &'a Import<'a> {
            "import" source:module_specifier end =>
                self.alloc(Import { span: at(span!()), default: None, names: None, source }),
            "import" default:identifier "from" source:module_specifier end =>
                self.alloc(Import { span: at(span!()), default: Some(default), names: None, source }),
            "import" (default:identifier ",")? names:imports "from" source:module_specifier end =>
                self.alloc(Import { span: at(span!()), default, names: Some(names), source }),
        }
        rule imports -> Imports<'a> {
            #[node(NamespaceImport)] "*" "as" name:identifier => Imports::Namespace(name),
            #[node(NamedImports)] "{" specifiers:sep_trailing<import_specifier, ","> "}" =>
                Imports::Named(self.list(&specifiers)),
        }
        rule import_specifier -> Specifier<'a> {
            name:identifier => Specifier { span: name.span, name, alias: None },
            #[node(RenamedImport)] name:module_export_name "as" alias:identifier =>
                Specifier { span: at(span!()), name, alias: Some(alias) },
        }
        rule module_specifier -> &'a Source<'a> {
            path:string_literal ("with" "{" attributes:sep_trailing<import_attribute, ","> "}")? =>
                self.alloc(Source { path, attributes: self.list(&attributes.unwrap_or_default()) }),
        }
        rule import_attribute -> Attribute<'a> {
            key:module_export_name ":" value:string_literal => Attribute { key, value },
        }
        rule string_literal -> Word<'a> { STRING => self.word(span!()) }
        #[label("a name")]
        rule module_export_name -> Word<'a> { identifier_name, string_literal }

        rule export_declaration -> &'a Export<'a> {
            #[node(ExportAll)] "export" "*" ("as" alias:module_export_name)? "from" source:module_specifier end =>
                self.export(span!(), ExportKind::All { alias, source }),
            #[node(ExportNamed)]
            "export" "{" specifiers:sep_trailing<export_specifier, ","> "}" ("from" source:module_specifier)? end =>
                self.export(span!(), ExportKind::Named { specifiers: self.list(&specifiers), source }),
            #[node(ExportDeclared)] "export" declaration:(variable_statement | declaration) =>
                self.export(span!(), ExportKind::Declaration(declaration)),
            #[node(ExportDefault)] "export" "default" function:function_expression =>
                self.export(span!(), ExportKind::DefaultFunction(function)),
            #[node(ExportDefault)] "export" "default" class:class_expression =>
                self.export(span!(), ExportKind::DefaultClass(class)),
            #[node(ExportDefault)] "export" "default" value:default_value<+in> end =>
                self.export(span!(), ExportKind::DefaultValue(value)),
        }
        rule export_specifier -> Specifier<'a> {
            name:module_export_name ("as" alias:module_export_name)? => Specifier { span: at(span!()), name, alias },
        }
        // `async` is treated as in `statement_expression`.
        #[view(Expr)] #[inline]
        rule default_value -> &'a Expr<'a> {
            @not("function", "class", "async") assignment_expression,
            async_arrow_function,
        }

        /// A module has no such comments, but the lexer cannot tell it from a script, and no action sees a comment.
        fn refuse_html_comments(&mut self) -> Result<(), EarlyError> {
            let text = self.text;
            if !text.contains("<!--") && !text.contains("-->") {
                return Ok(());
            }
            match self.syntax_module(text).tokens().find(|token| token.kind().name().starts_with("HTML_")) {
                Some(comment) => refuse(at(comment.span()), "a module cannot have an HTML-like comment"),
                None => Ok(()),
            }
        }
    }
}
