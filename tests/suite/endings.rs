//! An action that only the end of input can follow runs once the input has ended.

macro_rules! under {
    ($($module:ident: [$($option:tt)*])*) => {$(
        mod $module {
            #[derive(Default)]
            struct Shell(Vec<&'static str>);

            lr_rt::grammar! {
                #[lr($($option)*)]
                impl Shell {
                    tokens char { "d" = 'd', "s" = 's', "w" = 'w', "o" = 'o', "(" = '(', ")" = ')', ";" = ';' }
                    pub rule command {
                        delete,
                        "s" command commit,
                        "(" command ")" => self.0.push("group"),
                        "o" "w"? ";"? "d"? "s"? "("? ")"? ("o" "w")? "o" "o" => self.0.push("options"),
                    }
                    rule delete { "d" ("w" "w")? => self.0.push("delete") }
                    rule commit { () => self.0.push("commit") }
                    pub rule script { (command ";")* }
                }
            }

            fn run(text: &str) -> (bool, Vec<&'static str>) {
                let mut shell = Shell::default();
                (shell.parse_command(text.chars()).is_ok(), shell.0)
            }

            #[test]
            fn it_does_not_run_before_a_wrong_token() {
                for text in ["d", "dww", "sdww", "ssd", "ow;(oo"] {
                    assert!(run(text).0 && !run(text).1.is_empty(), "{text}");
                    for wrong in ["d", ";", ")", "?"] {
                        assert_eq!(run(&format!("{text}{wrong}")), (false, vec![]), "{text}{wrong}");
                    }
                }
                assert_eq!(run("(d)"), (true, vec!["delete", "group"]));
                assert_eq!(run("(d))"), (false, vec!["delete"]));
            }

            #[test]
            fn it_does_not_wait_where_something_else_can_follow() {
                let mut script = Shell::default().push_script();
                "dww".chars().try_for_each(|token| script.feed(token)).unwrap();
                assert_eq!(script.state().0, ["delete"]);
                let mut command = Shell::default().push_command();
                "dww".chars().try_for_each(|token| command.feed(token)).unwrap();
                assert!(command.state().0.is_empty());
                command.finish().unwrap();
                assert_eq!(command.state().0, ["delete"]);
            }
        }
    )*};
}

under! {
    as_code: [backend = direct]
    as_threads: [backend = threaded, algorithm = canonical]
    as_tables: [backend = tables, algorithm = slr]
}

#[test]
fn it_waits_where_a_level_leaves_nothing_else_to_follow() {
    struct Sums(usize);
    lr_rt::grammar! {
        impl Sums {
            tokens char { "d" = 'd', "+" = '+', N = 'n' }
            pub rule sum { level { "d" sum => self.0 += 1 } left { sum "+" sum } N }
        }
    }
    let mut sums = Sums(0);
    assert!(sums.parse_sum("dn+nn".chars()).is_err() && sums.parse_sum("dn+n".chars()).is_ok());
    assert_eq!(sums.0, 1);
}
