//! Python 3.11, after chapters 2 and 6 to 8 of its language reference.
//!
//! As in the reference's own grammar before 3.9, any expression can stand where a target must. Whether it
//! can be assigned to is for a later pass to say, and so is the order of parameters. A
//! formatted string is one token.

/// The syntax tree of a module, whatever errors it has.
pub fn syntax(text: &str) -> view::Syntax<'_> {
    Python.syntax_module(text)
}

/// The parser.
pub struct Python;

lr_rt::grammar! {
    #[lr(syntax = view)]
    impl<'s> Python {
        lexer &'s str {
            skip r"[ \t\x0C\r\n]+",
            skip COMMENT = r"#[^\r\n]*",
            #[joins_lines] #[label("a continuation")] skip r"\\(\r\n?|\n)",
            #[outside("(" ")", "[" "]", "{" "}")] NEWLINE = @line_end,
            INDENT = @indent,
            DEDENT = @dedent,

            NAME = r"[\p{XID_Start}_]\p{XID_Continue}*",
            #[fallback(NAME)] "match",
            #[fallback(NAME)] "case",

            let DIGITS = "[0-9](_?[0-9])*",
            let INTEGER = "[1-9](_?[0-9])*|0(_?0)*|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+",
            let POINT_FLOAT = r"(?&DIGITS)?\.(?&DIGITS)|(?&DIGITS)\.",
            let FLOAT = "(?&POINT_FLOAT)|((?&DIGITS)|(?&POINT_FLOAT))[eE][+-]?(?&DIGITS)",
            #[not_before("[0-9_]")]
            NUMBER = "(?&INTEGER)|(?&FLOAT)|((?&FLOAT)|(?&DIGITS))[jJ]",
            #[not_before("[0-9_]")]
            OLD_OCTAL = "0(_?0)*_?[1-9](_?[0-9])*",

            let PREFIX = "(?i-u:r|u|f|b|fr|rf|br|rb)?",
            let ESCAPE = r"\\(\r\n|(?s:.))",
            let SHORT = r#"'([^'\\\r\n]|(?&ESCAPE))+'|"([^"\\\r\n]|(?&ESCAPE))+""#,
            let LONG = r#"'''('{0,2}([^'\\]|(?&ESCAPE)))*'''|"""("{0,2}([^"\\]|(?&ESCAPE)))*""""#,
            STRING = r#"(?&PREFIX)((?&SHORT)|(?&LONG)|''|"")"#,
        }

        pub rule module { body:statement* }

        // Statements

        #[label("a statement")]
        rule statement { line, compound_statement }
        rule line { statements:sep1_trailing<simple_statement, ";"> NEWLINE }
        rule block {
            #[node(InlineBlock)] body:line,
            #[node(IndentedBlock)] NEWLINE INDENT body:statement+ DEDENT,
        }

        rule simple_statement {
            #[node(ExpressionStatement)] value:assigned,
            #[node(Assign)] (targets:assigned "=")+ value:assigned,
            #[node(AugmentedAssign)] target:assigned operator:augmented_operator value:assigned,
            #[node(AnnotatedAssign)] target:expression ":" annotation:expression ("=" value:assigned)?,
            #[node(Assert)] "assert" test:expression ("," message:expression)?,
            #[node(Pass)] "pass",
            #[node(Delete)] "del" targets:sep1_trailing<primary, ",">,
            #[node(Return)] "return" value:expression_list?,
            #[node(Raise)] "raise" (exception:expression ("from" cause:expression)?)?,
            #[node(Break)] "break",
            #[node(Continue)] "continue",
            #[node(Import)] "import" names:sep1<module_alias, ",">,
            #[node(ImportFrom)] "from" source:relative_module "import"
                (names:sep1<alias, ","> | "(" names:sep1_trailing<alias, ","> ")" | "*"),
            #[node(Global)] "global" names:sep1<NAME, ",">,
            #[node(Nonlocal)] "nonlocal" names:sep1<NAME, ",">,
            #[mistake("`print` is a function: put its arguments in parentheses")]
            #[node(OldStatement)] "print" value:expression_list,
            #[mistake("`exec` is a function: put its arguments in parentheses")]
            #[node(OldStatement)] "exec" value:expression_list,
        }
        #[inline]
        #[label("an operator")]
        rule augmented_operator { "+=", "-=", "*=", "@=", "/=", "//=", "%=", "**=", ">>=", "<<=", "&=", "^=", "|=" }
        rule module_alias { #[highlight("namespace")] module:dotted_name ("as" alias:NAME)? }
        rule alias { name:NAME ("as" alias:NAME)? }
        rule relative_module { dots:("." | "...")* module:dotted_name, dots:("." | "...")+ }
        rule dotted_name { parts:sep1<NAME, "."> }

        rule compound_statement {
            #[node(If)] "if" test:named ":" body:block elifs:elif_clause* otherwise:else_clause?,
            #[node(While)] "while" test:named ":" body:block otherwise:else_clause?,
            #[node(For)] asynchronous:"async"? "for" target:target_list "in" iterable:expression_list ":"
                body:block otherwise:else_clause?,
            #[node(Try)] "try" ":" body:block handlers:handler+ otherwise:else_clause? finally:finally_clause?,
            #[node(Try)] "try" ":" body:block finally:finally_clause,
            #[node(With)] asynchronous:"async"? "with" items:with_items ":" body:block,
            #[node(Match)] "match" subject:subject ":" NEWLINE INDENT cases:case_clause+ DEDENT,
            #[node(Function)] decorators:decorator* asynchronous:"async"? "def" #[highlight("function")] name:NAME
                "(" parameters:sep_trailing<parameter<+annotated>, ","> ")" ("->" returns:expression)? ":" body:block,
            #[node(Class)] decorators:decorator* "class" #[highlight("class")] name:NAME bases:arguments? ":" body:block,
        }
        rule elif_clause { elif test:named ":" body:block }
        #[inline]
        rule elif { "elif", #[mistake("write `elif` for `else if`")] "else" "if" }
        rule else_clause { "else" ":" body:block }
        rule finally_clause { "finally" ":" body:block }
        rule handler { "except" (group:"*"? class:classes ("as" name:NAME)?)? ":" body:block }
        #[view(Expr)]
        #[inline]
        rule classes { expression, bare_classes }
        #[view(Expr)]
        rule bare_classes {
            #[mistake("several exception types need parentheses, and a name needs `as`")]
            #[node(Tuple)] items:expression ("," items:expression)+,
        }
        rule decorator { "@" #[highlight("decorator")] value:named NEWLINE }
        rule case_clause { "case" pattern:patterns ("if" guard:named)? ":" body:block }

        // Without an `as` in them, the parentheses are those of an expression.
        rule with_items {
            items:sep1<with_item, ",">,
            "(" (items:starred_item ",")* items:bound_item ("," items:with_item)* ","? ")",
        }
        rule with_item { expression, bound_item }
        rule bound_item { value:expression "as" target:target }

        // A lambda's parameters are not annotated.
        flag annotated;
        rule parameter {
            #[highlight("parameter")] name:NAME ("=" default:expression)?,
            sign:("*" | "**") #[highlight("parameter")] name:NAME,
            #[when(annotated)] #[highlight("parameter")] name:NAME ":" annotation:expression ("=" default:expression)?,
            #[when(annotated)] sign:("*" | "**") #[highlight("parameter")] name:NAME ":" annotation:starred,
            sign:("*" | "/"),
        }

        rule target_list { target, #[node(Targets)] items:target "," items:sep_trailing<target, ","> }
        rule target { primary, #[node(StarredTarget)] "*" value:primary }

        // Expressions

        #[view(Expr)]
        #[label("an expression")]
        rule assigned { expression_list, yield_expression }
        #[view(Expr)]
        rule yield_expression {
            #[node(Yield)] "yield" value:expression_list?,
            #[node(YieldFrom)] "yield" "from" value:expression,
        }
        #[view(Expr)]
        rule expression_list { starred, #[node(Tuple)] items:starred "," items:sep_trailing<starred, ","> }
        #[view(Expr)]
        rule subject { named, #[node(Tuple)] items:starred_item "," items:sep_trailing<starred_item, ","> }
        #[view(Expr)]
        rule starred { expression, #[node(Starred)] "*" value:arithmetic }
        #[view(Expr)]
        #[label("an expression")]
        rule starred_item { named, #[node(Starred)] "*" value:arithmetic }
        #[view(Expr)]
        rule named { expression, #[node(NamedExpression)] target:NAME ":=" value:expression }

        #[view(Expr)]
        rule expression {
            #[node(Lambda)] "lambda" parameters:sep_trailing<parameter<-annotated>, ","> ":" body:expression,
            #[node(Conditional)] body:logical "if" test:logical "else" otherwise:expression,
            logical,
        }
        #[view(Expr)]
        rule logical {
            left { #[node(Boolean)] left:logical operator:or right:logical }
            left { #[node(Boolean)] left:logical operator:and right:logical }
            level { #[node(Unary)] operator:not operand:logical }
            comparison,
        }
        #[inline]
        rule or { "or", #[mistake("write `or` for `||`")] "||" }
        #[inline]
        rule and { "and", #[mistake("write `and` for `&&`")] "&&" }
        #[inline]
        rule not { "not", #[mistake("write `not` for `!`")] "!" }
        #[view(Expr)]
        rule comparison { arithmetic, #[node(Compare)] left:arithmetic (operators:comparator rights:arithmetic)+ }
        #[label("an operator")]
        rule comparator { "<", ">", "==", ">=", "<=", "!=", "is" "not"?, "not"? "in" }
        #[view(Expr)]
        rule arithmetic {
            left { #[node(Binary)] left:arithmetic operator:"|" right:arithmetic }
            left { #[node(Binary)] left:arithmetic operator:"^" right:arithmetic }
            left { #[node(Binary)] left:arithmetic operator:"&" right:arithmetic }
            left { #[node(Binary)] left:arithmetic operator:("<<" | ">>") right:arithmetic }
            left { #[node(Binary)] left:arithmetic operator:("+" | "-") right:arithmetic }
            left { #[node(Binary)] left:arithmetic operator:("*" | "@" | "/" | "//" | "%") right:arithmetic }
            level { #[node(Unary)] operator:("+" | "-" | "~") operand:arithmetic }
            right { #[node(Binary)] left:arithmetic operator:"**" right:arithmetic }
            #[node(Await)] "await" value:primary,
            primary,
        }
        #[view(Expr)]
        rule primary {
            #[node(Attribute)] value:primary "." #[highlight("property")] name:NAME,
            #[node(Subscript)] value:primary "[" slices:sep1_trailing<slice, ","> "]",
            #[node(Call)] function:primary arguments:arguments,
            #[node(Name)] name:NAME,
            #[node(Constant)] value:("True" | "False" | "None" | "..."),
            #[node(Number)] value:NUMBER,
            #[mistake("a decimal integer cannot begin with a zero; an octal one begins with `0o`")]
            #[node(Number)] value:OLD_OCTAL,
            #[node(Strings)] parts:STRING+,
            #[node(Parenthesised)] "(" value:(named | yield_expression) ")",
            #[node(Tuple)] "(" ((items:starred_item ",")+ items:starred_item?)? ")",
            #[node(Generator)] "(" element:named clauses:for_clause+ ")",
            #[node(List)] "[" items:sep_trailing<starred_item, ","> "]",
            #[node(ListComprehension)] "[" element:named clauses:for_clause+ "]",
            #[node(Set)] "{" items:sep1_trailing<starred_item, ","> "}",
            #[node(SetComprehension)] "{" element:named clauses:for_clause+ "}",
            #[node(Dict)] "{" items:sep_trailing<dict_item, ","> "}",
            #[node(DictComprehension)] "{" key:expression ":" value:expression clauses:for_clause+ "}",
        }
        rule dict_item { key:expression ":" value:expression, "**" value:arithmetic }
        rule for_clause {
            asynchronous:"async"? "for" target:target_list "in" iterable:logical ("if" conditions:logical)*
        }
        #[view(Expr)]
        rule slice {
            positional,
            #[node(Slice)] lower:expression? ":" upper:expression? (":" step:expression?)?,
        }

        // After a keyword no plain argument can come, and after `**` no `*`.
        rule arguments {
            "(" positional:sep_trailing<positional, ","> ")",
            "(" (positional:sep1<positional, ","> ",")?
                keywords:keyword ("," #[message("a plain argument cannot follow one with a keyword")] (keywords:keyword | positional:unpacked))* ("," keywords:mappings)? ","? ")",
            "(" (positional:sep1<positional, ","> ",")? keywords:mappings ","? ")",
            "(" element:named clauses:for_clause+ ")",
        }
        #[view(Expr)]
        rule positional { named, unpacked }
        #[view(Expr)]
        rule unpacked { #[node(Starred)] "*" value:expression }
        #[inline]
        rule mappings { mapping ("," (keyword | mapping))* }
        #[view(Keyword)]
        rule keyword { #[node(NamedArgument)] #[highlight("parameter")] name:NAME "=" value:expression }
        #[view(Keyword)]
        rule mapping { "**" value:expression }

        // Patterns

        #[view(Pattern)]
        rule patterns {
            pattern,
            #[node(SequencePattern)] items:star_pattern "," items:sep_trailing<star_pattern, ",">,
        }
        #[view(Pattern)]
        rule star_pattern { pattern, #[node(StarPattern)] "*" name:NAME }
        #[view(Pattern)]
        rule pattern { alternatives, #[node(AsPattern)] pattern:alternatives "as" name:NAME }
        #[view(Pattern)]
        rule alternatives { closed_pattern, #[node(OrPattern)] items:closed_pattern ("|" items:closed_pattern)+ }
        #[view(Pattern)]
        rule closed_pattern {
            literal_pattern,
            name_pattern,
            #[node(GroupPattern)] "(" pattern:pattern ")",
            #[node(SequencePattern)] "(" (items:star_pattern "," items:sep_trailing<star_pattern, ",">)? ")",
            #[node(SequencePattern)] "[" items:sep_trailing<star_pattern, ","> "]",
            #[node(MappingPattern)] "{" items:sep_trailing<entry_pattern, ","> "}",
            #[node(ClassPattern)] class:dotted_name "(" arguments:sep_trailing<argument_pattern, ","> ")",
        }
        #[view(Pattern)]
        rule literal_pattern { "-"? NUMBER (("+" | "-") NUMBER)?, STRING+, "None", "True", "False" }
        /// A lone name captures, but for `_`. One with dots is a value.
        #[view(Pattern)]
        rule name_pattern { name:dotted_name }
        rule entry_pattern { key:(literal_pattern | name_pattern) ":" value:pattern, "**" rest:NAME }
        rule argument_pattern { (name:NAME "=")? value:pattern }
    }
}
