struct P;

lr_rt::grammar! {
    impl P {
        tokens char { N = '0' }
        flag f0; flag f1; flag f2; flag f3; flag f4; flag f5; flag f6;
        flag f7; flag f8; flag f9; flag f10; flag f11; flag f12;
        pub rule e {
            N e<+f0>, N e<+f1>, N e<+f2>, N e<+f3>, N e<+f4>, N e<+f5>, N e<+f6>,
            N e<+f7>, N e<+f8>, N e<+f9>, N e<+f10>, N e<+f11>, N e<+f12>,
            #[when(f0 || f1 || f2 || f3 || f4 || f5 || f6 || f7 || f8 || f9 || f10 || f11 || f12)] N,
        }
    }
}

struct Q;

lr_rt::grammar! {
    impl Q {
        tokens char { N = '0' }
        flag f0; flag f1; flag f2; flag f3; flag f4; flag f5; flag f6; flag f7;
        flag f8; flag f9; flag f10; flag f11; flag f12; flag f13; flag f14; flag f15;
        flag f16; flag f17; flag f18; flag f19; flag f20; flag f21; flag f22; flag f23;
        flag f24; flag f25; flag f26; flag f27; flag f28; flag f29; flag f30; flag f31;
        flag f32; flag f33; flag f34; flag f35; flag f36; flag f37; flag f38; flag f39;
        flag f40; flag f41; flag f42; flag f43; flag f44; flag f45; flag f46; flag f47;
        flag f48; flag f49; flag f50; flag f51; flag f52; flag f53; flag f54; flag f55;
        flag f56; flag f57; flag f58; flag f59; flag f60; flag f61; flag f62; flag f63;
        flag f64;
        pub rule e { N }
    }
}

fn main() {}
