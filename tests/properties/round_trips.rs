//! What is written reads back the same.

use proptest::prelude::*;
use ruby_numeric::{Complex, Float, HashKey, Integer, Order, Rational, marshal, text};

use crate::generate::{config, finite, integer, number, rational};

proptest! {
    #![proptest_config(config())]

    #[test]
    fn integers_through_text(n in integer(), radix in 2..=36) {
        prop_assert_eq!(text::integer(n.to_s(radix)?, radix)?, n.clone());
        prop_assert_eq!(text::literal(format!("{n:#x}"))?, n.clone());
        prop_assert_eq!(text::sprintf("%+#o", &[(&n).into()])?.parse::<Integer>()?, n);
    }

    #[test]
    fn floats_through_text(x in finite()) {
        let hexadecimal = text::sprintf("%a", &[x.into()])?;
        for source in [Float::from(x).to_s(), hexadecimal] {
            prop_assert_eq!(source.parse::<Float>()?.to_f64().to_bits(), x.to_bits());
        }
    }

    #[test]
    fn rationals_and_complexes_through_text(r in rational(), x in finite()) {
        prop_assert_eq!(r.to_string().parse::<Rational>()?, r.clone());
        let z = Complex::new(x, r);
        prop_assert!(z.to_string().parse::<Complex>()?.eql(&z));
    }

    #[test]
    fn numbers_through_marshal(n in number()) {
        let bytes = marshal::dump(&n);
        let loaded = marshal::load(&bytes)?;
        prop_assert_eq!(format!("{loaded:?}"), format!("{n:?}"));
        prop_assert_eq!(HashKey::new(loaded), HashKey::new(n));
        prop_assert_eq!(marshal::load(&bytes[..bytes.len() - 1]).unwrap_err().to_string(), "marshal data too short");
    }

    #[test]
    fn integers_through_bytes_and_limbs(n in integer(), order in prop_oneof![Just(Order::LeastFirst), Just(Order::MostFirst)]) {
        let copies = [
            Integer::from_bytes(n.sign(), &n.to_bytes(order), order),
            Integer::from_limbs(n.sign(), &n.to_limbs(order), order),
            Integer::from_twos_complement_bytes(&n.to_twos_complement_bytes(order), order),
            Integer::from_twos_complement_limbs(&n.to_twos_complement_limbs(order), order),
        ];
        prop_assert_eq!(copies, [(); 4].map(|()| n.clone()));
    }
}
