//! The `cfg` options that rustc sets, for the platform and with the flags that Cargo would give it.

use super::workspace::first_error;
use crate::failure::{Failure, Outcome};
use cargo_config2::Config;
use cargo_metadata::cargo_platform::Cfg;
use std::error::Error;
use std::process::Command;

pub struct Platform {
    pub triple: String,
    pub options: Vec<Cfg>,
}

impl Platform {
    /// Without a `target`, it is Cargo's `build.target`, or else the host.
    pub fn new(target: Option<&str>) -> Outcome<Self> {
        Self::ask(target).map_err(|error| {
            let causes = std::iter::successors(Some(&*error), |&error| error.source());
            let said = Vec::from_iter(causes.map(ToString::to_string)).join(": ");
            Failure::cannot("get", "the `cfg` options from rustc", first_error(&said))
        })
    }

    fn ask(target: Option<&str>) -> Result<Self, Box<dyn Error>> {
        let config = Config::load()?;
        let mut rustc = Command::from(config.rustc());
        rustc.args(["--print", "cfg"]);
        let triple = match config.build_target_for_cli(target)?.into_iter().next() {
            Some(triple) => {
                rustc.args(["--target", &triple]);
                triple
            }
            None => config.host_triple()?.to_owned(),
        };
        rustc.args(config.rustflags(triple.as_str())?.unwrap_or_default().flags);
        let output = rustc.output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        let options = String::from_utf8(output.stdout)?;
        Ok(Self { triple, options: options.lines().map(str::parse).collect::<Result<_, _>>()? })
    }
}
