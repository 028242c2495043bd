lr_rt::grammar! {
    pub rule e { () }
}

fn main() {}
