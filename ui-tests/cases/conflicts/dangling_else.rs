struct P;

lr_rt::grammar! {
    impl P {
        tokens u8 { IF = 0, COND = 1, ELSE = 2, OTHER = 3 }
        pub rule stmt -> u8 {
            IF COND s:stmt => s,
            IF COND s:stmt ELSE stmt => s,
            OTHER => 0,
        }
    }
}

fn main() {
    let _: Result<u8, _> = P.parse_stmt([3]);
}
