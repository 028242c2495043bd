//! `cargo lr`.

fn main() -> std::process::ExitCode {
    let mut out = std::io::BufWriter::new(std::io::stdout().lock());
    lr_cli::run(std::env::args_os().collect(), &mut out)
}
