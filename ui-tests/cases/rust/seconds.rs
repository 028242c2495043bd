//! The example macro's errors land on the tokens at fault.

use lr_example_seconds::seconds;

fn main() {
    seconds!(1 h + * 2 min);
    seconds!(2 * (1 h + 3 weeks));
    seconds!((1 h 2));
    seconds!(1 h +);
    seconds!();
}
