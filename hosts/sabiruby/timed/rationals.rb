p (1..2_000).inject(0r) { |sum, n| sum + Rational(1, n) }.denominator.bit_length
p (1..300_000).count { |n| Rational(n, 360) * Rational(7, n + 1) + Rational(1, 3) > Rational(352, 1000) }
