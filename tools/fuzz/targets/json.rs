#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| weylgb::format::fuzz::json(bytes));
